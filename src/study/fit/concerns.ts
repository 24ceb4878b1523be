/** The reasons not to rely on a fitted value, each with a sentence for the user. */
import { formatNumber } from "../../case/units.js";
import { listOf } from "../../case/wording.js";
import type { Position } from "../search/space.js";
import { budgetOf, type Budget } from "./budget.js";
import { formatQuantity, formatRoughly } from "./format.js";
import { ASSUMED_NOISE, POOR_RMS, type ResidualStudy } from "./residual.js";
import type { Sensitivity } from "./sensitivity.js";
import type { FitAxis, FitSpace } from "./space.js";
import type { Concern, FitSolution } from "./types.js";

export interface Finding {
  readonly concern: Concern;
  /** The axes that it touches, unless it touches all. */
  readonly axes?: readonly number[];
  readonly message: string;
}

/** An uncertainty over this share of its value is wide. */
const WIDE = 0.1;
/** Unknowns are inseparable if they widen each other this many times, and to this share of a value. */
const ENTANGLED = [
  { inflation: 5, share: WIDE },
  { inflation: 30, share: 0.02 },
  { inflation: 1000, share: 0 },
];
/** A pattern smaller than this is finer than any calibration, and only widens the uncertainty. */
const FAINT_PATTERN = 3e-4;
/** Noise may ask for a gain of this many standard deviations. */
const LOSSLESS_DEVIATIONS = 3;

const brief = (value: number) => formatNumber(value, 2);
/** A finding, if it touches any axes. */
const on = (axes: readonly number[], concern: Concern, message: string): Finding[] =>
  axes.length > 0 ? [{ concern, axes, message }] : [];
const everyAxis = ({ axes }: FitSpace) => [...axes.keys()];
const labelsOf = ({ axes }: FitSpace, chosen: readonly number[]) =>
  listOf([...new Set(chosen.map((axis) => axes[axis].unknown.label))], "and");

/** Values that the data fix only loosely: on their own, or because another unknown can stand in for them. */
export function looseValues(
  space: FitSpace,
  at: Position,
  sensitivity: Sensitivity,
  budgets: readonly Budget[],
): Finding[] {
  const values = space.valuesAt(at);
  const shares = space.axes.map(
    ({ range }, i) => budgets[i].total / Math.max(space.sizeOf(values, i), range.negligible),
  );
  const all = everyAxis(space);
  const entangled = all.filter((i) =>
    ENTANGLED.some(({ inflation, share }) => sensitivity.inflation[i] > inflation && shares[i] > share),
  );
  const closest = (i: number) =>
    all
      .filter((j) => space.axes[j].unknown !== space.axes[i].unknown)
      .sort((a, b) => Math.abs(sensitivity.correlation(i, b)) - Math.abs(sensitivity.correlation(i, a)))
      .slice(0, 1);
  const group = all.filter((j) => entangled.some((i) => i === j || closest(i).includes(j)));
  const wide = all.filter((i) => shares[i] > WIDE && !group.includes(i));
  const inseparable =
    `The data cannot separate ${labelsOf(space, group)}: a change in one is made up by another. ` +
    "Fix one of them in the case, or measure over a wider band.";
  const insensitive = `The data barely determine ${labelsOf(space, wide)}: the uncertainty is over ${100 * WIDE}% of the value.`;
  return [...on(group, "inseparable", inseparable), ...on(wide, "insensitive", insensitive)];
}

function boundMessage({ parameter, range }: FitAxis, value: number): string {
  const where = `The fit holds ${parameter.label} on its bound, ${formatQuantity(value, parameter.quantity)}`;
  return range.physical.includes(value)
    ? `${where}, past which nothing is physical. Read it as a limit, not as a measured value.`
    : `${where}, and the best value lies beyond. Widen the bounds, or check the case.`;
}

/** A loss of zero is a measured value like any other, unless the data ask for a gain that their errors do not explain. */
function isLossless({ passive }: FitAxis, value: number, { parts }: Budget): boolean {
  return passive && value === 0 && parts.bound <= LOSSLESS_DEVIATIONS * budgetOf({ ...parts, bound: 0 }).total;
}

