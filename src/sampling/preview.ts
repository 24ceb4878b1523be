import { evaluate } from "../math/aaa-form.js";
import { indexOf, rulersOf, type Box, type Chart, type Ruler } from "./chart.js";
import type { Interpolant } from "./fill.js";
import type { Survey } from "./survey.js";

/** Along each axis. */
const MOST_POINTS = 129;

/** Γ on some of a grid's columns and rows, for e^{+jωt}. */
export interface Glimpse {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly gamma: Float64Array;
  /** 1 at each point that is solved, or lies in a cell that passed its check. The others are only sketched. */
  readonly verified: Uint8Array;
  /** For the converged method. It is Infinity where a point is not verified. */
  readonly error?: Float64Array;
}

/** Evenly spread over an axis, to the nearest point. */
function spreadPlaces(length: number): number[] {
  const step = Math.max(1, (length - 1) / (MOST_POINTS - 1));
  return Array.from({ length: Math.min(length, MOST_POINTS) }, (_, at) => Math.round(at * step));
}

/** A coarse picture of a map in progress: verified values where there are any, and the latest fit elsewhere. */
export class Preview {
  private readonly columns: readonly number[];
  private readonly rows: readonly number[];
  /** The grid's indices of the shown points that lie in a cell that passed. */
  private readonly passed = new Set<number>();

  /** If only some `lines` are worked on, it shows those. */
  constructor(
    private readonly survey: Survey,
    private readonly onGlimpse: (glimpse: Glimpse) => void,
    lines?: { readonly ruler: Ruler; readonly places: readonly number[] },
  ) {
    [this.columns, this.rows] = rulersOf(survey.grid).map(({ length, stride }) =>
      stride === lines?.ruler.stride ? lines.places : spreadPlaces(length),
    );
  }

  /** Notes that a cell passed its check, and is filled in. */
  pass(chart: Chart, cell: Box): void {
    this.eachShown(chart, cell, (index) => this.passed.add(index));
  }

  /** Writes an unverified fit at the shown points of a cell. They are overwritten before the cell is closed. */
  sketch(chart: Chart, cell: Box, fit: Interpolant): void {
    const { u, v } = chart;
    // The ends of a cell on a line are its samples, whether solved or taken from a line across it.
    const inner = v.length === 1 ? { ...cell, i0: cell.i0 + 1, i1: cell.i1 - 1 } : cell;
    this.eachShown(chart, inner, (index, i, j) => {
      if (!this.isVerified(index)) evaluate(fit, fit.gamma, u.coordinate(i), v.coordinate(j), this.survey.gamma, index);
    });
  }

  show(): void {
    const { columns, rows, survey } = this;
    const { x, y } = survey.grid;
    const count = columns.length * rows.length;
    const [gamma, verified] = [new Float64Array(2 * count), new Uint8Array(count)];
    const error = survey.error && new Float64Array(count).fill(Infinity);
    for (let at = 0; at < count; at++) {
      const index = rows[Math.floor(at / columns.length)] * x.length + columns[at % columns.length];
      gamma[2 * at] = survey.gamma[2 * index];
      gamma[2 * at + 1] = survey.gamma[2 * index + 1];
      if (!this.isVerified(index)) continue;
      verified[at] = 1;
      if (error) error[at] = survey.error![index];
    }
    if (!gamma.every(Number.isFinite)) return;
    const axes = { x: Float64Array.from(columns, (i) => x[i]), y: Float64Array.from(rows, (j) => y[j]) };
    this.onGlimpse({ ...axes, gamma, verified, ...(error && { error }) });
  }

  private isVerified(index: number): boolean {
    return this.survey.solved[index] === 1 || this.passed.has(index);
  }

  private eachShown(chart: Chart, cell: Box, visit: (index: number, i: number, j: number) => void): void {
    const width = this.survey.grid.x.length;
    if (!this.columns.includes(chart.origin % width) || !this.rows.includes(Math.floor(chart.origin / width))) return;
    const alongU = chart.u.stride === 1 && width > 1 ? this.columns : this.rows;
    const is = alongU.filter((i) => i >= cell.i0 && i <= cell.i1);
    for (const j of this.rows.filter((j) => j >= cell.j0 && j <= cell.j1))
      for (const i of is) visit(indexOf(chart, i, j), i, j);
  }
}
