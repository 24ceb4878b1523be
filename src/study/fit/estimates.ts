/** From the solution at each frequency to curves of values and of their uncertainties. */
import { abs, complexAt, sizesOf } from "../../math/complex.js";
import { indices } from "../../math/indices.js";
import { describePoints } from "../frequencies.js";
import { difference } from "../search/slopes.js";
import {
  beyond,
  budgetOf,
  budgetsByPath,
  budgetsOf,
  dominantOf,
  errorSizes,
  type Budget,
  type ModelErrors,
} from "./budget.js";
import { concernsOf, looseValues, valuesOnBounds } from "./concerns.js";
import type { Fitted } from "./descend.js";
import type { FitModel, Prediction } from "./model.js";
import { Sensitivity } from "./sensitivity.js";
import type { FitSpace } from "./space.js";
import type { Concern, Estimates } from "./types.js";

/** A residual over this many standard deviations means that no allowed value fits. */
const MISFIT = 4;
/** A loss may come out below zero by this share of its unknown's size, as a real calibration's errors make it. */
const SLIGHT_GAIN = 0.1;

const COMPLAINTS: Partial<Record<Concern, string>> = {
  outlier: "the reading is an outlier, far off its neighbours' curve, and is left out of the search and the noise",
  "poor-fit": "no value within the bounds fits the data",
  ambiguous: "the values may belong to another of several solutions; give bounds that leave only one",
  inseparable: "the data cannot separate the unknowns",
  insensitive: "the data barely determine the value",
  "on-bound": "a value sits on its bound, and is only a limit",
};

export interface PointEstimate extends Prediction {
  readonly values: number[];
  readonly budgets: Budget[];
  /** For each axis. */
  readonly concerns: Concern[][];
}

/** Whether all that holds the fit is that a loss cannot be negative, and the data ask for only a little less. */
function slightGain(space: FitSpace, { at }: Fitted, pull: readonly number[], budgets: readonly Budget[]): boolean {
  const values = space.valuesAt(at);
  const held = [...at.keys()].filter((i) => space.onBound(at, i));
  const slight = (i: number) => {
    const { passive, range } = space.axes[i];
    const spread = budgetOf({ ...budgets[i].parts, bound: 0 }).total;
    const limit = Math.max(MISFIT * spread, SLIGHT_GAIN * Math.max(space.sizeOf(values, i), range.unit));
    return passive && values[i] === 0 && Math.abs(pull[i]) <= limit;
  };
  return held.length > 0 && held.every(slight);
}

/** `noise` is that of the weighted data. */
export function estimatePoint(model: FitModel, solution: Fitted, errors: ModelErrors, noise: number): PointEstimate {
  const { space } = model;
  const { at, target, columns } = solution;
  const sensitivity = new Sensitivity(space, at, columns, noise);
  const error = errorSizes(errors);
  let { gamma } = solution;
  let values = space.valuesAt(at);
  let budgets = budgetsOf(model, solution, sensitivity, { ...errors, noise, pattern: 0, caution: 1 });

  // Holding such a value at zero would bias the curve. The solver takes no gain, so the last step is a linear one.
  const pull = sensitivity.shiftBy(difference(target.measured, gamma));
  const crosses = slightGain(space, solution, pull, budgets);
  if (crosses) {
    const change = sensitivity.changeOfGamma(pull);
    gamma = gamma.map((part, index) => part + change[index]);
    values = values.map((value, i) => value + pull[i]);
    budgets = budgets.map(({ parts }, i) => {
      // The truth is passive, so zero must lie within two standard deviations.
      const rest = budgetOf({ ...parts, bound: 0 }).total;
      const bound = space.onBound(at, i) ? beyond(pull[i] / 2, rest) : 0;
      return budgetOf({ ...parts, bound }, space.axes[i].ignorance);
    });
  }

  const findings = [...looseValues(space, at, sensitivity, budgets), ...(crosses ? [] : valuesOnBounds(space, at))];
  const misses = sizesOf(difference(target.measured, gamma));
  const allowed = (point: number) =>
    MISFIT * (noise + Math.hypot(...errors.fixed.map(({ change }) => abs(complexAt(change, point))))) + error[point];
  const poor = misses.some((miss, point) => miss > allowed(point));
  const concerns = space.axes.map((_, i) => concernsOf(findings, [i]).concat(poor ? "poor-fit" : []));
  return { gamma, error, values, budgets, concerns };
}

export function estimatesOf(space: FitSpace, points: readonly Pick<PointEstimate, "values" | "budgets">[]): Estimates {
  const budgets = points.map((point) => point.budgets);
  return {
    values: space.gather((axes, reported) =>
      Float64Array.from(points.flatMap(({ values }) => axes.map((i) => reported(values[i])))),
    ),
    ...budgetsByPath(space, budgets, (sizes) => Float64Array.from(sizes)),
    dominant: space.gather((axes) => budgets.map((own) => dominantOf(axes.map((i) => own[i])))),
  };
}

/** One sentence for each concern, saying where it holds. */
export function summarise(
  points: readonly PointEstimate[],
  frequency: Float64Array,
  concerns = Object.keys(COMPLAINTS) as Concern[],
): string[] {
  return concerns.flatMap((concern) => {
    const holds = indices(points.length).filter((n) => points[n].concerns.some((own) => own.includes(concern)));
    return holds.length > 0 ? [`At ${describePoints(frequency, holds)}, ${COMPLAINTS[concern]}.`] : [];
  });
}
