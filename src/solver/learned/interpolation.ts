/**
 * Empirical interpolation of one side's kernels. They stay near the span of those at a few snapshot points, and their
 * values at as many interpolation nodes say where in it: K(p) ≈ Σ θ_m K(p_m).
 */
import {
  abs,
  complexAt,
  concatenated,
  div,
  pack,
  scale,
  setComplex,
  subtractMultiple,
  ONE,
  type Complex,
} from "../../math/complex.js";
import { combinations, multiplyTransposed } from "../../math/dense.js";
import type { PointBatch } from "../../physics/points.js";
import { checkedNodes, squaredSize, writeKernels, type DenseNodes } from "./nodes.js";
import type { SideTable } from "./table.js";

/** A point's kernels, and what the span leaves of them. */
interface Remainder {
  readonly point: PointBatch;
  readonly kernels: Float64Array;
  /** At each row of the nodes, and then −θ. */
  rest: Float64Array;
  /** 1 over each row's squared size. */
  readonly weights: Float64Array;
}

/** A span with another snapshot, and what that does to a cardinal or a remainder. */
interface Step {
  readonly span: KernelInterpolation;
  update(values: Float64Array): Float64Array;
}

/** A smaller misfit than this is rounding, and as a snapshot would ruin the others. */
const LEAST_MISFIT = 1e-10;

function lengthened(values: Float64Array): Float64Array {
  const longer = new Float64Array(values.length + 2);
  longer.set(values);
  return longer;
}

function divided(values: Float64Array, divisor: Complex): Float64Array {
  const quotients = new Float64Array(values.length);
  subtractMultiple(quotients, div([-1, 0], divisor), values);
  return quotients;
}

/** Takes from the values their own at `row` times `unit`, in place. */
function eliminated(values: Float64Array, row: number, unit: Float64Array): Float64Array {
  subtractMultiple(values, complexAt(values, row), unit);
  return values;
}

/** The worst row, and its misfit. That is not finite if any kernel is not. */
function worstRow({ rest, weights }: Pick<Remainder, "rest" | "weights">): { row: number; misfit: number } {
  let [row, most, total] = [0, 0, 0];
  for (let at = 0; at < weights.length; at++) {
    const square = (rest[2 * at] ** 2 + rest[2 * at + 1] ** 2) * weights[at];
    if (square > most) [row, most] = [at, square];
    total += square;
  }
  return { row, misfit: Math.sqrt(Number.isFinite(total) ? most : total) };
}

/** It never changes, so that learning which is cancelled leaves no trace. */
export class KernelInterpolation {
  private compiled?: SideTable;

  constructor(
    readonly kernelNodes: DenseNodes,
    private readonly snapshots: readonly Pick<Remainder, "point" | "kernels">[] = [],
    private readonly rows: readonly number[] = [],
    /** For each interpolation node: the kernels that are 1 there and 0 at the others, and then their θ. */
    private readonly cardinals: readonly Float64Array[] = [],
  ) {}

  /** One point each. */
  get points(): PointBatch[] {
    return this.snapshots.map(({ point }) => point);
  }

  /** Takes rows of values at the snapshots, each linear in the kernels. Gives their weights on the interpolation nodes. */
  weightsFor(values: Float64Array): Float64Array {
    const { length } = this.rows;
    const { places } = this.kernelNodes;
    const inverse = concatenated(this.cardinals.map((column) => column.subarray(2 * places.length)));
    const kernels = pack(
      this.snapshots.flatMap(({ kernels }) => this.rows.map((row) => complexAt(kernels, places[row]))),
    );
    const weights = multiplyTransposed(values, inverse, length).slice();
    // The inverse is as large as the last misfit was small, and so is its rounding. One refinement removes that.
    const residual = multiplyTransposed(weights, kernels, length).map((value, at) => values[at] - value);
    return multiplyTransposed(residual, inverse, length).map((step, at) => weights[at] + step);
  }

