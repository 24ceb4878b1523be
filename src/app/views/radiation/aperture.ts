/** What is shown of the field in the aperture. */
import { range } from "d3-array";
import type { CaseFile } from "../../../case/case.js";
import { complexColumns, csvTable, type Column } from "../../../io/csv-writer.js";
import { DEGREE } from "../../../math/angle.js";
import { abs, add, arg, complexAt, mul, polar, type Complex } from "../../../math/complex.js";
import type { AperturePicture } from "../../../study/field-results.js";
import type { Pair } from "../../charts/raster/region.js";

export type Component = "total" | "ex" | "ey";
export type Part = "magnitude" | "phase";
export type Vector = readonly [x: Complex, y: Complex];

/** Under this share of the incident peak a field is rounding, and has no phase. */
const NO_FIELD = 1e-9;

export const vectorAt = ({ ex, ey }: AperturePicture, cell: number): Vector => [
  complexAt(ex, cell),
  complexAt(ey, cell),
];

export const sizeOf = ([x, y]: Vector): number => Math.hypot(...x, ...y);

export const phaseOf = (value: Complex): number => (abs(value) > NO_FIELD ? arg(value) / DEGREE : NaN);

/** The whole field has no one phase, so its stronger component stands for it. */
export function shownComponent(picture: AperturePicture, component: Component, part: Part): Component {
  if (component !== "total" || part === "magnitude") return component;
  const power = (values: Float64Array) => values.reduce((sum, value) => sum + value * value, 0);
  return power(picture.ex) > power(picture.ey) ? "ex" : "ey";
}

/** A cell on the flange has no reading. */
export function readerOf(picture: AperturePicture, component: Component, part: Part): (cell: number) => number {
  const ofComponent = part === "phase" ? phaseOf : abs;
  const read = (cell: number) =>
    component === "total" ? sizeOf(vectorAt(picture, cell)) : ofComponent(complexAt(picture[component], cell));
  return (cell) => (picture.inside[cell] ? read(cell) : NaN);
}

/** The cell at a share of the way across and up the grid, if that lies in the aperture. */
export function cellAt({ columns, rows, inside }: AperturePicture, [across, up]: Pair): number | undefined {
  if (Math.min(across, up) < 0 || Math.max(across, up) >= 1) return undefined;
  const cell = Math.floor(up * rows) * columns + Math.floor(across * columns);
  return inside[cell] ? cell : undefined;
}

/** The cell at the centre or, if that is flange, half way across the aperture above it. */
export function middleCell(picture: AperturePicture): number {
  const { rows } = picture;
  const above = range(rows >> 1, rows).flatMap((row) => cellAt(picture, [0.5, (row + 0.5) / rows]) ?? []);
  return cellAt(picture, [0.5, 0.5]) ?? above[above.length >> 1];
}

export const centreOf = ({ columns, rows }: AperturePicture, cell: number): Pair => [
  ((cell % columns) + 0.5) / columns,
  (Math.floor(cell / columns) + 0.5) / rows,
];

/** A cell's x or y, in metres. */
export const coordinateOf = (picture: AperturePicture, cell: number, axis: number): number =>
  picture.corner[axis] + picture.sides[axis] * centreOf(picture, cell)[axis];

/** Turns the field to the instant at which it is strongest over the aperture: arg(Σ E·E)/2. */
export function strongestInstant(picture: AperturePicture): Complex {
  let sum: Complex = [0, 0];
  for (let cell = 0; cell < picture.columns * picture.rows; cell++) {
    const [x, y] = vectorAt(picture, cell);
    sum = add(sum, add(mul(x, x), mul(y, y)));
  }
  return polar(1, -arg(sum) / 2);
}

/** A row for each cell in the aperture, with x running fastest. */
export function apertureCsv(picture: AperturePicture, file: CaseFile): Iterable<string> {
  const cells = range(picture.inside.length).filter((cell) => picture.inside[cell]);
  const byCell: Column[] = [
    ["x_m", (cell) => coordinateOf(picture, cell, 0)],
    ["y_m", (cell) => coordinateOf(picture, cell, 1)],
    ...complexColumns("ex", picture.ex),
    ...complexColumns("ey", picture.ey),
  ];
  const columns = byCell.map(([name, value]): Column => [name, (row) => value(cells[row])]);
  const notes = [`frequency_hz: ${picture.frequency}`, "field: relative to the peak of the incident field"];
  return csvTable(picture, file, { title: "aperture", rows: cells.length, columns, notes });
}
