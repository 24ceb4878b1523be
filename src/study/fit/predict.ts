/** Before measuring: what a fit per frequency would give for the cases' own values. */
import type { Case } from "../../case/case.js";
import { formatLength } from "../../case/units.js";
import { flangeWarnings } from "../../case/warnings/flange.js";
import { warningText } from "../../case/warnings/warning.js";
import type { Engine } from "../../engine/engine.js";
import { indices } from "../../math/indices.js";
import { Batcher } from "../../sampling/batcher.js";
import { neverBackward, within, type Control } from "../../solver/control.js";
import { isPair, noStandardsForArrays } from "../array-measurement.js";
import { checkStandards, solveStandards } from "../calibration/standards.js";
import type { Calibration, Standard } from "../calibration/types.js";
import { tooAlike, type Experiment } from "../experiment.js";
import { describePoints } from "../frequencies.js";
import { linearise } from "../search/slopes.js";
import { modelErrors } from "./budget.js";
import { checkNoise } from "./checks.js";
import { DEPTHS, sensingDepth } from "./depth.js";
import { objectiveOf } from "./descend.js";
import { estimatePoint, estimatesOf, summarise } from "./estimates.js";
import { frozenAt, planPerFrequency, targetsByFrequency } from "./frequency-plan.js";
import { caseNotes, setUp } from "./setup.js";
import type { FitSettings, PackedPrediction } from "./types.js";
import { unknownsOf } from "./unknowns.js";

/** A measurement that is yet to be made, at the case's own frequencies. */
export interface Proposal {
  readonly c: Case;
  readonly calibration?: Calibration<Standard>;
}

export type PredictionSettings = Pick<FitSettings, "solve" | "sums" | "uncertainty" | keyof Control> & {
  readonly noise: number;
};

/** What an ideal analyser would read. */
async function simulate({ c: given, calibration }: Proposal, engine: Engine, control: Control): Promise<Experiment> {
  if (calibration && given.array) throw noStandardsForArrays();
  const frequency = Float64Array.from(new Set(given.frequency)).sort();
  const c = { ...given, frequency };
  const batcher = new Batcher("answer");
  batcher.add(c, frequency);
  const [{ gamma, coupling }] = await batcher.solve(engine, within(control, 0, 0.5));
  const measurement = { frequency, gamma, warnings: [] };
  if (!calibration) return { c, measurement: { ...measurement, ...(isPair(c) && { coupling }) } };
  checkStandards(c, calibration.standards);
  const models = await solveStandards(c, calibration.standards, engine, within(control, 0.5, 1));
  const standards = calibration.standards.map((standard, k) => ({
    ...standard,
    measurement: { ...measurement, gamma: models[k].gamma },
  }));
  return { c, measurement, calibration: { ...calibration, standards } };
}

function depthWarnings({ guide, frequency }: Case, depth: Float64Array = new Float64Array()): string[] {
  const most = DEPTHS.most * guide.a;
  const points = indices(depth.length).filter((point) => depth[point] >= most);
  const warning = `At ${describePoints(frequency, points)}, the aperture senses beyond ${formatLength(most, 3)}, where the search ends.`;
  return points.length > 0 ? [warning] : [];
}

export async function runPrediction(
  proposals: readonly Proposal[],
  engine: Engine,
  settings: PredictionSettings,
): Promise<PackedPrediction> {
  const { solve, noise } = settings;
  const control = neverBackward(settings);
  const casesAt = (frequency: number) =>
    proposals.map(({ c }, member) => frozenAt(c, member, proposals.length, solve, frequency));
  checkNoise(noise);
  unknownsOf(casesAt(proposals[0].c.frequency[0]), solve);
  const experiments = [];
  for (const proposal of proposals) experiments.push(await simulate(proposal, engine, within(control, 0, 0.3)));
  const model = await setUp(planPerFrequency(experiments, settings), engine, within(control, 0.3, 0.5));
  const { space, data } = model;

  const tasks = targetsByFrequency(data).map((target) => {
    const cases = casesAt(data.frequency[target.points[0]]);
    const values = space.axes.map(({ parameter, unknown }) => parameter.get(cases[unknown.members[0]])[0]);
    return { at: space.positionOf(values), target };
  });
  // An ideal analyser reads just what the model gives.
  const solutions = (await linearise(objectiveOf(model, "exact"), tasks)).map((tangent, n) => {
    const target = { ...tasks[n].target, measured: tangent.gamma };
    return { ...tangent, at: tasks[n].at, target, cost: 0, residual: tangent.gamma.map(() => 0) };
  });
  const errors = await modelErrors(model, solutions);
  const points = solutions.map((solution, n) => estimatePoint(model, solution, errors[n], noise * data.unit));

  const { frequency } = data.readings[0].c;
  const first = { ...proposals[0].c, frequency };
  const depth = first.array ? undefined : await sensingDepth(first, noise, engine, within(control, 0.7, 1));
  control.onProgress?.(1);
  return {
    backend: engine.device.backend,
    unknowns: space.descriptions,
    frequency,
    noise,
    ...estimatesOf(space, points),
    ...(depth && { depth }),
    warnings: [
      ...new Set(data.readings.flatMap((one) => [...one.measurement.warnings, ...tooAlike(one, () => noise).warnings])),
      ...new Set(experiments.flatMap(({ c }) => [...caseNotes(c, space), ...flangeWarnings(c).map(warningText)])),
      ...summarise(points, frequency, ["inseparable", "insensitive"]),
      ...depthWarnings(first, depth),
      ...(first.array ? ["The sensing depth is that of one aperture, and is not given for an array."] : []),
    ],
  };
}
