/** Fits each measured frequency on its own, for a material that changes across the band. */
import { inverse, Matrix } from "ml-matrix";
import type { Engine } from "../../engine/engine.js";
import { indices, picked } from "../../math/indices.js";
import { dot, gramMatrix } from "../../math/least-squares.js";
import { median, rootMeanSquare } from "../../math/statistics.js";
import { neverBackward, within, type Control } from "../../solver/control.js";
import { tooAlike, type Experiment } from "../experiment.js";
import { complexCurve, curveAt, type Curve } from "../scatter.js";
import { LEAST_MISS, suspectsOf, without } from "./band.js";
import { followBranch, startOn, type Branch } from "./branch.js";
import { budgetOf, modelErrors } from "./budget.js";
import { conjugateFits, fewData, truncationNote } from "./concerns.js";
import { conjugateRms, FAR_BETTER } from "./conjugate.js";
import { curveNoise } from "./curve-noise.js";
import type { Dataset, Target } from "./dataset.js";
import { fitFrom, rmsOf, type Fitted } from "./descend.js";
import { estimatePoint, estimatesOf, summarise, type PointEstimate } from "./estimates.js";
import { planPerFrequency, targetsByFrequency } from "./frequency-plan.js";
import { emptyPrediction, place, type FitModel } from "./model.js";
import { spikes } from "./outliers.js";
import { rankSolutions } from "./rivals.js";
import { findMinima } from "./search.js";
import { conjugated, outcomeOf, setUp } from "./setup.js";
import type { Concern, FitSettings, PackedCurveFit } from "./types.js";

/** Frequencies that are solved together. */
const BLOCK = 512;

/** The band's fit and its branch, without the points that are `left` out. */
async function findBranch(model: FitModel, left: readonly number[], control: Control) {
  const band = rankSolutions(model, await findMinima(model, without(model.data, left), control));
  const excluded = new Set(left);
  const targets = targetsByFrequency(model.data).filter(({ points }) => !points.some((one) => excluded.has(one)));
  return { band: band[0], branch: await followBranch(model, targets, band) };
}

async function solveEach(model: FitModel, branch: Branch, targets: readonly Target[], control: Control) {
  const solutions: Fitted[] = [];
  for (let start = 0; start < targets.length; start += BLOCK) {
    const tasks = targets.slice(start, start + BLOCK).map((target) => ({ target, at: startOn(model, branch, target) }));
    // Its neighbours' values may make no valid case at a frequency, while the first guess always does.
    const allowed = tasks.map((task) => (model.faultAt(task) ? { ...task, at: model.space.guess } : task));
    solutions.push(...(await fitFrom(model, "exact", allowed)));
    control.onProgress?.(solutions.length / targets.length);
  }
  return solutions;
}

/** The fitted coordinates as they would be without bounds, which would hide their scatter. */
function curveOf({ frequency, unit }: Dataset, solutions: readonly Fitted[]): Curve {
  const points = solutions.map(({ at, columns, residual }) => {
    const gram = new Matrix(gramMatrix(columns));
    const covariance = inverse(gram.add(Matrix.eye(at.length, at.length, 1e-12 * gram.trace() + 1e-100))).to2DArray();
    const forces = columns.map((column) => -dot(column, residual));
    return {
      values: at.map((value, i) => value + dot(covariance[i], forces)),
      spreads: at.map((_, i) => unit * Math.sqrt(covariance[i][i])),
    };
  });
  return {
    x: solutions.map(({ target }) => Math.log(frequency[target.points[0]])),
    values: points.map(({ values }) => values),
    spreads: points.map(({ spreads }) => spreads),
  };
}

function measuredCurves(data: Dataset): Curve[] {
  return data.readings.map(({ c, gamma }, member) => {
    const spreads = picked(data.weight, data.pointsOf(member)).map((weight) => data.unit / weight);
    return complexCurve(c.frequency, gamma, spreads);
  });
}

