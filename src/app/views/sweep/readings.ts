/** Figures read off a sweep. Each reads only a few of its points. */
import { widestUnder } from "../../../study/design/limit.js";
import { firstAtLeast, type Span } from "../../charts/decimate.js";
import type { Series, Values } from "../../charts/series.js";
import { curveOf, QUANTITIES, type Samples } from "./curves.js";

const sizeAt = (gamma: Float64Array, at: number) => QUANTITIES.linear.of(gamma[2 * at], gamma[2 * at + 1]);

/** The indices of the least and the greatest |Γ|. */
export function extremes({ gamma, peaks }: Samples): [least: number, greatest: number] {
  let [least, greatest] = [0, 0];
  for (const at of [...peaks.linear, gamma.length / 2 - 1]) {
    if (sizeAt(gamma, at) < sizeAt(gamma, least)) least = at;
    if (sizeAt(gamma, at) > sizeAt(gamma, greatest)) greatest = at;
  }
  return [least, greatest];
}

/** The widest band over which |Γ| is within the limit. A stretch that lies all on one side of it is read at its ends. */
export function bandUnder({ frequency, gamma, stretches }: Samples, limit: number): Span | undefined {
  const { length, least, greatest } = stretches;
  const read: number[] = [];
  least.forEach((low, stretch) => {
    const [first, last] = [stretch * length, Math.min(frequency.length, (stretch + 1) * length) - 1];
    if (low > limit || greatest[stretch] <= limit) read.push(first, last);
    else for (let at = first; at <= last; at++) read.push(at);
  });
  return widestUnder(
    read.map((at) => frequency[at]),
    read.map((at) => sizeAt(gamma, at)),
    limit,
  );
}

/** The phase without its jumps of a turn, from its principal value at the lowest frequency. */
export function unwrappedPhase(samples: Samples): Pick<Series<Values>, "y" | "band" | "peaks"> {
  const { gamma, wraps } = samples;
  const turns = [0];
  for (const at of wraps) turns.push(turns[turns.length - 1] - Math.sign(Math.atan2(gamma[2 * at + 1], gamma[2 * at])));
  const offset = (at: number) => 360 * turns[firstAtLeast(wraps, at + 1)];
  const { y, band, peaks } = curveOf(samples, "phase");
  return { y: (at) => y(at) + offset(at), band: band && ((at, side) => band(at, side) + offset(at)), peaks };
}
