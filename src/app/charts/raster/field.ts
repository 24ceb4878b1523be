/** A real quantity on an even grid. Long loops over it pause, so that the page answers while millions of cells are worked on. */
import { checkpoint, type Control } from "../../../solver/control.js";
import type { Span } from "../decimate.js";
import { pixelMaker, type ColourScale } from "./colours.js";

export interface Field {
  readonly columns: number;
  readonly rows: number;
  /** [row][column], with row 0 at the bottom. */
  readonly values: Float64Array;
  /** The least and the greatest finite value. */
  readonly extent: Span;
}

export async function fieldOf(
  columns: number,
  rows: number,
  valueAt: (index: number) => number,
  control: Control = {},
): Promise<Field> {
  const values = new Float64Array(columns * rows);
  let [least, greatest] = [Infinity, -Infinity];
  for (let row = 0; row < rows; row++) {
    for (let index = row * columns; index < (row + 1) * columns; index++) {
      const value = (values[index] = valueAt(index));
      if (value < least && value > -Infinity) least = value;
      if (value > greatest && value < Infinity) greatest = value;
    }
    await checkpoint(control);
  }
  return { columns, rows, values, extent: least <= greatest ? [least, greatest] : [0, 1] };
}

/** RGBA, with the top row first. */
export async function pixelsOf({ columns, rows, values }: Field, scale: ColourScale, control: Control = {}) {
  const pixelOf = pixelMaker(scale);
  const words = new Uint32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const [from, to] = [row * columns, (rows - 1 - row) * columns];
    for (let column = 0; column < columns; column++) words[to + column] = pixelOf(values[from + column]);
    await checkpoint(control);
  }
  return new Uint8ClampedArray(words.buffer);
}

export async function bitmapOf(field: Field, scale: ColourScale, control: Control = {}): Promise<ImageBitmap> {
  return createImageBitmap(new ImageData(await pixelsOf(field, scale, control), field.columns));
}