/** The rms of the data and of their conjugate, if that fits far better: as a constant, or where no passive value fits. */
async function conjugateEvidence(model: FitModel, band: Fitted, branch: Branch, noise: number) {
  const clear = FAR_BETTER * Math.SQRT2 * noise;
  const typical = ({ waypoints }: Branch) => median(waypoints.map(rmsOf));
  if (typical(branch) > clear) {
    const mirrored = typical((await findBranch(conjugated(model), [], {})).branch);
    if (mirrored < typical(branch) / FAR_BETTER ** 2) return [typical(branch), mirrored] as const;
  }
  const rms = rmsOf(band);
  const mirrored = rms > clear ? await conjugateRms(model, band) : undefined;
  return mirrored === undefined ? undefined : ([rms, mirrored] as const);
}

export async function runCurveFit(
  experiments: readonly Experiment[],
  engine: Engine,
  settings: FitSettings,
): Promise<PackedCurveFit> {
  const control = neverBackward(settings);
  const model = await setUp(planPerFrequency(experiments, settings), engine, within(control, 0, 0.2));
  const { space, data } = model;
  const targets = targetsByFrequency(data);
  const { band, branch } = await findBranch(model, suspectsOf(data), within(control, 0.2, 0.4));
  const solutions = await solveEach(model, branch, targets, within(control, 0.4, 0.9));

  const curve = curveOf(data, solutions);
  const outliers = new Set(spikes(curve, Math.max(7 * (settings.noise ?? 0), (LEAST_MISS * data.scale) / data.unit)));
  const kept = indices(targets.length).filter((n) => !outliers.has(n));
  const measured = measuredCurves(data).map((own) => curveAt(own, kept));
  const { levels, assumed, smoothed, bends, warnings } = curveNoise(curveAt(curve, kept), measured, settings.noise);
  // Where each point's noise is found among the kept ones. An outlier takes that of the good point before it.
  let last = 0;
  const places = targets.map((_, n) => (kept[last + 1] === n ? ++last : last));
  const noise = settings.noise ?? rootMeanSquare(levels);

  const errors = await modelErrors(model, solutions);
  const mirrored = await conjugateEvidence(model, band, branch, median(levels) * data.unit);
  const alike = data.readings.map((reading) => tooAlike(reading, (n) => levels[places[n]]));
  const uncalibrated = new Set(alike.flatMap(({ points }) => points));
  const points = solutions.map((solution, n): PointEstimate => {
    const estimate = estimatePoint(model, solution, errors[n], levels[places[n]] * data.unit);
    const further: Partial<Record<Concern, unknown>> = {
      conjugate: mirrored,
      "few-data": assumed,
      ambiguous: branch.ambiguous,
      smoothed: smoothed.has(places[n]),
      calibration: uncalibrated.has(n) || data.readings.some(({ standardsWarned }) => standardsWarned),
      outlier: outliers.has(n),
    };
    const shared = (Object.keys(further) as Concern[]).filter((concern) => further[concern]);
    // A bent end is uncertain by as much as it leaves the trend, and an outlier by as much as it leaves its neighbour.
    const neighbour = space.valuesAt(solutions[kept[places[n]]].at);
    const strays = outliers.has(n)
      ? estimate.values.map((value, i) => Math.abs(value - neighbour[i]))
      : bends.get(places[n])?.map((bend, i) => bend * space.axes[i].slope(solution.at[i]));
    return {
      ...estimate,
      concerns: estimate.concerns.map((own) => [...shared, ...own]),
      budgets: estimate.budgets.map((budget, i) =>
        strays ? budgetOf({ ...budget.parts, pattern: strays[i] }, space.axes[i].ignorance) : budget,
      ),
    };
  });

  const whole = emptyPrediction(data.weight.length);
  points.forEach((estimate, n) => place(whole, targets[n].points, estimate));
  const left = [...outliers].flatMap((n) => targets[n].points);
  const outcome = outcomeOf(model, band.at, whole, left);
  control.onProgress?.(1);
  return {
    ...outcome,
    ...estimatesOf(space, points),
    reliable: points.every(({ concerns }) => concerns.flat().length === 0),
    concerns: space.gather((axes) => points.map(({ concerns }) => [...new Set(axes.flatMap((i) => concerns[i]))])),
    noise,
    warnings: [
      ...outcome.warnings,
      ...(mirrored ? [conjugateFits(mirrored).message] : []),
      ...(assumed ? [fewData(targets.length).message] : []),
      ...warnings,
      ...new Set(alike.flatMap((one) => one.warnings)),
      ...summarise(points, outcome.frequency),
      ...truncationNote(points.flatMap(({ budgets }) => budgets)),
    ],
  };
}
