/** Perceptually uniform colour scales. */
import { lab, rgb } from "d3-color";
import { interpolateInferno, interpolateViridis } from "d3-scale-chromatic";
import type { Span } from "../decimate.js";
import type { Axis } from "../series.js";

/** The colour at a share of the way along a scale. */
export type Palette = (share: number) => string;

export interface ColourScale {
  readonly axis: Axis;
  readonly span: Span;
  readonly palette: Palette;
}

const SHADES = 1024;

/** A tilted circle in CIELAB: equal steps look equal, it has no seam, and all of it lies within sRGB. */
function ring(share: number): string {
  const [along, across] = [-Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share)];
  return lab(60 + 31 * along, 5 - 41.6 * along + 18.5 * across, 10 + 15.1 * along + 50.7 * across).formatHex();
}

export const PALETTES = { size: interpolateViridis, heat: interpolateInferno, cyclic: ring };

/** Where a value lies along the scale, from 0 to 1. Values beyond it take its ends. */
export function shareOf({ axis, span: [low, high] }: ColourScale, value: number): number {
  const share = axis.log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  return Math.min(1, Math.max(0, share));
}

export const colourOf = (scale: ColourScale, value: number): string => scale.palette(shareOf(scale, value));

/** Black or white, whichever shows better on a colour. */
export const inkOn = (colour: string): string => (lab(colour).l > 58 ? "#000000" : "#ffffff");

/** Gives a value's pixel, as the four bytes of image data in one word. What is not a number is transparent. */
export function pixelMaker(scale: ColourScale): (value: number) => number {
  const bytes = Array.from({ length: SHADES }, (_, shade) => rgb(scale.palette(shade / (SHADES - 1))));
  const words = new Uint32Array(Uint8ClampedArray.from(bytes.flatMap(({ r, g, b }) => [r, g, b, 255])).buffer);
  return (value) => words[Math.round((SHADES - 1) * shareOf(scale, value))] ?? 0;
}
