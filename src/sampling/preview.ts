import { evaluate } from "../math/aaa-form.js";
import { indexOf, type Box, type Chart, type Ruler } from "./chart.js";
import type { Interpolant } from "./fill.js";
import type { Survey } from "./survey.js";

const MOST_POINTS = { line: 1025, plane: 129 };

/** Γ on some of a grid's columns and rows, for e^{+jωt}. */
export interface Glimpse {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly gamma: Float64Array;
}

/** A coarse picture of work in progress: verified values where there are any, and the latest fit elsewhere. */
export class Preview {
  private readonly most: number;

  constructor(
    private readonly survey: Survey,
    private readonly onGlimpse: (glimpse: Glimpse) => void,
  ) {
    const { x, y } = survey.grid;
    this.most = MOST_POINTS[x.length === 1 || y.length === 1 ? "line" : "plane"];
  }

  /** Writes an unverified fit at the shown points of a cell. They are overwritten before the cell is closed. */
  sketch(chart: Chart, cell: Box, fit: Interpolant): void {
    const { gamma, solved, grid } = this.survey;
    const { u, v } = chart;
    const [column, row] = [chart.origin % grid.x.length, Math.floor(chart.origin / grid.x.length)];
    if (!this.shown(grid.x, column, column).length || !this.shown(grid.y, row, row).length) return;
    const inset = v.length === 1 ? 1 : 0;
    for (const j of this.shown(v, cell.j0, cell.j1)) {
      for (const i of this.shown(u, cell.i0 + inset, cell.i1 - inset)) {
        const index = indexOf(chart, i, j);
        if (!solved[index]) evaluate(fit, fit.gamma, u.coordinate(i), v.coordinate(j), gamma, index);
      }
    }
  }

  show(): void {
    const { x, y } = this.survey.grid;
    const [columns, rows] = [this.shown(x, 0, x.length - 1), this.shown(y, 0, y.length - 1)];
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

  /** The shown points of an axis from one to another: evenly spread over the axis, to the nearest point. */
  private shown({ length }: Pick<Ruler, "length">, from: number, to: number): number[] {
    const step = Math.max(1, (length - 1) / (this.most - 1));
    const points = [];
    for (let n = Math.floor(from / step); Math.round(n * step) <= to; n++) {
      if (Math.round(n * step) >= from) points.push(Math.round(n * step));
    }
    return points;
  }
}