  /**
   * The kernels at the checking nodes come by the same arithmetic as the matrix does. So if rounding has spoiled the
   * weights, as it does among kernels of very unequal size, every point shows that as its misfit.
   */
  get table(): SideTable {
    if (this.compiled) return this.compiled;
    const { kernelNodes, rows } = checkedNodes(this.kernelNodes, this.rows);
    const { length } = this.rows;
    const values = new Float64Array(2 * length * (rows.length + length));
    this.snapshots.forEach(({ kernels }, snapshot) => {
      for (let row = 0, to = 2 * snapshot; row < rows.length; row++, to += 2 * length) {
        const from = 2 * this.kernelNodes.places[rows[row]];
        values[to] = kernels[from];
        values[to + 1] = kernels[from + 1];
      }
      values[2 * ((rows.length + snapshot) * length + snapshot)] = 1;
    });
    const terms = Uint32Array.from(this.rows, (row) => kernelNodes.places[rows.indexOf(row)]);
    return (this.compiled = { kernelNodes, terms, cardinals: this.weightsFor(values) });
  }

  /**
   * Takes the worst point as a snapshot until each is within its aim and its √Σ|θ|² within `spread`, or there are `most`.
   * A point that fails only by its θ replaces a snapshot, as adding it would make the next point's θ larger still.
   */
  extended(points: readonly PointBatch[], aims: readonly number[], spread: number, most: number): KernelInterpolation {
    const { length } = this.kernelNodes.places;
    let span = new KernelInterpolation(this.kernelNodes, this.snapshots, this.rows, this.cardinals);
    span.compiled = this.compiled;
    let open = this.remainders(points).map((remainder, at) => ({ remainder, aim: Math.max(aims[at], LEAST_MISFIT) }));
    while (span.rows.length < most) {
      const all = open.map(({ remainder, aim }) => worstRow(remainder).misfit / aim);
      open = open.filter((_, at) => Number.isFinite(all[at]));
      const misfits = all.filter(Number.isFinite);
      const spanned = misfits.every((excess) => excess <= 1);
      const excesses = spanned
        ? open.map(({ remainder }) => Math.hypot(...remainder.rest.subarray(2 * length)) / spread)
        : misfits;
      const worst = Math.max(...excesses);
      if (!(worst > 1)) break;
      const [{ remainder }] = open.splice(excesses.indexOf(worst), 1);
      const step = spanned ? span.exchanging(remainder) : span.adding(remainder);
      span = step.span;
      for (const other of open) other.remainder.rest = step.update(other.remainder.rest);
    }
    return span;
  }

  private get shareRows(): number[] {
    return this.rows.map((_, snapshot) => this.kernelNodes.places.length + snapshot);
  }

  private adding({ rest, weights, ...snapshot }: Remainder): Step {
    const { row } = worstRow({ rest, weights });
    const own = lengthened(rest);
    own[own.length - 2] = 1;
    const added = divided(own, complexAt(own, row));
    setComplex(added, row, ONE);
    const update = (values: Float64Array) => eliminated(lengthened(values), row, added);
    const cardinals = [...this.cardinals.map(update), added];
    return {
      span: new KernelInterpolation(this.kernelNodes, [...this.snapshots, snapshot], [...this.rows, row], cardinals),
      update,
    };
  }

  /** The point takes the place of the snapshot with its largest θ, on the same rows. */
  private exchanging({ rest, point, kernels }: Remainder): Step {
    const sizes = this.shareRows.map((row) => abs(complexAt(rest, row)));
    const place = sizes.indexOf(Math.max(...sizes));
    const row = this.shareRows[place];
    const own = rest.with(2 * row, rest[2 * row] + 1);
    const unit = divided(own, complexAt(rest, row));
    const update = (values: Float64Array) => eliminated(values.slice(), row, unit);
    const snapshots = this.snapshots.with(place, { point, kernels });
    return {
      span: new KernelInterpolation(this.kernelNodes, snapshots, this.rows, this.cardinals.map(update)),
      update,
    };
  }

  private remainders(points: readonly PointBatch[]): Remainder[] {
    const { kernelNodes, rows, cardinals } = this;
    const { places } = kernelNodes;
    const all = points.map((point) => {
      const kernels = new Float64Array(2 * kernelNodes.xi2.length);
      writeKernels(kernelNodes, point, 0, kernels);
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
        weights[row] = 1 / squaredSize(kernelNodes, kernels, row);
      }
      return { point: points[at], kernels, rest, weights };
    });
  }
}
