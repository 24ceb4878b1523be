/**
 * One point's equations on a few fields. Eliminating the fields from [G O; Oᵀ 0] leaves −S = −Oᵀ G⁻¹ O, and then the
 * ports' equations are own·S H + mismatch·H = 2·drive·α. There is no pivoting, so the first fields alone give their S on the way.
 */
import { solveSystems } from "../../math/dense.js";
import { pairCount } from "../../math/symmetric.js";
import { isHighImpedance, FACTOR } from "../../physics/medium.js";
import type { LevelTable } from "./table.js";

export class SmallSystem {
  /** [reflected port][incident port], on all the fields and on the check's. */
  readonly reflections: Float64Array;
  readonly checkReflections: Float64Array;
  /** The pairs of the bordered matrix, which become those of L in L D Lᵀ. */
  private readonly factors: Float64Array;
  /** The row in hand of L D. */
  private readonly scaled: Float64Array;
  private readonly reciprocals: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly field: Float64Array;
  /** S, and the ports' augmented system, whose right-hand side becomes H. */
  private readonly s: Float64Array;
  private readonly system: Float64Array;

  constructor(
    private readonly level: LevelTable,
    private readonly ports: number,
  ) {
    const { order } = level;
    [this.reflections, this.checkReflections, this.s] = [0, 1, 2].map(() => new Float64Array(2 * ports * ports));
    [this.scaled, this.reciprocals, this.diagonal, this.field] = [0, 1, 2, 3].map(() => new Float64Array(2 * order));
    this.factors = new Float64Array(2 * pairCount(order + ports));
    this.system = new Float64Array(4 * ports * ports);
  }

  /** G's pairs are in `sums` from `start`, and each port's `writeModeEquation` factors in `equations`. */
  solve(sums: Float64Array, start: number, equations: readonly Float64Array[], zr: number, zi: number): void {
    this.factorise(sums, start);
    this.reflect(this.level.checkOrder, equations, zr, zi, this.checkReflections);
    this.reflect(this.level.order, equations, zr, zi, this.reflections);
  }

  /** Σ |f_i|² |G_ii| when one port is sent in: the field's energy, were nothing to cancel. */
  energy(port: number): number {
    const { factors, field, system, ports, diagonal } = this;
    const { order } = this.level;
    field.fill(0);
    let energy = 0;
    for (let i = order + ports - 1; i >= 0; i--) {
      // Lᵀ f = L_border H, from the last row up.
      const from = 2 * ((i - order) * 2 * ports + ports + port);
      const re = i < order ? field[2 * i] : -system[from];
      const im = i < order ? field[2 * i + 1] : -system[from + 1];
      if (i < order) energy += (re * re + im * im) * Math.sqrt(diagonal[2 * i] ** 2 + diagonal[2 * i + 1] ** 2);
      for (let to = 0, at = 2 * pairCount(i), end = 2 * Math.min(i, order); to < end; to += 2, at += 2) {
        field[to] -= factors[at] * re - factors[at + 1] * im;
        field[to + 1] -= factors[at] * im + factors[at + 1] * re;
      }
    }
    return energy;
  }

  private factorise(sums: Float64Array, start: number): void {
    const { factors, scaled, reciprocals, diagonal } = this;
    const { order, overlaps } = this.level;
    for (let i = 0; i < order + this.ports; i++) {
      const row = i * (i + 1);
      const last = Math.min(i, order - 1);
      for (let j = 0; j <= last; j++) {
        let re = i < order ? sums[start + row + 2 * j] : overlaps[(i - order) * order + j];
        let im = i < order ? sums[start + row + 2 * j + 1] : 0;
        for (let k = 0, at = j * (j + 1); k < 2 * j; k += 2, at += 2) {
          re -= scaled[k] * factors[at] - scaled[k + 1] * factors[at + 1];
          im -= scaled[k] * factors[at + 1] + scaled[k + 1] * factors[at];
        }
        if (j === i) {
          diagonal[2 * i] = sums[start + row + 2 * i];
          diagonal[2 * i + 1] = sums[start + row + 2 * i + 1];
          factors[row + 2 * i] = re;
          factors[row + 2 * i + 1] = im;
          const inverse = 1 / (re * re + im * im);
          reciprocals[2 * i] = re * inverse;
          reciprocals[2 * i + 1] = -im * inverse;
        } else {
          scaled[2 * j] = re;
          scaled[2 * j + 1] = im;
          factors[row + 2 * j] = re * reciprocals[2 * j] - im * reciprocals[2 * j + 1];
          factors[row + 2 * j + 1] = re * reciprocals[2 * j + 1] + im * reciprocals[2 * j];
        }
      }
    }
  }

