/** Fits each measured frequency on its own, for a material that changes across the band. */
import type { Case } from "../../case/case.js";
import { formatFrequency } from "../../case/units.js";
import { formatCount } from "../../case/wording.js";
import { complexAt, pack } from "../../math/complex.js";
import { dot } from "../../math/least-squares.js";
import { within } from "../../solver/control.js";
import type { Engine } from "../../engine/engine.js";
import type { Measurement } from "../measurement.js";
import { atOnePoint, followBranch } from "./branch.js";
import { checkCurveUnknowns } from "./checks.js";
import { concernsByPath, fewData, looseValues, truncationNote, valuesOnBounds, type Finding } from "./concerns.js";
import { difference, tangents } from "./derivatives.js";
import { anchored, descend, mapSpace, type Anchored, type Task } from "./descend.js";
import { findSolutions } from "./fit.js";
import type { Method } from "./model.js";
import { roughness } from "./residual.js";
import { curvesAtAperture, errorSizes, modelErrors, setUp, steady, toleranceWarning, type Setup } from "./setup.js";
import { separation, type Space } from "./space.js";
import type { Concern, FitSettings, PackedCurveFit } from "./types.js";
import { budgetsOf, Sensitivity, type Budget } from "./uncertainty.js";

/** Frequencies that are solved together. */
const BLOCK = 32;
/** A residual over this many standard deviations means that no allowed value fits. */
const MISFIT = 4;
/** Two solutions at one frequency are the same if they lie this close. */
const SAME = 0.1;

const COMPLAINTS: Partial<Record<Concern, string>> = {
  "poor-fit": "no value within the bounds fits the data",
  ambiguous: "the values may belong to another of several solutions; give bounds that leave only one",
  inseparable: "the data cannot separate the unknowns",
  insensitive: "the data barely determine the value",
  "on-bound": "a value sits on its bound, and is only a limit",
};

interface PointFit {
  readonly solution: Anchored;
  readonly error: number;
  readonly budgets: Budget[];
  readonly findings: Finding[];
}

const trialsOf = (tasks: readonly Task[]) => tasks.map(({ at, target: { frequency } }) => ({ at, frequency }));

async function fitBlock(setup: Setup, tasks: readonly Task[], noise: number): Promise<PointFit[]> {
  const { model, methods } = setup;
  const { space } = model;
  const predictor = (tasks: readonly Task[]) => (method: Method) => model.solve(method, trialsOf(tasks));
  const better = (tasks: readonly Task[]) => methods.exactly(predictor(tasks));
  // Far under the noise, so that stopping adds nothing to the uncertainty.
  const settings = { resolution: Math.min(1e-5, noise / 50), maxSteps: 15 };
  const rough = (await descend(model, methods.rough, tasks, settings)).map(({ at }, n) => ({ ...tasks[n], at }));
  const starts = (await better(rough)).map((anchor, n) => anchored(rough[n], anchor));
  const solutions = await mapSpace(model, methods.rough, starts, { ...settings, rounds: 4, better });

  const slopes = await tangents(model, methods.fine, trialsOf(solutions));
  const anchors = solutions.map(({ anchor }) => anchor);
  const errors = await modelErrors(setup, anchors, predictor(solutions));
  return solutions.map((solution, n) => {
    const { at, anchor, target, cost } = solution;
    const sensitivity = new Sensitivity(space, at, slopes[n].columns, noise);
    const residual = difference(target.measured, anchor.gamma);
    const budgets = budgetsOf(space, sensitivity, { ...errors[n], residual, pattern: 0, caution: 1 });
    const [error] = errorSizes(errors[n]);
    const findings = [...looseValues(space, at, sensitivity, budgets), ...valuesOnBounds(space, at)];
    if (Math.sqrt(cost) > MISFIT * noise + error) findings.push(ofAll(space, "poor-fit"));
    return { solution, error, budgets, findings };
  });
}

/** Its sentence is written later, for all the frequencies that share it. */
const ofAll = ({ axes }: Space, concern: Concern): Finding => ({ concern, axes: [...axes.keys()], message: "" });

/** One sentence for each concern, saying where it holds. */
function summarise(fits: readonly PointFit[], frequency: Float64Array): string[] {
  return Object.entries(COMPLAINTS).flatMap(([concern, complaint]) => {
    const points = [...fits.keys()].filter((point) => fits[point].findings.some((one) => one.concern === concern));
    if (points.length === 0) return [];
    const ends = new Set([points[0], points[points.length - 1]].map((point) => formatFrequency(frequency[point])));
    const share = `${formatCount(points.length)} of ${formatCount(fits.length)} frequencies`;
    return [`At ${share} (${[...ends].join(" to ")}), ${complaint}.`];
  });
}

export async function runCurveFit(
  c: Case,
  measurement: Measurement,
  engine: Engine,
  settings: FitSettings,
): Promise<PackedCurveFit> {
  const setup = setUp(c, measurement, engine, settings);
  const { model, data } = setup;
  const { space } = model;
  checkCurveUnknowns(space);
  const control = steady(settings);
  const count = data.frequency.length;
  const bandShare = 100 / (100 + count);

  const [band, ...others] = await findSolutions(setup, settings.noise, within(control, 0, bandShare));
  const { noise, assumed } = roughness(difference(data.measured, band.anchor.gamma), settings.noise);
  const shared = [
    ...(assumed ? [fewData(space, count)] : []),
    ...(others.some(({ at }) => separation(at, band.at) > SAME) ? [ofAll(space, "ambiguous")] : []),
  ];
  const startAt = await followBranch(setup, band);
  const fits: PointFit[] = [];
  while (fits.length < count) {
    control.onProgress?.(bandShare + ((1 - bandShare) * fits.length) / count);
    const points = Array.from({ length: Math.min(BLOCK, count - fits.length) }, (_, n) => fits.length + n);
    const tasks = points.map((point) => ({ at: startAt(point), target: atOnePoint(data, point) }));
    for (const fit of await fitBlock(setup, tasks, noise))
      fits.push({ ...fit, findings: [...shared, ...fit.findings] });
  }

  const curves = (numbersOf: (fit: PointFit) => number[]) => {
    const rows = fits.map(numbersOf);
    return space.gather([...space.axes.keys()], (own) =>
      Float64Array.from(rows.flatMap((row) => own.map((i) => row[i]))),
    );
  };
  const concerns = fits.map(({ findings }) => concernsByPath(space, findings));
  const gamma = pack(fits.map(({ solution }) => complexAt(solution.anchor.gamma, 0)));
  const residual = difference(data.measured, gamma);
  const error = Float64Array.from(fits, (fit) => fit.error);
  control.onProgress?.(1);
  return {
    backend: engine.device.backend,
    unknowns: space.descriptions,
    values: curves(({ solution }) => space.valuesAt(solution.at)),
    uncertainty: curves(({ budgets }) => budgets.map(({ total }) => total)),
    rms: Math.sqrt(dot(residual, residual) / count),
    reliable: fits.every(({ findings }) => findings.length === 0),
    concerns: Object.fromEntries(space.unknowns.map(({ path }) => [path, concerns.map((own) => own[path])])),
    noise,
    ...curvesAtAperture(setup, band.at, gamma),
    error,
    warnings: [
      ...setup.warnings,
      ...shared.map(({ message }) => message).filter(Boolean),
      ...summarise(fits, data.frequency),
      ...truncationNote(fits.flatMap(({ budgets }) => budgets)),
      ...toleranceWarning(c, error),
    ],
  };
}
