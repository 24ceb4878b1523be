/** What the read-out says of a point of the map. */
import { abs, arg } from "../../../math/complex.js";
import { widthOf, type Region } from "../../charts/raster/region.js";
import { axisTitle, type Axis } from "../../charts/series.js";
import { fixed, scientific, significant } from "../../format.js";
import { decibels, DEGREES } from "../sweep/curves.js";
import { roundedTo } from "./axes.js";
import type { Sample } from "./samples.js";

export interface ReadoutRow {
  readonly label: string;
  text(sample: Sample): string;
}

/** A point is named to this share of its axis: finer than the finest map, and short enough to read. */
const COORDINATE_STEP = 1 / 4096;

export const shortened = (value: number, region: Region, axis: number): number =>
  roundedTo(value, COORDINATE_STEP * widthOf(region[axis]));

export function readoutRows(axes: readonly Axis[], region: Region): ReadoutRow[] {
  return [
    ...axes.map((axis, at) => ({
      label: axisTitle(axis),
      text: ({ point }: Sample) => significant(shortened(point[at], region, at) / (axis.per ?? 1), 12),
    })),
    { label: "|Γ|", text: ({ gamma }) => fixed(abs(gamma), 4) },
    { label: "|Γ| (dB)", text: ({ gamma }) => fixed(decibels(abs(gamma)), 2) },
    { label: "Phase", text: ({ gamma }) => `${fixed(DEGREES * arg(gamma), 2)}°` },
    { label: "Error of Γ", text: ({ error }) => (error === undefined ? "–" : scientific(error)) },
  ];
}
