/**
 * Empirical interpolation of one side's kernels. They stay near the span of those at a few pivot points, and their
 * values at as many pivot rows say where in it: K(p) ≈ Σ θ_m K(p_m).
 */
import { complexAt, concatenated, div, pack, scale, setComplex, subtractMultiple, ONE } from "../../math/complex.js";
import { combinations, multiplyTransposed } from "../../math/dense.js";
import type { PointBatch } from "../../physics/points.js";
import { checkedProbes, squaredSize, writeKernels, type DenseProbes } from "./probes.js";
import type { SideTable } from "./table.js";

/** A point's kernels, and what the span leaves of them. */
interface Remainder {
  readonly point: PointBatch;
  readonly kernels: Float64Array;
  /** At each row of the probes, and then −θ. */
  rest: Float64Array;
  /** 1 over each row's squared size. */
  readonly weights: Float64Array;
}

/** A smaller misfit than this is rounding, and as a pivot would ruin the others. */
const LEAST_PIVOT = 1e-10;

function lengthened(values: Float64Array): Float64Array {
  const longer = new Float64Array(values.length + 2);
  longer.set(values);
  return longer;
}

/** The worst row, and its misfit. That is not finite if any kernel is not. */
function worstRow({ rest, weights }: Remainder): { row: number; misfit: number } {
  let [row, most, total] = [0, 0, 0];
  for (let at = 0; at < weights.length; at++) {
    const square = (rest[2 * at] ** 2 + rest[2 * at + 1] ** 2) * weights[at];
    if (square > most) [row, most] = [at, square];
    total += square;
  }
  return { row, misfit: Math.sqrt(Number.isFinite(total) ? most : total) };
}

/** It never changes, so that learning which is cancelled leaves no trace. */
export class KernelSpan {
  private compiled?: SideTable;

  constructor(
    readonly probes: DenseProbes,
    private readonly pivots: readonly Pick<Remainder, "point" | "kernels">[] = [],
    private readonly rows: readonly number[] = [],
    /** For each pivot row: the kernels that are 1 there and 0 at the others, and then their θ. */
    private readonly cardinals: readonly Float64Array[] = [],
  ) {}

  /** One point each. */
  get points(): PointBatch[] {
    return this.pivots.map(({ point }) => point);
  }

  /** θ of each point. */
  shares(points: readonly PointBatch[]): Float64Array[] {
    return this.remainders(points).map(({ rest }) => rest.slice(2 * this.probes.places.length).map((value) => -value));
  }

  /** For rows of values at the pivot points, each linear in the kernels: the weights of the kernels at the pivot rows. */
  weightsFor(values: Float64Array): Float64Array {
    const { length } = this.rows;
    const { places } = this.probes;
    const inverse = concatenated(this.cardinals.map((column) => column.subarray(2 * places.length)));
    const kernels = pack(this.pivots.flatMap(({ kernels }) => this.rows.map((row) => complexAt(kernels, places[row]))));
    const weights = multiplyTransposed(values, inverse, length).slice();
    // The inverse is as large as the last pivot is small, and so is its rounding. One refinement removes that.
    const residual = multiplyTransposed(weights, kernels, length).map((value, at) => values[at] - value);
    return multiplyTransposed(residual, inverse, length).map((step, at) => weights[at] + step);
  }

  get table(): SideTable {
    if (this.compiled) return this.compiled;
    const { probes, rows } = checkedProbes(this.probes, this.rows);
    const pivots = Uint32Array.from(this.rows, (row) => probes.places[rows.indexOf(row)]);
    return (this.compiled = { probes, pivots, cardinals: this.cardinalsAt([...rows, ...this.shareRows]) });
  }

  /** Takes the worst point as a pivot until each is within its aim and `spread`, or there are `most` pivots. */
  extended(points: readonly PointBatch[], aims: readonly number[], spread: number, most: number): KernelSpan {
    let span = new KernelSpan(this.probes, this.pivots, this.rows, this.cardinals);
    span.compiled = this.compiled;
    let open = this.remainders(points).map((remainder, at) => ({ remainder, aim: Math.max(aims[at], LEAST_PIVOT) }));
    while (span.rows.length < most) {
      const excesses = open.map(({ remainder, aim }) => {
        const { misfit } = worstRow(remainder);
        const shares = remainder.rest.subarray(2 * this.probes.places.length);
        return Math.max(misfit / aim, misfit > LEAST_PIVOT ? Math.hypot(...shares) / spread : 0);
      });
      open = open.filter((_, at) => Number.isFinite(excesses[at]));
      const finite = excesses.filter(Number.isFinite);
      const worst = Math.max(...finite);
      if (!(worst > 1)) break;
      span = span.with(open.splice(finite.indexOf(worst), 1)[0].remainder);
      const [row, cardinal] = [span.rows[span.rows.length - 1], span.cardinals[span.rows.length - 1]];
      for (const { remainder } of open) {
        remainder.rest = lengthened(remainder.rest);
        subtractMultiple(remainder.rest, complexAt(remainder.rest, row), cardinal);
      }
    }
    return span;
  }

  /** The span of the same points, watched at other probes. */
  movedTo(probes: DenseProbes): KernelSpan {
    return this.points.reduce((span, point) => span.with(span.remainders([point])[0]), new KernelSpan(probes));
  }

  private get shareRows(): number[] {
    return this.rows.map((_, pivot) => this.probes.places.length + pivot);
  }

  /** [row][pivot]. */
  private cardinalsAt(rows: readonly number[]): Float64Array {
    const values = new Float64Array(2 * rows.length * this.rows.length);
    let to = 0;
    for (const row of rows) {
      for (const column of this.cardinals) {
        values[to++] = column[2 * row];
        values[to++] = column[2 * row + 1];
      }
    }
    return values;
  }

  private with(remainder: Remainder): KernelSpan {
    const { row } = worstRow(remainder);
    const rest = lengthened(remainder.rest);
    rest[rest.length - 2] = 1;
    const added = new Float64Array(rest.length);
    subtractMultiple(added, div([-1, 0], complexAt(rest, row)), rest);
    setComplex(added, row, ONE);
    const others = this.cardinals.map(lengthened);
    for (const other of others) subtractMultiple(other, complexAt(other, row), added);
    const { point, kernels } = remainder;
    return new KernelSpan(this.probes, [...this.pivots, { point, kernels }], [...this.rows, row], [...others, added]);
  }

  private remainders(points: readonly PointBatch[]): Remainder[] {
    const { probes, rows, cardinals } = this;
    const { places } = probes;
    const all = points.map((point) => {
      const kernels = new Float64Array(2 * probes.xi2.length);
      writeKernels(probes, point, 0, kernels);
      return kernels;
    });
    const factors = all.map((kernels) => pack(rows.map((row) => scale(complexAt(kernels, places[row]), -1))));
    const rests =
      rows.length > 0 ? combinations(cardinals, factors) : all.map(() => new Float64Array(2 * places.length));
    return all.map((kernels, at) => {
      const rest = rests[at];
      const weights = new Float64Array(places.length);
      for (let row = 0; row < places.length; row++) {
        rest[2 * row] += kernels[2 * places[row]];
        rest[2 * row + 1] += kernels[2 * places[row] + 1];
        weights[row] = 1 / squaredSize(probes, kernels, row);
      }
      return { point: points[at], kernels, rest, weights };
    });
  }
}
