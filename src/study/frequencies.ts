/** Measured frequencies: finding them, choosing among them and naming them. */
import { formatFrequency } from "../case/units.js";
import { counted, formatCount, listOf } from "../case/wording.js";
import { picked } from "../math/indices.js";
import { lastWhere } from "../sampling/chart.js";
import type { Measurement } from "./measurement.js";

/** Files round their frequencies, some to six or seven digits. */
const SAME = 1e-6;
const MOST_NAMED = 6;

/** The index of the last of the rising frequencies that is not above `wanted`, or 0. */
export const indexBelow = (rising: Float64Array, wanted: number): number =>
  lastWhere(0, rising.length - 1, (at) => rising[at] <= wanted);

/** The index of a frequency among rising ones, or −1. */
export function indexOfFrequency(rising: Float64Array, wanted: number): number {
  const below = indexBelow(rising, wanted);
  const nearest = rising[below + 1] - wanted < wanted - rising[below] ? below + 1 : below;
  return Math.abs(rising[nearest] - wanted) <= SAME * wanted ? nearest : -1;
}

export const liesWithin = (value: number, from: number, to: number): boolean =>
  value >= from * (1 - SAME) && value <= to * (1 + SAME);

export function keepWhere(measurement: Measurement, keeps: (frequency: number, point: number) => boolean): Measurement {
  const { frequency, gamma, coupling } = measurement;
  const points = [...frequency.keys()].filter((point) => keeps(frequency[point], point));
  return {
    ...measurement,
    frequency: picked(frequency, points),
    gamma: picked(gamma, points, 2),
    ...(coupling && { coupling: picked(coupling, points, 8) }),
  };
}

/** "8.2 GHz to 12.4 GHz". */
export function span(rising: ArrayLike<number>): string {
  const [from, to] = [rising[0], rising[rising.length - 1]].map((value) => formatFrequency(value));
  return from === to ? from : `${from} to ${to}`;
}

export const describeGrid = (rising: Float64Array): string => `${counted(rising.length, "point")}, ${span(rising)}`;

/** "3 of 201 frequencies (8.2 GHz and 9 GHz to 9.02 GHz)", with neighbours joined. */
export function describePoints(frequency: ArrayLike<number>, points: readonly number[]): string {
  const runs: number[][] = [];
  points.forEach((point, at) => {
    if (point !== points[at - 1] + 1) runs.push([]);
    runs.at(-1)!.push(frequency[point]);
  });
  const names = runs.length > MOST_NAMED ? [`scattered over ${span(runs.flat())}`] : runs.map(span);
  return `${formatCount(points.length)} of ${formatCount(frequency.length)} frequencies (${listOf(names, "and")})`;
}
