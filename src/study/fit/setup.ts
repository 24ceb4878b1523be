/** What every kind of fit begins and ends with. */
import type { Case } from "../../case/case.js";
import { convertPacked } from "../../case/convention.js";
import { attempt, InputError } from "../../case/input-error.js";
import { inputWarnings } from "../../case/warnings.js";
import { flangeWarnings } from "../../case/warnings/flange.js";
import { warningText } from "../../case/warnings/warning.js";
import type { Engine } from "../../engine/engine.js";
import { indices, picked } from "../../math/indices.js";
import { accuracyOver } from "../../sampling/shortfall.js";
import { within, type Control } from "../../solver/control.js";
import { differenceOf } from "../compare.js";
import { noPlaneBehindStandards, read, readingOf, select, type Experiment, type Selection } from "../experiment.js";
import { moveToAperture } from "../reference-plane.js";
import type { Position } from "../search/space.js";
import { ENTRIES } from "../two-port.js";
import { checkNoise, checkNotShorted, checkSize } from "./checks.js";
import { Dataset } from "./dataset.js";
import { FitModel, type FitPlan, type Prediction } from "./model.js";
import { FitSpace } from "./space.js";
import { tracesOf } from "./traces.js";
import { REFERENCE_PLANE, type FitSettings } from "./types.js";
import { readUncertainty } from "./variations.js";

const MAX_MEASUREMENTS = 16;

/** In a joint fit, a sentence names its measurement. */
export const ofMember = (member: number, count: number, text: string): string =>
  count > 1 ? `Measurement ${member + 1}: ${text}` : text;

export function selectAll(experiments: readonly Experiment[], { band }: FitSettings): Selection[] {
  if (experiments.length === 0 || experiments.length > MAX_MEASUREMENTS)
    throw new InputError(`A fit takes from 1 to ${MAX_MEASUREMENTS} measurements, not ${experiments.length}.`);
  const { convention } = experiments[0].c;
  return experiments.map((experiment, member) => {
    const { value, fault } = attempt(() => select({ ...experiment, c: { ...experiment.c, convention } }, band));
    if (!fault) return value;
    throw experiments.length === 1 ? fault : new InputError(ofMember(member, experiments.length, fault.message));
  });
}

export function plan(selections: readonly Selection[], settings: FitSettings): FitPlan {
  settings.signal?.throwIfAborted();
  checkNoise(settings.noise);
  const scenes = selections.map(({ c, referencePlane }) => ({ ...c, referencePlane }));
  const space = new FitSpace(scenes, settings);
  const fixed = readUncertainty(scenes, space.unknowns, settings.uncertainty);
  for (const { key, members } of space.unknowns)
    if (key === REFERENCE_PLANE && members.some((member) => selections[member].standards))
      throw noPlaneBehindStandards("solve");
  return { selections, space, fixed, settings };
}

export async function setUp(planned: FitPlan, engine: Engine, control: Control): Promise<FitModel> {
  const { selections, space } = planned;
  const readings = [];
  for (const [index, selection] of selections.entries()) {
    const part = within(control, index / selections.length, (index + 1) / selections.length);
    const reading = await read(selection, engine, part);
    checkSize(reading.measurement.coupling ?? reading.gamma);
    if (Object.keys(planned.settings.bounds ?? {}).length === 0) checkNotShorted(reading, space);
    readings.push(...tracesOf(reading, index));
  }
  const model = new FitModel(new Dataset(readings), planned, engine);
  const fault = model.faultAt({ at: space.guess, target: model.data.target(model.data.all) });
  if (!fault) return model;
  throw new InputError(`they move the first guess to an invalid case. ${fault.message}`, { field: "bounds" });
}

/** The same fit, had every file been in the other time convention. */
export function conjugated({ data, plan, engine }: FitModel): FitModel {
  const flipped = (values: Float64Array) => convertPacked(values.slice(), "physics");
  const readings = data.readings.map(({ c, referencePlane, measurement, standards, owner, entries }) => {
    const selection = { c, referencePlane, measurement: { ...measurement, gamma: flipped(measurement.gamma) } };
    const raws = standards?.map((standard) => ({ ...standard, raw: flipped(standard.raw) }));
    return { ...readingOf(selection, raws), owner, entries };
  });
  return new FitModel(new Dataset(readings), plan, engine);
}

/** A case's input warnings, apart from those on the values that are sought. */
export const caseNotes = (c: Case, { unknowns }: FitSpace): string[] =>
  inputWarnings(c)
    .filter(
      ({ field }) => !unknowns.some(({ key }) => key === field || key.startsWith(field.replace(/\.material$/, ".eps"))),
    )
    .map(warningText);

/** What both kinds of fit report of their data. `fitted` has every point; `at` gives the reference planes. */
export function outcomeOf(model: FitModel, at: Position, fitted: Prediction, outliers: readonly number[]) {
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
    const curves = { frequency: frequency.slice(), measured: shown(reading.gamma), gamma: shown(own) };
    const compared = { measured: picked(reading.gamma, kept, 2), gamma: picked(own, kept, 2) };
    const flange = flangeWarnings({ ...scene, frequency }).map(warningText);
    return { reading, flange, curves: { ...curves, error: picked(error, points) }, compared };
  });
  const rmsOf = (some: typeof traces) => differenceOf(some.map(({ compared }) => compared)).rms;
  const members = indices(space.memberCount).map((owner) => {
    const own = traces.filter(({ reading }) => reading.owner === owner);
    const entries = ENTRIES.flatMap((entry) => {
      const { curves, compared } = own.find(({ reading }) => reading.entries?.includes(entry)) ?? {};
      return curves ? { ...entry, measured: curves.measured, gamma: curves.gamma, ...differenceOf([compared!]) } : [];
    });
    const [{ reading, flange, curves }] = own;
    return { reading, flange, curves: { ...curves, ...(entries.length > 0 && { entries }) }, rms: rmsOf(own) };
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
        ...accuracyOver(reading.c, curves.frequency, curves).map(
          ({ reason }) => `${reason} The uncertainties include it.`,
        ),
      ].map((text) => ofMember(member, members.length, text)),
    ),
  };
}
