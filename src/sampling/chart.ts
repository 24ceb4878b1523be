/** Parts of a grid on which Γ is analytic in one complex variable. */
import type { Grid } from "./grid.js";

/** A rectangle of points (i, j), with its edges. On a line, j is 0. */
export interface Box {
  readonly i0: number;
  readonly i1: number;
  readonly j0: number;
  readonly j1: number;
}

/** One direction of a chart. */
export interface Ruler {
  /** The points along the grid's whole axis. */
  readonly length: number;
  /** The step in the grid's index from one to the next. */
  readonly stride: number;
  /** Monotonic. */
  coordinate(at: number): number;
}

/** Within the box, Γ is analytic in u + jv. */
export interface Chart {
  readonly box: Box;
  /** The grid's index of (0, 0). */
  readonly origin: number;
  readonly u: Ruler;
  readonly v: Ruler;
}

export type Site = readonly [i: number, j: number];

/** A chart with no more points than this is solved whole. */
export const FEW_POINTS = 16;

/** The second direction of a line. */
export const FLAT: Ruler = { length: 1, stride: 0, coordinate: () => 0 };

export const indexOf = ({ origin, u, v }: Chart, i: number, j: number): number => origin + i * u.stride + j * v.stride;
export const pointCount = ({ i0, i1, j0, j1 }: Box): number => (i1 - i0 + 1) * (j1 - j0 + 1);
export const span = (ruler: Ruler, from: number, to: number): number =>
  Math.abs(ruler.coordinate(to) - ruler.coordinate(from));

export function rulersOf({ x, y }: Grid): [alongX: Ruler, alongY: Ruler] {
  return [
    { length: x.length, stride: 1, coordinate: (at) => x[at] },
    { length: y.length, stride: x.length, coordinate: (at) => y[at] },
  ];
}

export function planeChart(grid: Grid, sign: number): Chart {
  const [u, v] = rulersOf(grid);
  const box = { i0: 0, i1: u.length - 1, j0: 0, j1: v.length - 1 };
  return { box, origin: 0, u, v: { ...v, coordinate: (at) => sign * grid.y[at] } };
}

/** The last point from `from` to `to` that passes a test, which those before it pass too; `from` if none does. */
export function lastWhere(from: number, to: number, test: (at: number) => boolean): number {
  while (from < to) {
    const middle = (from + to + 1) >> 1;
    if (test(middle)) from = middle;
    else to = middle - 1;
  }
  return from;
}

/** The last point from `from` to `to` that is not past a coordinate. */
export function locate(ruler: Ruler, from: number, to: number, coordinate: number): number {
  const direction = Math.sign(ruler.coordinate(to) - ruler.coordinate(from));
  return lastWhere(from, to, (at) => (coordinate - ruler.coordinate(at)) * direction >= 0);
}
