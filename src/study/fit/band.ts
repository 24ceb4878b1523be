/** The minima of a fit over the whole band, without its bad points. */
import { abs, complexAt, sizesOf } from "../../math/complex.js";
import { indices, picked } from "../../math/indices.js";
import { rootMeanSquare } from "../../math/statistics.js";
import { within, type Control } from "../../solver/control.js";
import { complexCurve } from "../scatter.js";
import { lowestApart } from "../search/multistart.js";
import { difference, linearise } from "../search/slopes.js";
import type { Position } from "../search/space.js";
import { Dataset, thinned, type Target } from "./dataset.js";
import { costOf, fitFrom, objectiveOf, rmsOf, type Fitted } from "./descend.js";
import { emptyPrediction, FitModel, place, type Prediction } from "./model.js";
import { misfits, spikes } from "./outliers.js";
import { studyResidual } from "./residual.js";
import { rankSolutions } from "./rivals.js";
import { findMinima } from "./search.js";
import { Sensitivity } from "./sensitivity.js";

/** No point is an outlier for a miss under this share of the data's scale. */
export const LEAST_MISS = 1e-4;
/** Outliers and weights depend on the fit, and the fit on them. They are found in turn, this many times at most. */
const ROUNDS = 4;
/** A long measurement is approached through this many of its points. */
const STAGING_POINTS = 100;
/** The screening model is never this far off, in rms. */
const SCREENING_LIMIT = 0.1;
/** Measurements are weighted apart if each has this many points, and their noise differs by this factor. */
const UNEQUAL = { points: 8, ratio: 2 };

export interface BandSolutions {
  /** With its weights as they ended. */
  readonly model: FitModel;
  /** Every one that fits; the one to report comes first. */
  readonly solutions: Fitted[];
  readonly outliers: number[];
  /** The first solution at every point. */
  readonly whole: Prediction;
}

/** Applies a test to each measurement's points, and gives those of the dataset that it picks. */
const ofEach = (data: Dataset, pick: (points: number[]) => number[]) =>
  indices(data.readings.length).flatMap((member) => {
    const points = data.pointsOf(member);
    return pick(points).map((index) => points[index]);
  });

/** Points that jump off the measured curve. They may yet be sharp resonances. */
export const suspectsOf = (data: Dataset): number[] =>
  ofEach(data, (points) => {
    const weights = picked(data.weight, points);
    const gamma = picked(data.measured, points, 2).map((part, at) => part / weights[at >> 1]);
    const spreads = weights.map((weight) => 1 / weight);
    return spikes(complexCurve(picked(data.frequency, points), gamma, spreads), LEAST_MISS * data.scale);
  });

export function without(data: Dataset, left: readonly number[]): Target {
  const excluded = new Set(left);
  return data.target(data.all.filter((point) => !excluded.has(point)));
}

/** From minima on a few points to those on all of them. */
async function finish(model: FitModel, target: Target, found: readonly { at: Position }[], control: Control) {
  const staged = target.points.length > model.workload.stagedPast ? [thinned(model.data, target, STAGING_POINTS)] : [];
  const stages = [...staged, target, target];
  let minima: Fitted[] = [];
  for (const [index, on] of stages.entries()) {
    const tasks = (index === 0 ? found : minima).map(({ at }) => ({ at, target: on }));
    minima = lowestApart(await fitFrom(model, "exact", tasks, { central: index === stages.length - 1 }), 1e-3);
    control.onProgress?.((index + 1) / stages.length);
  }
  return minima;
}

/** The search saw only a few points, on which the first guess may have looked worse than it is. */
async function fromGuess(model: FitModel, best: Fitted): Promise<Fitted[]> {
  const trial = { at: model.space.guess, target: best.target };
  if (!model.screensAlone) {
    const few = { ...trial, target: thinned(model.data, best.target, STAGING_POINTS) };
    const [screened] = await model.solve("screening", [few]);
    if (rmsOf({ ...few, cost: costOf(screened) }) > rmsOf(best) + SCREENING_LIMIT * model.data.scale) return [];
  }
  const [exact] = await model.solve("exact", [trial]);
  return costOf(exact) < best.cost ? finish(model, best.target, [trial], {}) : [];
}

/** The fit at every point, and the points that it misses by more than it can be trusted to predict them. */
async function judge(model: FitModel, best: Fitted, left: readonly number[]) {
  const { data, space, stated } = model;
  const whole = emptyPrediction(data.weight.length);
  const allowed = data.weight.map(() => LEAST_MISS * data.scale);
  place(whole, best.target.points, best);
  if (left.length > 0) {
    const [tangent] = await linearise(objectiveOf(model, "exact"), [{ at: best.at, target: data.target(left) }]);
    place(whole, left, tangent);
    const { noise } = studyResidual(best.residual, best.at.length, stated);
    const { covariance } = new Sensitivity(space, best.at, best.columns, noise);
    space.axes.forEach((axis, i) => {
      const spread = Math.min(1, Math.sqrt(covariance[i][i]) / axis.slope(best.at[i]));
      left.forEach((point, at) => (allowed[point] += spread * abs(complexAt(tangent.columns[i], at))));
    });
  }
  whole.error.forEach((error, point) => (allowed[point] += 3 * error));
  const misses = sizesOf(difference(data.measured, whole.gamma));
  return { whole, outliers: ofEach(data, (points) => misfits(picked(misses, points), picked(allowed, points))) };
}

/** Each measurement's noise over their mean, if the weights are clearly not yet those. */
function unequalNoise({ data, stated }: FitModel, { target, residual }: Fitted): number[] | undefined {
  const runs = data.runs(target.points);
  if (stated !== undefined || runs.some(({ own }) => own.length < UNEQUAL.points)) return undefined;
  const sizes = runs.map(({ start, own }) => rootMeanSquare(residual.subarray(2 * start, 2 * (start + own.length))));
  const floored = sizes.map((size) => Math.max(size, LEAST_MISS * data.scale));
  if (Math.max(...floored) <= UNEQUAL.ratio * Math.min(...floored)) return undefined;
  const noises = floored.map((size, member) => size * data.noisiness[member]);
  return noises.map((noise) => noise / rootMeanSquare(noises));
}

export async function solveBand(first: FitModel, control: Control): Promise<BandSolutions> {
  let model = first;
  let left = suspectsOf(model.data);
  let found: Fitted[] | undefined;
  for (let round = 1; ; round++) {
    const target = without(model.data, left);
    found ??= await findMinima(model, target, within(control, 0, 0.6));
    const finished = await finish(model, target, found, within(control, 0.6, 1));
    if (finished.length === 0) throw new Error("The solver found no finite answer at every measured point.");
    const solutions = rankSolutions(model, [...finished, ...(await fromGuess(model, finished[0]))]);
    const { whole, outliers } = await judge(model, solutions[0], left);
    const noisiness = unequalNoise(model, solutions[0]);
    if (round === ROUNDS || (outliers.join() === left.join() && !noisiness))
      return { model, solutions, outliers: left, whole };

    // A bad point that the search has seen may have led it to another branch.
    const seen = new Set(found[0].target.points);
    found = outliers.some((point) => seen.has(point)) ? undefined : solutions;
    if (outliers.join() === left.join() && noisiness)
      model = new FitModel(new Dataset(model.data.readings, noisiness), model.plan, model.engine);
    left = outliers;
  }
}
