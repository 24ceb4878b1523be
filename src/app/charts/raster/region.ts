/** The part of a plane that is in view, and moves over it. */
import type { Span } from "../decimate.js";

export type Pair = readonly [x: number, y: number];
export type Region = readonly [x: Span, y: Span];

export const bothAxes = <T>(of: (axis: 0 | 1) => T): [T, T] => [of(0), of(1)];

export const widthOf = ([from, to]: Span): number => to - from;

/** A place is a share of the region along each axis, from its lower left corner. */
export const pointAt = (region: Region, place: Pair): Pair =>
  bothAxes((axis) => region[axis][0] + place[axis] * widthOf(region[axis]));

export const placeOf = (region: Region, point: Pair): Pair =>
  bothAxes((axis) => (point[axis] - region[axis][0]) / widthOf(region[axis]));

export const inView = (place: Pair): boolean => place.every((share) => share >= -1e-9 && share <= 1 + 1e-9);

/** Magnifies the picture by `factor`, and carries what was at the place `from` to the place `to`. */
export interface Move {
  readonly from: Pair;
  readonly to: Pair;
  readonly factor: number;
}

export const CENTRE: Pair = [0.5, 0.5];

export const zoomAbout = (place: Pair, factor: number): Move => ({ from: place, to: place, factor });

export function moved(region: Region, { from, to, factor }: Move): Region {
  const held = pointAt(region, from);
  return bothAxes((axis) => {
    const width = widthOf(region[axis]) / factor;
    return [held[axis] - to[axis] * width, held[axis] + (1 - to[axis]) * width];
  });
}

/** Slides a span to lie within bounds, and cuts it only if it is wider than they are. */
export function confined([from, to]: Span, [least, most]: Span): Span {
  if (from < least) return [least, Math.min(most, least + to - from)];
  return to > most ? [Math.max(least, most - (to - from)), most] : [from, to];
}

/** The least region about the same centre in which a unit is as long on both axes of a plot of this size. */
export function toScale(region: Region, size: Pair): Region {
  const perPixel = Math.max(...bothAxes((axis) => widthOf(region[axis]) / size[axis]));
  const centre = pointAt(region, CENTRE);
  return bothAxes((axis) => [centre[axis] - (perPixel * size[axis]) / 2, centre[axis] + (perPixel * size[axis]) / 2]);
}
