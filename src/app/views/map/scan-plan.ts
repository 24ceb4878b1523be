/** From the case and one axis as it is typed to the work that plots Γ along it. */
import type { Case, CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { resolveLoneAxis } from "../../../study/map-axis.js";
import { mapGrid } from "../../../study/map-grid.js";
import type { MapAxis } from "../../../study/results.js";
import { axisKind, axisNames } from "./axes.js";
import { OPENING_AXES, typedSpan, type AxisChoice } from "./plan.js";

const POINTS = 401;

/** The chosen axis, or Im Z while the case lacks it. */
export const availableLine = (c: Case, chosen: AxisChoice): AxisChoice =>
  axisNames(c).includes(chosen.name) ? chosen : OPENING_AXES[1];

/** Throws InputError if the case at one frequency cannot have this axis. */
export function lineOf(c: Case, single: CaseFile, choice: AxisChoice): MapAxis {
  const [from, to] = typedSpan(axisKind(c, choice.name), choice, "x");
  const [x, checked] = [{ name: choice.name, from, to, points: POINTS }, checkCase(single)];
  mapGrid(checked, resolveLoneAxis(checked, x));
  return x;
}
