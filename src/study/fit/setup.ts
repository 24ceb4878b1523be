/** What every kind of fit begins and ends with. */
import type { Case } from "../../case/case.js";
import { convertPacked } from "../../case/convention.js";
import { InputError } from "../../case/input-error.js";
import { LIMITS } from "../../case/limits.js";
import { extent } from "../../case/range.js";
import { formatNumber } from "../../case/units.js";
import { inputWarnings } from "../../case/warnings.js";
import { flangeWarnings } from "../../case/warnings/flange.js";
import { warningText } from "../../case/warnings/warning.js";
import type { Engine } from "../../engine/engine.js";
import { dot } from "../../math/least-squares.js";
import { indices, sum } from "../../math/statistics.js";
import { within, type Control } from "../../solver/control.js";
import { differenceOf } from "../compare.js";
import { noPlaneBehindStandards, read, readingOf, select, type Experiment, type Selection } from "../experiment.js";
import { picked } from "../frequencies.js";
import { moveToAperture } from "../reference-plane.js";
import { difference } from "../search/slopes.js";
import type { Position } from "../search/space.js";
import { ENTRIES } from "../two-port.js";
import { checkNoise, checkNotShorted, checkSize } from "./checks.js";
import { Dataset } from "./dataset.js";
import { FitModel, type Prediction } from "./model.js";
import { FitSpace } from "./space.js";
import { tracesOf } from "./traces.js";
import { REFERENCE_PLANE, type FitSettings } from "./types.js";
import { readUncertainty, type FixedUncertainty } from "./variations.js";

const MAX_MEASUREMENTS = 16;

/** A fit, checked as far as it can be without solving. */
export interface FitPlan {
  readonly selections: readonly Selection[];
  readonly space: FitSpace;
  readonly fixed: FixedUncertainty;
  readonly settings: FitSettings;
}

export interface Setup extends Pick<FitPlan, "fixed" | "settings"> {
  readonly model: FitModel;
  /** The stated noise, in the weighted data. */
  readonly stated?: number;
}

/** In a joint fit, a sentence names its measurement. */
export const ofMember = (member: number, count: number, text: string): string =>
  count > 1 ? `Measurement ${member + 1}: ${text}` : text;

export function selectAll(experiments: readonly Experiment[], { band }: FitSettings): Selection[] {
  if (experiments.length === 0 || experiments.length > MAX_MEASUREMENTS)
    throw new InputError(`A fit takes from 1 to ${MAX_MEASUREMENTS} measurements, not ${experiments.length}.`);
  const { convention } = experiments[0].c;
  return experiments.map((experiment, member) => {
    try {
      return select({ ...experiment, c: { ...experiment.c, convention } }, band);
    } catch (error) {
      if (!(error instanceof InputError) || experiments.length === 1) throw error;
      throw new InputError(ofMember(member, experiments.length, error.message));
    }
  });
}

export function plan(given: readonly Selection[], settings: FitSettings): FitPlan {
  settings.signal?.throwIfAborted();
  checkNoise(settings.noise);
  const scenes = given.map(({ c, referencePlane }) => ({ ...c, referencePlane }));
  const space = new FitSpace(scenes, settings);
  const fixed = readUncertainty(scenes, space.unknowns, settings.uncertainty);
  for (const { key, members } of space.unknowns)
    if (key === REFERENCE_PLANE && members.some((member) => given[member].standards))
      throw noPlaneBehindStandards("solve");
  // Only a flange that stays perfect allows the tightest tolerances.
  const selections = given.map(({ c, ...rest }) => {
    const { method } = c;
    if (method.kind === "modal" || !space.axes.some((axis) => axis.onFlange)) return { c, ...rest };
    return { c: { ...c, method: { ...method, tolerance: Math.max(LIMITS.tolerance, method.tolerance) } }, ...rest };
  });
  return { selections, space, fixed, settings };
}

function setupOn(
  data: Dataset,
  space: FitSpace,
  engine: Engine,
  { fixed, settings }: Pick<FitPlan, "fixed" | "settings">,
) {
  const stated = settings.noise === undefined ? undefined : settings.noise * data.unit;
  return { model: new FitModel(data, space, engine, settings.signal), fixed, settings, stated };
}

export async function setUp(planned: FitPlan, engine: Engine, control: Control): Promise<Setup> {
  const { selections, space } = planned;
  const readings = [];
  for (const [index, selection] of selections.entries()) {
    const part = within(control, index / selections.length, (index + 1) / selections.length);
    const reading = await read(selection, engine, part);
    checkSize(reading.measurement.coupling ?? reading.gamma);
    if (Object.keys(planned.settings.bounds ?? {}).length === 0) checkNotShorted(reading, space);
    readings.push(...tracesOf(reading, index));
  }
  const setup = setupOn(new Dataset(readings), space, engine, planned);
  const fault = setup.model.faultAt({ at: space.guess, target: setup.model.data.target(setup.model.data.all) });
  if (!fault) return setup;
  throw new InputError(`they move the first guess to an invalid case. ${fault.message}`, { field: "bounds" });
}

