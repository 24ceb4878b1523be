/** From a series to the few points that show it. */
import { decimate, type Span } from "./decimate.js";
import { LINEAR } from "./ruler.js";
import { readerOf, type Axis, type Series, type Values } from "./series.js";

export interface Vertex {
  readonly x: number;
  readonly y: number;
}

/** Points that are joined, with the edges of their band. */
export type Run = (Vertex & { readonly low: number; readonly high: number })[];

export interface Polyline {
  readonly series: Series<Values>;
  readonly runs: readonly Run[];
}

/** The line breaks at a value that cannot be drawn, and where a cyclic quantity wraps round. */
export function polylineOf(
  series: Series<Values>,
  span: Span,
  columns: number,
  { period = Infinity, log }: Axis,
  ruler = LINEAR,
): Polyline {
  const { x, band, peaks } = series;
  const valueAt = readerOf(series.y);
  const drawable = (value: number) => Number.isFinite(value) && !(log && value <= 0);
  const runs: Run[] = [];
  let previous = NaN;
  for (const at of decimate(x, valueAt, span, columns, peaks, ruler)) {
    const y = Number.isFinite(ruler.position(x[at])) ? valueAt(at) : NaN;
    if (drawable(y)) {
      if (!drawable(previous) || Math.abs(y - previous) > period / 2) runs.push([]);
      const low = band?.(at, -1) ?? y;
      const high = band?.(at, 1) ?? y;
      runs[runs.length - 1].push({ x: x[at], y, low: drawable(low) ? low : y, high: drawable(high) ? high : y });
    }
    previous = y;
  }
  return { series, runs };
}

/** The least and greatest y that is drawn, bands included. */
export function rangeOf(polylines: readonly Polyline[]): Span | undefined {
  let [least, greatest] = [Infinity, -Infinity];
  for (const run of polylines.flatMap(({ runs }) => runs)) {
    for (const { y, low, high } of run) {
      least = Math.min(least, y, low);
      greatest = Math.max(greatest, y, high);
    }
  }
  return least <= greatest ? [least, greatest] : undefined;
}

/** Leaves out the points that lie within `stray`, in y, of a straight line between those that are kept. `x` rises. */
export function straightened(points: readonly Vertex[], stray: number): Vertex[] {
  const kept = points.slice(0, 1);
  // The slopes from the last kept point that pass every point since.
  let [least, greatest] = [-Infinity, Infinity];
  for (let at = 1; at < points.length; at++) {
    const { x, y } = points[at];
    let from = kept[kept.length - 1];
    const slope = (y - from.y) / (x - from.x);
    if (!(slope >= least && slope <= greatest)) {
      kept.push((from = points[at - 1]));
      [least, greatest] = [-Infinity, Infinity];
    }
    // No slope passes a point straight above, so that one is kept.
    least = x > from.x ? Math.max(least, (y - stray - from.y) / (x - from.x)) : NaN;
    greatest = Math.min(greatest, (y + stray - from.y) / (x - from.x));
  }
  return points.length > 1 ? [...kept, points[points.length - 1]] : kept;
}
