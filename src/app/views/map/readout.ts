/** What the read-out says of a point of the map. */
import type { Case } from "../../../case/case.js";
import { formatFrequency } from "../../../case/units.js";
import { abs } from "../../../math/complex.js";
import { widthOf, type Region } from "../../charts/raster/region.js";
import { axisTitle, type Axis } from "../../charts/series.js";
import { counted, fixed, phaseText, scientific, significant } from "../../format.js";
import { methodAt, methodOfResult } from "../accuracy.js";
import { decibels } from "../sweep/curves.js";
import { isSpectral, roundedTo } from "./axes.js";
import type { Sample } from "./samples.js";

export interface ReadoutRow {
  readonly label: string;
  text(sample: Sample): string;
}

/** A point is named to this share of its axis: finer than the finest map, and short enough to read. */
const COORDINATE_STEP = 1 / 4096;

export const shortened = (value: number, region: Region, axis: number): number =>
  roundedTo(value, COORDINATE_STEP * widthOf(region[axis]));

const WORST_AT: ReadoutRow = {
  label: "Worst at",
  text: ({ frequency }) => (frequency === undefined ? "–" : formatFrequency(frequency, 4)),
};

export function readoutRows(axes: readonly Axis[], region: Region, worst = false): ReadoutRow[] {
  return [
    ...axes.map((axis, at) => ({
      label: axisTitle(axis),
      text: ({ point }: Sample) => significant(shortened(point[at], region, at) / (axis.per ?? 1), 12),
    })),
    ...(worst ? [WORST_AT] : []),
    { label: "|Γ|", text: ({ gamma }) => fixed(abs(gamma), 4) },
    { label: "|Γ| (dB)", text: ({ gamma }) => fixed(decibels(abs(gamma)), 2) },
    { label: "Phase", text: ({ gamma }) => phaseText(gamma, 2) },
    { label: "Error of Γ", text: ({ error }) => (error === undefined ? "–" : scientific(error)) },
  ];
}

/** The method, and the frequencies that it was used at. */
export function methodOver(c: Case, names: readonly string[], largestError?: number, worst = false): string {
  if (worst)
    return `${methodOfResult(c, largestError)}, the worst of the band's ${counted(c.frequency.length, "point")}`;
  return names.some(isSpectral) ? methodOfResult(c, largestError) : methodAt(c, largestError);
}
