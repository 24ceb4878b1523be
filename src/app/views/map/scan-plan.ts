/** From the case and one axis as it is typed to the work that plots Γ along it. */
import type { Case, CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { InputError } from "../../../case/input-error.js";
import { resolveLoneAxis } from "../../../study/map-axis.js";
import { mapGrid } from "../../../study/map-grid.js";
import type { MapAxis } from "../../../study/results.js";
import { axisKind, axisNames } from "./axes.js";
import { OPENING_AXES, typedSpan, type AxisChoice } from "./plan.js";

const POINTS = 401;

/** The chosen axis, or Im Z while the case lacks it. */
export const availableLine = (c: Case, chosen: AxisChoice): AxisChoice =>
  axisNames(c).includes(chosen.name) ? chosen : OPENING_AXES[1];

/** The axis, or why the case at one frequency cannot have it. */
export function lineOf(c: Case, single: CaseFile, choice: AxisChoice): { x?: MapAxis; fault?: InputError } {
  try {
    const [from, to] = typedSpan(axisKind(c, choice.name), choice, "x");
    const [x, checked] = [{ name: choice.name, from, to, points: POINTS }, checkCase(single)];
    mapGrid(checked, resolveLoneAxis(checked, x));
    return { x };
  } catch (fault) {
    if (fault instanceof InputError) return { fault };
    throw fault;
  }
}