  /** S = Σ L_pk D_k L_qk over the first `fields`. */
  private writeS(fields: number): void {
    const { factors, s, ports } = this;
    const { order } = this.level;
    for (let p = 0, to = 0; p < ports; p++) {
      for (let q = 0; q < ports; q++, to += 2) {
        let re = 0;
        let im = 0;
        for (let k = 0, a = 2 * pairCount(order + p), b = 2 * pairCount(order + q); k < fields; k++, a += 2, b += 2) {
          const pr = factors[a] * factors[b] - factors[a + 1] * factors[b + 1];
          const pi = factors[a] * factors[b + 1] + factors[a + 1] * factors[b];
          const d = k * (k + 3);
          re += pr * factors[d] - pi * factors[d + 1];
          im += pr * factors[d + 1] + pi * factors[d];
        }
        s[to] = re;
        s[to + 1] = im;
      }
    }
  }

  private reflect(
    fields: number,
    equations: readonly Float64Array[],
    zr: number,
    zi: number,
    target: Float64Array,
  ): void {
    const { s, system, ports } = this;
    this.writeS(fields);
    for (let p = 0; p < ports; p++) {
      const own = equations[p];
      for (let q = 0, from = 2 * p * ports, to = 4 * p * ports; q < ports; q++, from += 2, to += 2) {
        const same = p === q ? 1 : 0;
        system[to] = own[FACTOR.own] * s[from] - own[FACTOR.own + 1] * s[from + 1] + same * own[FACTOR.mismatch];
        system[to + 1] =
          own[FACTOR.own] * s[from + 1] + own[FACTOR.own + 1] * s[from] + same * own[FACTOR.mismatch + 1];
        system[to + 2 * ports] = 2 * same * own[FACTOR.drive];
        system[to + 2 * ports + 1] = 2 * same * own[FACTOR.drive + 1];
      }
    }
    if (ports > 1) solveSystems(system, ports, 2 * ports);
    else divideInPlace(system);
    // At high impedance H lacks F/Z, which cancels F.
    const rest = isHighImpedance(zr, zi) ? 0 : 1;
    for (let p = 0, to = 0; p < ports; p++) {
      for (let q = 0; q < ports; q++, to += 2) {
        let re = p === q ? -1 : 0;
        let im = 0;
        for (let k = 0, from = 2 * p * ports, h = 2 * (ports + q); k < ports; k++, from += 2, h += 4 * ports) {
          const cr = rest * s[from] - (k === p ? zr : 0);
          const ci = rest * s[from + 1] - (k === p ? zi : 0);
          re += cr * system[h] - ci * system[h + 1];
          im += cr * system[h + 1] + ci * system[h];
        }
        target[to] = re;
        target[to + 1] = im;
      }
    }
  }
}

/** Solves a system of order 1, for which a call to the general solver would cost more than all the rest. */
function divideInPlace(system: Float64Array): void {
  const inverse = 1 / (system[0] ** 2 + system[1] ** 2);
  const re = (system[2] * system[0] + system[3] * system[1]) * inverse;
  system[3] = (system[3] * system[0] - system[2] * system[1]) * inverse;
  system[2] = re;
}
