/** From a case as it is written to one that is safe to solve. */
import { TE10 } from "../guides/rectangular/modes.js";
import { ONE, type Complex } from "../math/complex.js";
import { bareNumbers } from "./bare-numbers.js";
import type { Case, CaseFile, Convention, FlangeModel, MaterialModel } from "./case.js";
import { convert } from "./convention.js";
import { isRecord } from "./fields.js";
import { frequencyOf, kaOf } from "./guide.js";
import { InputError } from "./input-error.js";
import { exceeds, LIMITS } from "./limits.js";
import { evenlySpaced } from "./range.js";
import { checkFrequencies, type RangeKey } from "./rules/frequencies.js";
import { checkFlange, checkMaterials } from "./rules/materials.js";
import { checkIncident, checkTolerance, methodOf } from "./rules/method.js";
import { parseCase, type WrittenCase } from "./schema.js";
import { parseFlange } from "./schema/flange.js";
import { materialOf } from "./schema/material.js";
import { formatLength, formatNumber } from "./units.js";

export const DEFAULT_POINTS = 201;

/** Throws an InputError at the first fault. The result shares nothing with the input. */
export function checkCase(input: unknown): Case {
  const written = parseCase(input);
  const { convention = "engineering", medium = materialOf({}) } = written;
  const { standard, a, b, filling } = written.guide;
  const guide = { ...(standard && { name: standard.name }), a, b, filling: convertMaterial(filling, convention) };
  const incident = (written.incident ?? [{ mode: TE10, amplitude: ONE }]).map(({ mode, amplitude }) => ({
    mode,
    amplitude: convert(amplitude, convention),
  }));
  const c: Case = {
    guide,
    flange: convertFlange(written.flange ?? parseFlange({}), convention),
    layers: (written.layers ?? []).map((layer) => convertMaterial(layer, convention)),
    medium: medium === "conductor" ? medium : convertMaterial(medium, convention),
    ...rangeOf(written, guide),
    method: methodOf(written, incident),
    incident,
    convention,
    bare: bareNumbers(input as Record<string, unknown>),
  };
  checkResolved(c, written.ka ? "ka" : "frequency");
  return c;
}

/** Checks a case again, after a map or a fit has set its parameters. */
export function checkResolved(c: Case, rangeKey: RangeKey = "frequency"): void {
  checkSides(c.guide);
  checkFlange(c);
  checkMaterials(c);
  checkIncident(c);
  checkTolerance(c);
  checkFrequencies(c, rangeKey);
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

function rangeOf(written: WrittenCase, guide: Case["guide"]): Pick<Case, "frequency" | "ka"> {
  const {
    ka,
    guide: { standard },
  } = written;
  if (ka && written.frequency)
    throw new InputError("frequency and ka each set the range. Keep one of them.", { field: "ka" });
  if (ka) return { ka, frequency: ka.map((value) => frequencyOf({ guide }, value)) };
  const frequency = written.frequency ?? (standard && evenlySpaced(...standard.band, DEFAULT_POINTS));
  if (frequency) return { frequency, ka: frequency.map((value) => kaOf({ guide }, value)) };
  throw new InputError('a guide given by its size has no standard band. Add "frequency", or "ka".', {
    field: "frequency",
  });
}

function checkSides(guide: Case["guide"]): void {
  const [least, greatest] = LIMITS.side;
  for (const side of ["a", "b"] as const) {
    if (guide[side] >= least && guide[side] <= greatest) continue;
    const range = `${formatLength(least)} to ${formatLength(greatest)}`;
    throw new InputError(`${formatLength(guide[side])} is out of range. Give a positive length, from ${range}.`, {
      field: `guide.${side}`,
    });
  }
  const { a, b } = guide;
  if (exceeds(Math.max(a / b, b / a), LIMITS.aspect))
    throw new InputError(
      `sides of ${formatLength(a)} and ${formatLength(b)} have a/b = ${formatNumber(a / b)}. ` +
        `Keep the aspect from 1:${LIMITS.aspect} to ${LIMITS.aspect}:1.`,
      { field: "guide" },
    );
}

/** For work that brings its own frequencies: the case then needs none, even for a guide that has no standard band. */
export function checkCaseWith(input: unknown, range: Pick<CaseFile, RangeKey>): Case {
  const lacksRange = isRecord(input) && input.frequency === undefined && input.ka === undefined;
  return checkCase(lacksRange ? { ...input, ...range } : input);
}
