/** Lines of equal value in a field. */
import { range, ticks } from "d3-array";
import { contours } from "d3-contour";
import { checkpoint, type Control } from "../../../solver/control.js";
import type { Span } from "../decimate.js";
import type { ColourScale } from "./colours.js";
import type { Field } from "./field.js";
import type { Pair } from "./region.js";

export interface Contour {
  readonly level: number;
  /** In shares of the way from the first sample to the last, along each axis. */
  readonly lines: Pair[][];
}

/** A larger field is thinned to this many samples a side: about what a screen shows of a line. */
const MOST_SAMPLES = 512;
/** A level that crosses more cells than this would be a smear, and slow to trace. */
const MOST_CROSSINGS = 16_000;
const LEVELS = 12;

/** Into the period about zero. */
const wrapped = (value: number, period: number) => value - period * Math.round(value / period);

/** The arc that the values cover, measured from the first so that the seam does not split it. */
function arcOf(values: Float64Array, period: number): Span {
  const first = values.find(Number.isFinite) ?? 0;
  let [least, greatest] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const turn = wrapped(values[at] - first, period);
    if (turn < least) least = turn;
    if (turn > greatest) greatest = turn;
  }
  return [first + least, first + greatest];
}

function levelsOf(values: Float64Array, { axis: { log, period }, span: [low, high] }: ColourScale): number[] {
  if (log) return range(Math.ceil(Math.log10(low)), Math.log10(high)).map((power) => Number(`1e${power}`));
  if (!period) return ticks(low, high, LEVELS);
  const [from, to] = arcOf(values, period);
  if (to - from > period / 2) return range(1, LEVELS + 1).map((step) => period * (step / LEVELS - 0.5));
  return ticks(from, to, LEVELS).map((level) => wrapped(level, period));
}

function thinned(count: number): number[] {
  const kept = Math.min(count, MOST_SAMPLES);
  return range(kept).map((at) => Math.round((at * (count - 1)) / (kept - 1)));
}

/** A fractional position among the kept samples, as a share of the whole side. */
function shareAlong(kept: number[], position: number): number {
  const below = Math.min(Math.floor(position), kept.length - 2);
  return (kept[below] + (position - below) * (kept[below + 1] - kept[below])) / kept[kept.length - 1];
}

function crossings(heights: Float64Array, columns: number): number {
  let count = 0;
  for (let at = columns; at < heights.length; at++) {
    const above = heights[at] >= 0;
    if (above !== heights[at - 1] >= 0 || above !== heights[at - columns] >= 0) count++;
  }
  return count;
}

/**
 * Where `heights` is zero. Marching squares closes its rings along the border, and takes a cyclic quantity's jump at
 * its seam for a crossing: the rings are cut at both.
 */
function zeroLines(heights: Float64Array, columns: number, rows: number, period = Infinity): Pair[][] {
  const heightAt = (round: (value: number) => number, [x, y]: Pair) => heights[round(y) * columns + round(x)];
  const isReal = (vertex: Pair) =>
    Math.min(vertex[0], vertex[1], columns - 1 - vertex[0], rows - 1 - vertex[1]) >= 0 &&
    Math.abs(heightAt(Math.floor, vertex) - heightAt(Math.ceil, vertex)) < period / 2;

  const { coordinates } = contours()
    .size([columns, rows])
    .contour(heights as unknown as number[], 0);
  const lines: Pair[][] = [];
  for (const ring of coordinates.flat()) {
    lines.push([]);
    for (const [x, y] of ring) {
      const vertex: Pair = [x - 0.5, y - 0.5];
      if (isReal(vertex)) lines[lines.length - 1].push(vertex);
      else if (lines[lines.length - 1].length > 0) lines.push([]);
    }
  }
  return lines.filter((line) => line.length > 1);
}

export async function contoursOf(field: Field, scale: ColourScale, control: Control = {}): Promise<Contour[]> {
  const [columns, rows] = [thinned(field.columns), thinned(field.rows)];
  const values = new Float64Array(columns.length * rows.length);
  rows.forEach((row, j) =>
    columns.forEach((column, i) => (values[j * columns.length + i] = field.values[row * field.columns + column])),
  );

  const { period } = scale.axis;
  const heights = new Float64Array(values.length);
  const found: Contour[] = [];
  for (const level of levelsOf(values, scale)) {
    await checkpoint(control);
    for (let at = 0; at < values.length; at++)
      heights[at] = period ? wrapped(values[at] - level, period) : values[at] - level;
    if (crossings(heights, columns.length) > MOST_CROSSINGS) continue;
    const lines = zeroLines(heights, columns.length, rows.length, period).map((line) =>
      line.map(([x, y]): Pair => [shareAlong(columns, x), shareAlong(rows, y)]),
    );
    if (lines.length > 0) found.push({ level, lines });
  }
  return found;
}
