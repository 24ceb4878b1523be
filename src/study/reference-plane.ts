/** Where along the guide, and against what impedance, a measured Γ is stated. */
import type { Case } from "../case/case.js";
import { crossSectionOf, kaOf, lineImpedance } from "../case/guide.js";
import { InputError } from "../case/input-error.js";
import { formatLength, formatNumber } from "../case/units.js";
import { add, complexAt, div, exp, mul, ONE, pack, scale, unpack, type Complex } from "../math/complex.js";
import { materialAt } from "../physics/material.js";
import { propagationConstant } from "../physics/modes.js";
import { referenceWarnings, type Measurement } from "./measurement.js";
import { completed, entryOf, measuredEntries, placeOf, renormalisedPair } from "./two-port.js";

/** In nepers, there and back: 200 dB. */
const MAX_LOSS = 23;
/** Impedances that differ by less than this share are the same one, rounded. */
const SAME_IMPEDANCE = 1e-5;

/** e^{+2γd} at each frequency, with the γ of the first incident mode. */
export function roundTrips(c: Case, frequency: Float64Array, distance: number): Complex[] {
  const field = "referencePlane";
  if (!Number.isFinite(distance)) throw new InputError("a finite length is needed, in metres.", { field });
  if (distance === 0) return Array.from(frequency, () => ONE);
  const cutoff = crossSectionOf(c).cutoff(c.incident[0].mode);
  return Array.from(frequency, (value) => {
    const constant = propagationConstant(cutoff, kaOf(c, value), materialAt(c.guide.filling, value));
    const roundTrip = scale(constant, (2 * distance) / c.guide.a);
    if (Math.abs(roundTrip[0]) < MAX_LOSS && Number.isFinite(roundTrip[1])) return exp(roundTrip);
    const length = formatLength(Math.abs(distance));
    throw new InputError(`no wave gets through ${length} of this guide. Check the length and its unit.`, { field });
  });
}

/** Γ at the aperture, for e^{+jωt}, from a measurement made `distance` metres back along the guide. */
export function moveToAperture(
  c: Case,
  { frequency, gamma }: Pick<Measurement, "frequency" | "gamma">,
  distance: number,
): Float64Array {
  if (distance === 0) return gamma.slice();
  return pack(roundTrips(c, frequency, distance).map((turn, point) => mul(complexAt(gamma, point), turn)));
}

/** In ohms. A file's reference is real, and so is the one that a coax's Touchstone carries. */
const referenceOf = (c: Case, frequency: number) => lineImpedance(c, frequency)?.[0];

/** The reflection ρ at a step between two real impedances. It is 0 for hollow guides, which have none. */
const stepOf = (from = 1, to = 1) => (from - to) / (from + to);

/** (Γ + ρ)/(1 + ρΓ): a load of Γ, seen through a step of impedance that reflects ρ. */
export const behindStep = (gamma: Complex, step: Complex): Complex => div(add(gamma, step), add(ONE, mul(step, gamma)));

/** For each frequency, the step from the line of one case to that of another. */
export const stepsBetween = (from: Case, to: Case, frequency: Float64Array) =>
  frequency.map((value) => stepOf(referenceOf(from, value), referenceOf(to, value)));

/** Renormalises a pair's matrix to its lines. That needs all four entries, so missing ones are filled by symmetry meanwhile. */
function pairInLines(c: Case, frequency: Float64Array, given: Float64Array, impedances: readonly number[]) {
  const stepsAt = (point: number) => impedances.map((own) => stepOf(own, referenceOf(c, frequency[point])));
  const converted = renormalisedPair(completed(given), stepsAt);
  const known = measuredEntries(given).map((entry) => placeOf(0, entry));
  const coupling = converted.map((part, at) => (known.includes((at >> 1) % 4) ? part : 0));
  const { element } = c.array!.excitation;
  return { coupling, gamma: entryOf(coupling, { i: element, j: element }) };
}

/** A coax's data are referred to the file's impedance. A hollow guide's are its mode's own, whatever the file says. */
export function referredToLine(c: Case, measurement: Measurement): Measurement {
  const { frequency, gamma, coupling, impedance, twoPort, warnings } = measurement;
  const ohms = (value: number) => `${formatNumber(value, 4)} Ω`;
  const line = referenceOf(c, frequency[frequency.length >> 1]);
  if (line === undefined) return { ...measurement, warnings: [...warnings, ...referenceWarnings(c, measurement)] };
  if (impedance === undefined) return measurement;
  const impedances = [impedance, twoPort?.impedance ?? impedance];
  if (impedances.every((own) => Math.abs(own - line) <= SAME_IMPEDANCE * line)) return measurement;
  const stated = [...new Set(impedances.map(ohms))].join(" and ");
  const warning = `The file's data are referred to ${stated}, and were converted to the line's ${ohms(line)}.`;
  if (coupling)
    return { ...measurement, ...pairInLines(c, frequency, coupling, impedances), warnings: [...warnings, warning] };
  const converted = unpack(gamma).map((value, at) =>
    behindStep(value, [stepOf(impedance, referenceOf(c, frequency[at])), 0]),
  );
  const others = c.array ? " The array's other lines are taken to end in their own impedance." : "";
  return { ...measurement, gamma: pack(converted), warnings: [...warnings, warning + others] };
}