export function valuesOnBounds(space: FitSpace, at: Position, budgets?: readonly Budget[]): Finding[] {
  return space.axes.flatMap((axis, i): Finding[] => {
    const value = axis.value(at[i]);
    if (!space.onBound(at, i) || (budgets && isLossless(axis, value, budgets[i]))) return [];
    return [{ concern: "on-bound", axes: [i], message: boundMessage(axis, value) }];
  });
}

export const fewData = (points: number): Finding => ({
  concern: "few-data",
  message:
    `Too few data: ${2 * points} measured numbers cannot show their own noise, which is taken to be ${ASSUMED_NOISE} or more. ` +
    "Measure at more frequencies, or state the noise.",
});

/** `modelError` is the rms of the solver's error, which a residual may hold without blame. */
export function residualFaults({ rms, pattern, noise }: ResidualStudy, modelError: number, scale: number): Finding[] {
  if (pattern <= Math.max(FAINT_PATTERN * scale, 2 * modelError)) {
    const cause = `the residual is ${brief(rms)} rms, with no pattern that these points can show`;
    const message = `The fit is poor: ${cause}. The data are very noisy, or the case is not what was measured.`;
    return rms > POOR_RMS ? [{ concern: "poor-fit", message }] : [];
  }
  const cause = `the residual, ${brief(rms)} rms, follows a pattern that noise of ${brief(noise)} does not explain`;
  const suspects = "Check the calibration, the reference plane, air gaps and the case's fixed values";
  if (pattern > (scale * POOR_RMS) / 3 || rms > POOR_RMS)
    return [{ concern: "poor-fit", message: `The fit is poor: ${cause}. ${suspects}, or fit per frequency.` }];
  const message = `The fit is close, but ${cause}. The uncertainties are widened for it. ${suspects}.`;
  return [{ concern: "systematic", message }];
}

/** Where no bound holds the fit and the data still pull at it, the descent stopped short. */
export function unsettledValues(space: FitSpace, at: Position, budgets: readonly Budget[]): Finding[] {
  if (at.some((_, axis) => space.onBound(at, axis))) return [];
  const axes = everyAxis(space).filter((i) => budgets[i].parts.bound > 0.8 * budgets[i].total);
  const message = `The fit of ${labelsOf(space, axes)} did not settle. Start from a better guess, or give bounds.`;
  return on(axes, "unsettled", message);
}

export function severalSolutions(space: FitSpace, others: readonly FitSolution[], axes: readonly number[]): Finding[] {
  const describe = ({ values, rms }: FitSolution) => {
    const parts = space.unknowns.map(({ path, quantity }) => `${path} = ${formatRoughly(values[path], quantity)}`);
    return `${parts.join(", ")} (rms ${brief(rms)})`;
  };
  const message =
    `Several solutions fit, and the uncertainties span them. The others: ${others.map(describe).join("; ")}. ` +
    "Give bounds that leave only one.";
  return on(axes, "ambiguous", message);
}

export const conjugateFits = ([given, conjugate]: readonly [number, number]): Finding => ({
  concern: "conjugate",
  message:
    `The complex conjugate of the data fits far better (rms ${brief(conjugate)}, against ${brief(given)}), so they may ` +
    "be in the e^{−iωt} time convention. Files are read as e^{+jωt}, whatever the case's convention: change the sign " +
    "of the imaginary part, or of the phase.",
});

export const SUSPECT_CALIBRATION: Finding = {
  concern: "calibration",
  message: "The values rest on a calibration that is in doubt, by more than their uncertainties show.",
};

/** A note, and no concern: the uncertainty is honest, but need not be so wide. */
export function truncationNote(budgets: readonly Budget[]): string[] {
  if (!budgets.some(({ parts, total }) => parts.truncation > 0.7 * total)) return [];
  return [
    "Most of the uncertainty is the error of the case's few modes. Remove modes from the case to fit the converged model.",
  ];
}

/** Those that touch any of the axes. */
export const concernsOf = (findings: readonly Finding[], own: readonly number[]): Concern[] => [
  ...new Set(
    findings.filter(({ axes = own }) => axes.some((axis) => own.includes(axis))).map(({ concern }) => concern),
  ),
];
