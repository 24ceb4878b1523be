/** From a case as it is written to one that is safe to solve. */
import { ONE, type Complex } from "../math/complex.js";
import type { ArrayModel } from "./array.js";
import type { Case, CaseFile, Convention, FlangeModel, Guide, MaterialModel } from "./case.js";
import { convert } from "./convention.js";
import { unitWarnings } from "./warnings/units.js";
import { isRecord } from "./fields.js";
import { crossSectionOf, frequencyOf, kaOf, proposedBand, usualSpacing } from "./guide.js";
import { attempt, InputError } from "./input-error.js";
import { spaced } from "./range.js";
import { checkArray } from "./rules/array.js";
import { checkFrequencies, type RangeKey } from "./rules/frequencies.js";
import { checkSize } from "./rules/guide.js";
import { checkFlange, checkMaterial, checkMaterials } from "./rules/materials.js";
import { checkIncident, checkModes, checkTolerance, methodOf } from "./rules/method.js";
import { parseCase, type WrittenCase } from "./schema.js";
import { parseFlange } from "./schema/flange.js";
import { materialOf } from "./schema/material.js";
import { standardGuide } from "./shapes.js";
import { formatFrequency } from "./units.js";

export const DEFAULT_POINTS = 201;

/** Throws an InputError at the first fault. The result shares nothing with the input. */
export function checkCase(input: unknown): Case {
  const written = parseCase(input);
  const { convention = "engineering", medium = materialOf({}) } = written;
  const guide = { ...written.guide, filling: convertMaterial(written.guide.filling, convention) };
  // The modes and the default band come from the size and the filling, so those are checked first.
  checkSize(guide);
  checkMaterial(guide.filling, "guide", convention);
  const section = crossSectionOf({ guide });
  checkModes(written, section, input as CaseFile);
  const incident = (written.incident ?? [{ mode: section.dominant, amplitude: ONE }]).map(({ mode, amplitude }) => ({
    mode,
    amplitude: convert(amplitude, convention),
  }));
  const c: Case = {
    guide,
    flange: convertFlange(written.flange ?? parseFlange({}), convention),
    layers: (written.layers ?? []).map((layer) => convertMaterial(layer, convention)),
    medium: medium === "conductor" ? medium : convertMaterial(medium, convention),
    ...(written.array && { array: convertArray(written.array, convention) }),
    ...rangeOf(written, guide),
    method: methodOf(written, section, incident),
    incident,
    convention,
  };
  checkResolved(c, written.ka ? "ka" : "frequency");
  const warnings = unitWarnings(c, input as Record<string, unknown>);
  return warnings.length > 0 ? { ...c, unitWarnings: warnings } : c;
}

/** Checks a case again, after a map or a fit has set its parameters. */
export function checkResolved(c: Case, rangeKey: RangeKey = "frequency"): void {
  checkSize(c.guide);
  checkFlange(c);
  checkMaterials(c);
  checkIncident(c);
  checkTolerance(c);
  checkArray(c);
  checkFrequencies(c, rangeKey);
}

/** What is wrong with a changed case from one frequency to another, if anything is. Every study asks this. */
export function faultOf(c: Case, from: number, to = from, rangeKey?: RangeKey): InputError | undefined {
  const frequency = Float64Array.of(from, to);
  return attempt(() => checkResolved({ ...c, frequency, ka: frequency.map((own) => kaOf(c, own)) }, rangeKey)).fault;
}

function convertMaterial<Model extends MaterialModel>(model: Model, convention: Convention): Model {
  const converted = (value: Complex) => convert(value, convention);
  const { eps, mu, table } = model;
  const columns = table && { table: { ...table, eps: table.eps?.map(converted), mu: table.mu?.map(converted) } };
  return { ...model, eps: converted(eps), mu: converted(mu), ...columns };
}

function convertFlange(flange: FlangeModel, convention: Convention): FlangeModel {
  const converted = (z: Complex) => convert(z, convention);
  if (flange.kind === "constant") return { ...flange, z: converted(flange.z) };
  if (flange.kind === "table") return { ...flange, z: flange.z.map(converted) };
  return flange.kind === "coating" ? { ...flange, coating: convertMaterial(flange.coating, convention) } : flange;
}

function convertArray({ excitation, ...places }: ArrayModel, convention: Convention): ArrayModel {
  const amplitudes = excitation.amplitudes?.map((amplitude) => convert(amplitude, convention));
  return { ...places, excitation: { ...excitation, ...(amplitudes && { amplitudes }) } };
}

function rangeOf({ frequency, ka }: WrittenCase, guide: Guide): Pick<Case, "frequency" | "ka" | "spacing"> {
  if (ka && frequency) throw new InputError("frequency and ka each set the range. Keep one of them.", { field: "ka" });
  const { values, spacing } = ka ?? frequency ?? standardRange(guide);
  const range = ka
    ? { ka: values, frequency: values.map((value) => frequencyOf({ guide }, value)) }
    : { frequency: values, ka: values.map((value) => kaOf({ guide }, value)) };
  return spacing === "log" ? { ...range, spacing } : range;
}

function standardRange(guide: Guide) {
  const spacing = usualSpacing({ guide });
  if (guide.name) return { values: spaced(...standardGuide(guide.name)!.band, DEFAULT_POINTS, spacing), spacing };
  const [from, to] = proposedBand({ guide }).map((end) => formatFrequency(end));
  const example = `{"from": "${from}", "to": "${to}", "points": ${DEFAULT_POINTS}${spacing === "log" ? ', "spacing": "log"' : ""}}`;
  throw new InputError(`a guide given by its size has no standard band. Add "ka", or "frequency": ${example}.`, {
    field: "frequency",
  });
}

/** For work that brings its own frequencies: the case then needs none, even for a guide that has no standard band. */
export function checkCaseWith(input: unknown, range: Pick<CaseFile, RangeKey>): Case {
  const lacksRange = isRecord(input) && input.frequency === undefined && input.ka === undefined;
  return checkCase(lacksRange ? { ...input, ...range } : input);
}
