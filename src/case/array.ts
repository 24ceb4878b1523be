/** A case's array: its apertures' places, from a list or a grid. */
import { isExcited, BROADSIDE, type ArrayLayout } from "../physics/excitation.js";

export const LATTICES = ["rectangular", "triangular"] as const;

export interface ArrayGrid {
  /** On a triangular one, every other row is moved by half a pitch along x. */
  lattice: (typeof LATTICES)[number];
  columns: number;
  rows: number;
  /** From column to column, and from row to row. */
  pitchX: number;
  pitchY: number;
}

/** In metres. */
export interface ArrayModel extends ArrayLayout {
  readonly grid?: ArrayGrid;
}

/** The distance between rows at which all neighbours are one pitch apart. */
export const rowPitch = (lattice: ArrayGrid["lattice"], pitch: number): number =>
  lattice === "triangular" ? (pitch * Math.sqrt(3)) / 2 : pitch;

/** Row after row, from the origin. */
export const gridPositions = ({ lattice, columns, rows, pitchX, pitchY }: ArrayGrid): [number, number][] =>
  Array.from({ length: columns * rows }, (_, at) => {
    const row = Math.floor(at / columns);
    return [((at % columns) + (lattice === "triangular" ? (row % 2) / 2 : 0)) * pitchX, row * pitchY];
  });

/** In the guide's unit of length, as the solver takes it. */
export const layoutOf = ({ array, guide }: { array?: ArrayModel; guide: { a: number } }): ArrayLayout | undefined =>
  array && { positions: array.positions.map(([x, y]) => [x / guide.a, y / guide.a]), excitation: array.excitation };

/** A case, as written or as checked, with one aperture alone. */
export function withoutArray<Whole extends { array?: unknown }>(whole: Whole): Whole {
  const alone = { ...whole };
  delete alone.array;
  return alone;
}

/** The diagonal of the box around the centres. */
export function spanOf({ positions }: ArrayLayout): number {
  const along = (axis: number) => positions.map((position) => position[axis]);
  return Math.hypot(...[0, 1].map((axis) => Math.max(...along(axis)) - Math.min(...along(axis))));
}

/** A case whose `error` covers an active reflection: itself if it has an excitation, or else at broadside. */
export const withAllDriven = <Own extends { array?: ArrayModel }>(c: Own): Own =>
  !c.array || isExcited(c.array.excitation) ? c : { ...c, array: { ...c.array, excitation: BROADSIDE } };
