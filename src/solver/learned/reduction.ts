/** One level of the ladder, for one model: its matrices at the kernel snapshots, and the few real fields that it needs. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { asComplex, transposed } from "../../math/complex.js";
import { multiplyTransposed, symmetricTimes } from "../../math/dense.js";
import { pairCount, pairIndex } from "../../math/symmetric.js";
import type { OrderSolution } from "../converged/converged-solver.js";
import type { KeptMode } from "../converged/galerkin.js";
import type { KernelInterpolation } from "./interpolation.js";
import { SIDES, type LevelTable } from "./table.js";

/** A direction that weighs less than this in every solution moves Γ by about its square. */
const NEGLIGIBLE = 1e-6;
/** The share of the fields, the weakest, that the check leaves out. */
const CHECKED_SHARE = 0.2;

interface Snapshot {
  readonly g: Float64Array;
  /** Vᵀ G V as its pairs, for as many of the fields as it has met. */
  projected: Float64Array;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export class Reduction {
  /** By side. */
  private readonly snapshots: Snapshot[][] = SIDES.map(() => []);
  /** The fields are orthonormal once each unknown is multiplied by this: the root of G's diagonal. */
  private sizes?: Float64Array;
  private readonly units: Float64Array[] = [];
  /** Every solution's real and imaginary parts, in terms of the fields. */
  private readonly coordinates: number[][] = [];

  constructor(
    private readonly unknowns: number,
    private readonly kept: readonly KeptMode[],
  ) {}

  get fieldCount(): number {
    return this.units.length;
  }

  setSnapshot(side: number, place: number, g: Float64Array): void {
    this.snapshots[side][place] = { g, projected: new Float64Array() };
  }

  /** The fields are real, so that Vᵀ G V stays symmetric and Γ stationary. */
  addSolution({ coefficients, sizes }: OrderSolution): void {
    this.sizes ??= sizes;
    for (const column of coefficients) {
      const parts = [0, 1].map((part) => this.sizes!.map((size, at) => size * column[2 * at + part]));
      const norm = Math.sqrt(dot(parts[0], parts[0]) + dot(parts[1], parts[1]));
      if (norm > 0 && norm < Infinity) for (const part of parts) this.addDirection(part.map((value) => value / norm));
    }
  }

  table(sides: readonly KernelInterpolation[]): LevelTable {
    const fields = this.units.map((unit) => unit.map((value, at) => value / this.sizes![at]));
    const order = fields.length;
    this.project(fields);
    const rotation = this.principalAxes();
    const snapshotCount = this.snapshots.flat().length;
    const weights = new Float64Array(2 * pairCount(order) * snapshotCount);
    let first = 0;
    this.snapshots.forEach((snapshots, side) => {
      const { length } = snapshots;
      const own = sides[side].weightsFor(rotated(snapshots, rotation));
      for (let pair = 0; pair < pairCount(order); pair++) {
        weights.set(own.subarray(2 * pair * length, 2 * (pair + 1) * length), 2 * (pair * snapshotCount + first));
      }
      first += length;
    });
    const overlaps = this.kept.flatMap((port) => {
      const plain = Float64Array.from(fields, (field) => dot(field, port.overlaps));
      return rotation.map((axis) => dot(axis, plain));
    });
    const checked = Math.max(2 * this.kept.length, Math.round(CHECKED_SHARE * order));
    return { order, checkOrder: Math.max(0, order - checked), weights, overlaps: Float64Array.from(overlaps) };
  }

  private addDirection(rest: Float64Array): void {
    const coordinates = this.units.map(() => 0);
    // Twice, as what is left may be tiny.
    for (let pass = 0; pass < 2; pass++) {
      this.units.forEach((unit, place) => {
        const share = dot(unit, rest);
        coordinates[place] += share;
        for (let at = 0; at < rest.length; at++) rest[at] -= share * unit[at];
      });
    }
    const norm = Math.sqrt(dot(rest, rest));
    if (norm > NEGLIGIBLE) {
      this.units.push(rest.map((value) => value / norm));
      coordinates.push(norm);
    }
    this.coordinates.push(coordinates);
  }

  private project(fields: readonly Float64Array[]): void {
    const order = fields.length;
    const all = asComplex(...fields);
    for (const snapshot of this.snapshots.flat()) {
      const known = Math.floor(Math.sqrt(snapshot.projected.length));
      if (known === order) continue;
      const rows = multiplyTransposed(symmetricTimes(snapshot.g, fields.slice(known)).slice(), all, this.unknowns);
      const projected = new Float64Array(2 * pairCount(order));
      projected.set(snapshot.projected);
      for (let i = known; i < order; i++) {
        const start = 2 * (i - known) * order;
        projected.set(rows.subarray(start, start + 2 * (i + 1)), 2 * pairCount(i));
      }
      snapshot.projected = projected;
    }
  }

  /** The solutions' singular vectors in terms of the fields, the heaviest first. */
  private principalAxes(): Float64Array[] {
    const solutions = new Matrix(this.coordinates.map((own) => this.units.map((_, at) => own[at] ?? 0)));
    const { eigenvectorMatrix } = new EigenvalueDecomposition(solutions.transpose().mmul(solutions), {
      assumeSymmetric: true,
    });
    return this.units.map((_, axis) => Float64Array.from(eigenvectorMatrix.getColumn(axis))).reverse();
  }
}

/** T G Tᵀ of each snapshot, as [pair][snapshot]. */
function rotated(snapshots: readonly Snapshot[], rotation: readonly Float64Array[]): Float64Array {
  const order = rotation.length;
  const whole = new Float64Array(2 * snapshots.length * order * order);
  snapshots.forEach(({ projected }, snapshot) => {
    for (let i = 0, to = 2 * snapshot * order * order; i < order; i++) {
      for (let j = 0; j < order; j++, to += 2) {
        whole[to] = projected[2 * pairIndex(i, j)];
        whole[to + 1] = projected[2 * pairIndex(i, j) + 1];
      }
    }
  });
  const axes = asComplex(...rotation);
  const turned = multiplyTransposed(transposed(multiplyTransposed(whole, axes, order), order, order), axes, order);
  const pairs = new Float64Array(2 * pairCount(order) * snapshots.length);
  for (let i = 0, to = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) {
      for (let from = 2 * (i * order + j); from < turned.length; from += 2 * order * order, to += 2) {
        pairs[to] = turned[from];
        pairs[to + 1] = turned[from + 1];
      }
    }
  }
  return pairs;
}
