/** What a measurement is of, when its case is an array: a pair's whole matrix, or one element's reflection. */
import type { Case } from "../case/case.js";
import { InputError } from "../case/input-error.js";
import { formatNumber } from "../case/units.js";
import { counted } from "../case/wording.js";
import { abs, distance, sizesOf, unpack } from "../math/complex.js";
import { rootMeanSquare, sum } from "../math/statistics.js";
import { isExcited } from "../physics/excitation.js";
import { describePoints } from "./frequencies.js";
import type { Measurement } from "./measurement.js";
import { ENTRIES, entryOf, measuredEntries, placeOf, type Entry } from "./two-port.js";

/** S21 and S12 may differ by noise, and by this share of their size. */
const RECIPROCAL = { noise: 0.01, share: 0.1 };
/** A calibrated measurement of a passive pair returns less than this of the power that is sent in. */
const PASSIVE_POWER = 1.1;

export const isPair = ({ array }: Pick<Case, "array">): boolean => array?.positions.length === 2;

/** The one-line summary of what the case uses of a file: a pair uses the whole two-port. */
export const summaryFor = (c: Pick<Case, "array">, { summary, twoPort }: Measurement): string | undefined =>
  (isPair(c) ? twoPort?.summary : undefined) ?? summary;

function matrixWarnings(frequency: Float64Array, coupling: Float64Array, entries: readonly Entry[]): string[] {
  const [forward, backward = forward] = entries
    .filter(({ i, j }) => i !== j)
    .map((one) => unpack(entryOf(coupling, one)));
  if (!forward) return [];
  const gap = rootMeanSquare(forward.map((value, at) => distance(value, backward[at])));
  const sizes = sizesOf(coupling);
  const power = (point: number, j: number) => sum([0, 1].map((i) => sizes[placeOf(point, { i, j })] ** 2));
  const active = [...frequency.keys()].filter((point) => Math.max(power(point, 0), power(point, 1)) > PASSIVE_POWER);
  return [
    gap > RECIPROCAL.noise + RECIPROCAL.share * rootMeanSquare(forward.map(abs)) &&
      `S21 and S12 differ by ${formatNumber(gap, 2)} rms, and a pair is reciprocal. Check the two-port calibration.`,
    active.length > 0 &&
      `At ${describePoints(frequency, active)}, more power leaves the two ports than is sent in. Check the calibration.`,
  ].filter((warning) => warning !== false);
}

/** Makes a case and a measurement agree: the array is driven as it was measured, and only a pair keeps `coupling`. */
export function matched(c: Case, given: Measurement): { c: Case; measurement: Measurement } {
  const { coupling, twoPort, ports, port, ...reflection } = given;
  if (!c.array) return { c, measurement: reflection };
  const { positions, excitation } = c.array;
  const noting = (...more: string[]) => ({ ...reflection, warnings: [...given.warnings, ...more] });
  if (!coupling && !ports && !port) {
    const note = `The data are taken as the active reflection of element ${excitation.element}, under the case's excitation.`;
    return { c, measurement: isExcited(excitation) ? noting(note) : reflection };
  }
  const drivenAlone = (element: number): Case => ({ ...c, array: { ...c.array!, excitation: { element } } });
  const unused = isExcited(excitation)
    ? ["S parameters are for one guide driven at a time, so the case's excitation is not used."]
    : [];

  if (coupling && isPair(c)) {
    const entries = measuredEntries(coupling);
    const reflections = entries.filter(({ i, j }) => i === j);
    const own = reflections.find(({ i }) => i === excitation.element) ?? reflections[0];
    if (!own) throw new InputError("S11 and S22 are 0 throughout. Give at least one.", { field: "measured.coupling" });
    const missing = ENTRIES.filter((entry) => !entries.includes(entry));
    const notes = twoPort?.warnings ?? missing.map(({ name }) => `${name} is left out: it is 0 throughout.`);
    const measurement = noting(...notes, ...matrixWarnings(given.frequency, coupling, entries), ...unused);
    return { c: drivenAlone(own.i), measurement: { ...measurement, gamma: entryOf(coupling, own), coupling, twoPort } };
  }
  if (port && port > positions.length)
    throw new InputError(`the array has ${counted(positions.length, "aperture")}, so it has no port ${port}.`, {
      field: "port",
    });
  const rest =
    "Only S11 is used, as the reflection of the first aperture. Transmission needs a pair and a two-port file.";
  return { c: drivenAlone((port ?? 1) - 1), measurement: noting(...(port ? [] : [rest]), ...unused) };
}

export const noStandardsForArrays = (): InputError =>
  new InputError(
    "they make a one-port calibration of one aperture, which cannot correct an array or its transmission. " +
      "Calibrate the analyser at the guides, and give the reference plane.",
    { field: "standards" },
  );
