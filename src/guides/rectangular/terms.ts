/**
 * Partial fractions write every product u_m u_m′ with the squares u_m² and the products u_m u_r with one reference
 * index r. The integrals then grow with the number of modes and not with its square, and each decays as a true pair
 * does, so that f32 can hold it.
 */
import type { Mode } from "../../physics/modes.js";
import type { AxisTerms } from "../../solver/backend.js";
import type { Coupling } from "../../solver/cross-section.js";
import { modeAmplitudes } from "./modes.js";

/** The reference is `indices[0]`: the lowest index but 0. Squares come first, then the products with the reference. */
function axisTerms(used: readonly number[], side: number): AxisTerms {
  const indices = [...new Set(used)].sort((a, b) => (a || Infinity) - (b || Infinity));
  const squares = indices.map((_, place) => [place, place] as const);
  const products = indices.map((_, place) => [place, 0] as const).slice(1);
  return { side, indices, terms: [...squares, ...products] };
}

export function termsOf(modes: readonly Mode[], height: number): { x: AxisTerms; y: AxisTerms } {
  const along = (index: "m" | "n") => modes.map((mode) => mode[index]);
  return { x: axisTerms(along("m"), 1), y: axisTerms(along("n"), height) };
}

/** u_m u_m′ as [term, coefficient]s: ((r² − m²) u_m u_r − (r² − m′²) u_m′ u_r)/(m′² − m²). */
function expand({ indices }: AxisTerms, m: number, other: number): [number, number][] {
  if (m === other) return [[indices.indexOf(m), 1]];
  const [reference] = indices;
  const share = (own: number, second: number): [number, number][] =>
    own === reference
      ? []
      : [[indices.length + indices.indexOf(own) - 1, (reference ** 2 - own ** 2) / (second ** 2 - own ** 2)]];
  return [...share(m, other), ...share(other, m)];
}

/** With F̃ = (X κx, Y κy) u v: Φ∥ = ξ u v (X cos²ψ + Y sin²ψ) and Φ⊥ = ξ u v (Y − X) cos ψ sin ψ. */
export function couplingOf(modes: readonly Mode[], x: AxisTerms, y: AxisTerms): Coupling {
  const terms = x.terms.length * y.terms.length;
  const factors = modes.map((mode) => {
    const amplitude = modeAmplitudes(mode, y.side);
    return { X: (amplitude.x * mode.n * Math.PI) / y.side, Y: amplitude.y * mode.m * Math.PI };
  });
  const ends: number[] = [];
  const sums: number[] = [];
  const coefficients: number[] = [];
  factors.forEach((a, i) => {
    factors.slice(0, i + 1).forEach((b, j) => {
      const bySum = [a.X * b.X, a.X * b.Y + a.Y * b.X, a.Y * b.Y, (a.Y - a.X) * (b.Y - b.X)];
      for (const [yTerm, yShare] of expand(y, modes[i].n, modes[j].n)) {
        for (const [xTerm, xShare] of expand(x, modes[i].m, modes[j].m)) {
          bySum.forEach((factor, sum) => {
            if (factor === 0) return;
            sums.push(sum * terms + yTerm * x.terms.length + xTerm);
            coefficients.push(factor * xShare * yShare);
          });
        }
      }
      ends.push(sums.length);
    });
  });
  return { ends: Uint32Array.from(ends), sums: Uint32Array.from(sums), coefficients: Float64Array.from(coefficients) };
}
