/** Which of several minima the data cannot tell apart. */
import { dot } from "../../math/least-squares.js";
import { separation } from "../search/space.js";
import type { Fitted } from "./descend.js";
import type { FitModel } from "./model.js";
import { studyResidual } from "./residual.js";

/** The rise in χ² that rules a minimum out: by chance, the true one lags so far once in a thousand times or less. */
const RULED_OUT = 12;
/** Minima within this rise are as likely as each other, and the first guess decides between them. */
const TIED = 1;

/** The minima that fit, with the one to report first and then by rising cost. */
export function rankSolutions({ space, stated }: FitModel, minima: readonly Fitted[]): Fitted[] {
  const sorted = minima.toSorted((a, b) => a.cost - b.cost);
  const [{ residual, error, target, cost: least }] = sorted;
  const { noise, caution, pattern } = studyResidual(residual, space.axes.length, stated);
  const variance = (caution * noise) ** 2;
  // A systematic error may favour the wrong minimum by as much as its own share of the cost.
  const systematic = (target.measured.length / 2) * pattern ** 2 + dot(error, error);
  const fitting = sorted.filter(({ cost }) => cost - least <= RULED_OUT * variance + systematic);
  const [first] = fitting
    .filter(({ cost }) => cost - least <= TIED * variance)
    .sort((a, b) => separation(a.at, space.guess) - separation(b.at, space.guess));
  return [first, ...fitting.filter((other) => other !== first)];
}