/** The same fit with other weights. */
export function reweighted(setup: Setup, noisiness: readonly number[]): Setup {
  const { data, space, engine } = setup.model;
  return setupOn(new Dataset(data.readings, noisiness), space, engine, setup);
}

/** The same fit, had every file been in the other time convention. */
export function conjugated(setup: Setup): Setup {
  const { data, space, engine } = setup.model;
  const flipped = (values: Float64Array) => convertPacked(values.slice(), "physics");
  const readings = data.readings.map(({ measurement, standards, ...rest }) => ({
    owner: rest.owner,
    entries: rest.entries,
    ...readingOf(
      {
        c: rest.c,
        referencePlane: rest.referencePlane,
        measurement: { ...measurement, gamma: flipped(measurement.gamma) },
      },
      standards?.map((standard) => ({ ...standard, raw: flipped(standard.raw) })),
    ),
  }));
  return setupOn(new Dataset(readings), space, engine, setup);
}

function toleranceWarning({ c: { method } }: Selection, error: Float64Array): string[] {
  const [, largest] = extent(error);
  if (method.kind !== "converged" || largest <= method.tolerance * (1 + 1e-9)) return [];
  const reached = `the model's error reaches ${formatNumber(largest, 2)}`;
  return [`The tolerance of ${formatNumber(method.tolerance)} is not met: ${reached}. The uncertainties include it.`];
}

/** What is doubtful in a case, apart from the values that are sought. */
export const caseNotes = (c: Case, { unknowns }: FitSpace): string[] =>
  inputWarnings(c)
    .filter(
      ({ field }) => !unknowns.some(({ key }) => key === field || key.startsWith(field.replace(/\.material$/, ".eps"))),
    )
    .map(warningText);

/** What both kinds of fit report of their data. `fitted` has every point; `at` gives the reference planes. */
export function outcomeOf({ model }: Setup, at: Position, fitted: Prediction, outliers: readonly number[]) {
  const { data, space, convention, engine } = model;
  const left = new Set(outliers);
  const gamma = fitted.gamma.map((part, index) => part / data.weight[index >> 1]);
  const error = fitted.error.map((size, point) => size / data.weight[point]);
  const traces = data.readings.map((reading, member) => {
    const points = data.pointsOf(member);
    const { frequency } = reading.c;
    const scene = model.sceneOf(member, { at });
    const shown = (values: Float64Array) =>
      convertPacked(moveToAperture(scene, { frequency, gamma: values }, scene.referencePlane!), convention);
    const own = picked(gamma, points, 2);
    const kept = [...points.keys()].filter((index) => !left.has(points[index]));
    const residual = picked(difference(reading.gamma, own), kept, 2);
    const curves = { frequency: frequency.slice(), measured: shown(reading.gamma), gamma: shown(own) };
    const { max } = differenceOf([{ measured: residual, gamma: residual.map(() => 0) }]);
    return {
      reading,
      curves: { ...curves, error: picked(error, points) },
      flange: flangeWarnings({ ...scene, frequency }).map(warningText),
      cost: dot(residual, residual),
      count: kept.length,
      max,
    };
  });
  const rmsOf = (some: typeof traces) =>
    Math.sqrt(sum(some.map(({ cost }) => cost)) / Math.max(1, sum(some.map(({ count }) => count))));
  const members = indices(space.memberCount).map((owner) => {
    const own = traces.filter(({ reading }) => reading.owner === owner);
    const entries = ENTRIES.flatMap((entry) => {
      const trace = own.find(({ reading }) => reading.entries?.includes(entry));
      if (!trace) return [];
      return {
        ...entry,
        measured: trace.curves.measured,
        gamma: trace.curves.gamma,
        rms: rmsOf([trace]),
        max: trace.max,
      };
    });
    return {
      reading: own[0].reading,
      flange: own[0].flange,
      curves: { ...own[0].curves, ...(entries.length > 0 && { entries }) },
      rms: rmsOf(own),
    };
  });
  const standards = data.readings.find(({ correction }) => correction)?.correction?.standards;
  return {
    backend: engine.device.backend,
    unknowns: space.descriptions,
    rms: rmsOf(traces),
    outliers: [...new Set(outliers.map((point) => data.frequency[point]))],
    ...members[0].curves,
    ...(standards && { standards }),
    ...(members.length > 1 && { measurements: members.map(({ curves, rms }) => ({ ...curves, rms })) }),
    warnings: members.flatMap(({ reading, flange, curves }, member) =>
      [
        ...caseNotes(reading.c, space),
        ...flange,
        ...reading.measurement.warnings,
        ...toleranceWarning(reading, curves.error),
      ].map((text) => ofMember(member, members.length, text)),
    ),
  };
}
