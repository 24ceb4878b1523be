/**
 * The products of spectra that the open side's matrix needs. Two modes' product splits by partial fractions into products
 * with the rims' own J/ξ and J′, and so does a curl's Φ∥. The integrals then grow as the count of modes, not as its square.
 */
import type { Columns } from "../../solver/backend.js";
import type { Coupling } from "../../solver/cross-section.js";
import type { Family, Potential } from "./potential.js";
import { crossFactors } from "./spectra.js";

export interface Products extends Columns {
  /** The given potentials, and then those whose P is each rim's J/ξ, and each rim's J′. */
  readonly factors: Family;
  /** Each column's two factors, end to end. */
  readonly pairs: Uint32Array;
  readonly coupling: Coupling;
}

/** Σ coefficient × P of a factor. */
type Mix = readonly (readonly [factor: number, coefficient: number])[];

function rimFactors({ rims }: Family): Potential[] {
  const zeros = rims.map(() => 0);
  const only = (own: number, size: number) =>
    rims.map(({ radius, sign }, rim) => (rim === own ? size / (sign * radius) : 0));
  return [
    ...rims.map((_, own) => ({ kappa2: 0, values: zeros, slopes: only(own, 1) })),
    ...rims.map((_, own) => ({ kappa2: 0, values: only(own, -1), slopes: zeros })),
  ].map((term) => ({ kind: "gradient", terms: [term] }));
}

const isMode = ({ terms }: Potential): boolean => terms[0].kappa2 > 0;

export function productsOf(family: Family): Products {
  const { order, rims, potentials } = family;
  const [firstValue, firstSlope] = [potentials.length, potentials.length + rims.length];

  /** A mode's P is ξ²/(ξ² − κ²) times this mix for a gradient, and 1/(ξ² − κ²) times it for a curl. */
  const numerator = ({ kind, terms: [{ kappa2, values, slopes }] }: Potential): Mix =>
    rims.map(({ radius, sign }, rim) =>
      kind === "gradient"
        ? [firstValue + rim, sign * radius * slopes[rim]]
        : [firstSlope + rim, -kappa2 * sign * radius * values[rim]],
    );
  /** The part of the product of two modes that has the first one's pole. */
  const fraction = (own: number, other: number): [Mix, Mix] => {
    const [near, far] = [own, other].map((index) => potentials[index].terms[0].kappa2);
    return [[[own, (potentials[own].kind === "gradient" ? near : 1) / (near - far)]], numerator(potentials[other])];
  };
  const parallel = potentials.map((potential, index): Mix => {
    if (potential.kind === "gradient") return [[index, 1]];
    return order > 0 ? crossFactors(family, potential).map((factor, rim) => [firstValue + rim, factor]) : [];
  });

  // K∥'s columns and K⊥'s, by their pairs of factors.
  const columns = [new Map<number, number>(), new Map<number, number>()];
  const count = firstSlope + rims.length;
  const entries = { kernels: [] as number[], places: [] as number[], coefficients: [] as number[] };
  function addProduct(kernel: number, left: Mix, right: Mix): void {
    for (const [i, a] of left) {
      for (const [j, b] of right) {
        const pair = Math.max(i, j) * count + Math.min(i, j);
        if (!columns[kernel].has(pair)) columns[kernel].set(pair, columns[kernel].size);
        entries.kernels.push(kernel);
        entries.places.push(columns[kernel].get(pair)!);
        entries.coefficients.push(a * b);
      }
    }
  }

  const ends: number[] = [];
  potentials.forEach((first, i) => {
    potentials.slice(0, i + 1).forEach((second, j) => {
      if (first.kind === "curl" || second.kind === "curl") addProduct(0, parallel[i], parallel[j]);
      if (first.kind === second.kind) {
        const kernel = first.kind === "curl" ? 1 : 0;
        if (i !== j && isMode(first) && isMode(second)) {
          addProduct(kernel, ...fraction(i, j));
          addProduct(kernel, ...fraction(j, i));
        } else addProduct(kernel, [[i, 1]], [[j, 1]]);
      }
      ends.push(entries.places.length);
    });
  });

  return {
    factors: { ...family, potentials: [...potentials, ...rimFactors(family)] },
    pairs: Uint32Array.from(
      columns.flatMap((own) => [...own.keys()].flatMap((pair) => [Math.floor(pair / count), pair % count])),
    ),
    parallel: { first: 0, count: columns[0].size },
    perpendicular: { first: columns[0].size, count: columns[1].size },
    coupling: {
      ends: Uint32Array.from(ends),
      sums: Uint32Array.from(entries.places, (place, entry) => place + entries.kernels[entry] * columns[0].size),
      coefficients: Float64Array.from(entries.coefficients),
    },
  };
}

/** row[column] += left[i] × right[j], for each column's pair (i, j). */
export function addProducts(row: Float64Array, pairs: Uint32Array, left: Float64Array, right: Float64Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    const i = 2 * pairs[at];
    const j = 2 * pairs[at + 1];
    row[at] += left[i] * right[j] - left[i + 1] * right[j + 1];
    row[at + 1] += left[i] * right[j + 1] + left[i + 1] * right[j];
  }
}
