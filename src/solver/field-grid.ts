/** The cells on which a cross-section sums its modes into a picture of the aperture's field. */
import type { Complex } from "../math/complex.js";
import type { Mode } from "../physics/modes.js";
import type { Control } from "./control.js";

export type Place = readonly [x: number, y: number];

/** Equal cells over the box that holds the aperture, as [row][column], with row 0 at the least y. */
export interface Cells {
  readonly columns: number;
  readonly rows: number;
  /** The box's least x and y, and its width and height. */
  readonly corner: Place;
  readonly sides: Place;
  /** The aperture's edges, each as a closed polygon. */
  readonly rims: readonly (readonly Place[])[];
  /** 1 where a cell's centre lies in the aperture, and 0 where it lies on the flange. */
  readonly inside: Uint8Array;
}

export interface FieldGrid {
  readonly cells: Cells;
  /** The modes to sum, with the share of each that ends the series smoothly. */
  readonly modes: readonly { readonly mode: Mode; readonly share: number }[];
  /** The complex x and y components of Σ amplitude · e at the cells' centres. They are 0 on the flange. */
  sum(
    waves: readonly { readonly mode: Mode; readonly amplitude: Complex }[],
    control: Control,
  ): Promise<[ex: Float64Array, ey: Float64Array]>;
}

export const CELLS = { longSide: 160, least: 48, most: 1024, perHalfWave: 6 } as const;

/** Half-wave counts up to `exact` are summed in full, and those up to `highest` are tapered. */
export interface Series {
  readonly exact: number;
  readonly highest: number;
}

/** As far as `cells` across the guide can show. */
export const seriesOver = (cells: number, exact: number): Series => ({
  exact,
  highest: Math.max(exact + 1, Math.floor(cells / 1.5)),
});

/** An odd number, so that one cell lies on the centre line. */
export const cellCount = (wanted: number): number => Math.ceil(Math.min(wanted, CELLS.most)) | 1;

/** The field is singular at the rim, so a series that simply stopped would ring. A raised cosine ends it smoothly. */
export const taper = (index: number, { exact, highest }: Series): number =>
  index <= exact ? 1 : (1 + Math.cos((Math.PI * (index - exact)) / (highest + 1 - exact))) / 2;

/** target += amplitude · shape, for complex `target` and real `shape`. */
export function addShape(target: Float64Array, [re, im]: Complex, shape: Float64Array): void {
  for (let cell = 0; cell < shape.length; cell++) {
    target[2 * cell] += re * shape[cell];
    target[2 * cell + 1] += im * shape[cell];
  }
}
