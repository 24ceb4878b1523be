/** The S matrix of a pair, packed as [point][i][j]. */
import { add, complexAt, div, mul, ONE, pack, scale, sub, type Complex } from "../math/complex.js";
import { indices } from "../math/indices.js";

/** The wave that leaves through guide i when guide j is driven, both from 0. */
export interface Entry {
  /** With ports from 1, as "S21". */
  readonly name: string;
  readonly i: number;
  readonly j: number;
}

/** In Touchstone's order. */
export const ENTRIES: readonly Entry[] = [
  { name: "S11", i: 0, j: 0 },
  { name: "S21", i: 1, j: 0 },
  { name: "S12", i: 0, j: 1 },
  { name: "S22", i: 1, j: 1 },
];

/** The index of an entry among the packed complex values. */
export const placeOf = (point: number, { i, j }: Pick<Entry, "i" | "j">): number => 4 * point + 2 * i + j;

export const entryOf = (coupling: Float64Array, entry: Pick<Entry, "i" | "j">): Float64Array =>
  pack(indices(coupling.length / 8).map((point) => complexAt(coupling, placeOf(point, entry))));

/** Those that are not 0 throughout. */
export const measuredEntries = (coupling: Float64Array): Entry[] =>
  ENTRIES.filter((entry) => entryOf(coupling, entry).some((part) => part !== 0));

/** With each entry that was not measured set to the one that equals it in a pair: S22 = S11, and S12 = S21. */
export function completed(coupling: Float64Array): Float64Array {
  const known = measuredEntries(coupling).map((entry) => placeOf(0, entry));
  // Bits 1 and 2 of an index are j and i, so `at ^ 6` swaps the two ports.
  return coupling.map((value, at) => (known.includes((at >> 1) % 4) ? value : coupling[at ^ 6]));
}

/**
 * S′ = K (ρ + S)(I + ρS)⁻¹ K⁻¹, with K = (1 − ρ²)^−½. `stepsAt` gives each port's ρ = (old − new)/(old + new), of its
 * reference impedances.
 */
export function renormalisedPair(coupling: Float64Array, stepsAt: (point: number) => readonly number[]): Float64Array {
  const matrices = indices(coupling.length / 8).flatMap((point): Complex[] => {
    const [s11, s12, s21, s22] = indices(4, 4 * point).map((at) => complexAt(coupling, at));
    const [p, q] = stepsAt(point);
    const [first, second, loop] = [add(ONE, scale(s11, p)), add(ONE, scale(s22, q)), mul(s12, s21)];
    const through = Math.sqrt((1 - p * p) * (1 - q * q));
    return [
      sub(mul(add(s11, [p, 0]), second), scale(loop, q)),
      scale(s12, through),
      scale(s21, through),
      sub(mul(add(s22, [q, 0]), first), scale(loop, p)),
    ].map((value) => div(value, sub(mul(first, second), scale(loop, p * q))));
  });
  return pack(matrices);
}
