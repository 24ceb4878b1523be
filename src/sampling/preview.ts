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

  /** Writes an unverified fit at the shown points of a cell. They are overwritten before the cell is closed. */
  sketch(chart: Chart, cell: Box, fit: Interpolant): void {
    const { gamma, solved, grid } = this.survey;
    const { u, v, origin } = chart;
    if (!this.columns.includes(origin % grid.x.length) || !this.rows.includes(Math.floor(origin / grid.x.length)))
      return;
    const inset = v.length === 1 ? 1 : 0;
    const alongU = u.stride === 1 && grid.x.length > 1 ? this.columns : this.rows;
    const is = alongU.filter((i) => i >= cell.i0 + inset && i <= cell.i1 - inset);
    for (const j of this.rows.filter((j) => j >= cell.j0 && j <= cell.j1)) {
      for (const i of is) {
        const index = indexOf(chart, i, j);
        if (!solved[index]) evaluate(fit, fit.gamma, u.coordinate(i), v.coordinate(j), gamma, index);
      }
    }
  }

  show(): void {
    const { columns, rows } = this;
    const { x, y } = this.survey.grid;
    const gamma = new Float64Array(2 * columns.length * rows.length);
    let at = 0;
    for (const row of rows) {
      for (const column of columns) {
        gamma[at++] = this.survey.gamma[2 * (row * x.length + column)];
        gamma[at++] = this.survey.gamma[2 * (row * x.length + column) + 1];
      }
    }
    if (!gamma.every(Number.isFinite)) return;
    this.onGlimpse({ x: Float64Array.from(columns, (i) => x[i]), y: Float64Array.from(rows, (j) => y[j]), gamma });
  }
}
