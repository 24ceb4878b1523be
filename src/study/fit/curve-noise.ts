/** The noise of a fit per frequency, which has no residual to show it: how rough the fitted curve is. */
import { formatNumber } from "../../case/units.js";
import { indices } from "../../math/indices.js";
import { median } from "../../math/statistics.js";
import { FEWEST_POINTS, independentStride, localNoise, missOf, typicalNoise, type Curve } from "../scatter.js";
import { ASSUMED_NOISE } from "./residual.js";

/** No analyser's readings are quieter than this. */
const QUIETEST = 5e-6;
/** What is taken for the noise of data that hide theirs: that of a good calibration. */
const FLOOR = 1e-3;
/** A time gate bends up to this share of the band at each end. */
const GATED_SHARE = 0.1;
/** An end is bent if it leaves the trend by this many times what the middle of the band does. */
const BENT = 10;

export interface CurveNoise {
  /** At each point of the curve. */
  readonly levels: Float64Array;
  /** Whether the points are too few to show it. */
  readonly assumed: boolean;
  /** The points whose values rest on smoothing. */
  readonly smoothed: ReadonlySet<number>;
  /** [point][part]: how far an end of the curve is bent away from the trend of the rest. */
  readonly bends: ReadonlyMap<number, readonly number[]>;
  readonly warnings: string[];
}

/** How far a point lies from the parabola through three others that lie `stride` apart, from `first` on. */
const departure = (curve: Curve, point: number, first: number, stride: number) =>
  missOf(curve, point, [first, first + stride, first + 2 * stride]);

function bentEnds(curve: Curve, noise: number): Map<number, number[]> {
  const count = curve.x.length;
  const reach = Math.floor(GATED_SHARE * count);
  if (reach < 2) return new Map();
  const sizeOf = (point: number, parts: number[]) =>
    Math.hypot(...parts.map((own, i) => own / curve.spreads[point][i]));
  const inner = indices(count - 5 * reach, reach);
  const usual = median(inner.map((point) => sizeOf(point, departure(curve, point, point + reach, reach))));
  const ends = indices(reach).flatMap((n): [number, number[]][] => [
    [n, departure(curve, n, reach, reach)],
    [count - 1 - n, departure(curve, count - 1 - n, count - 1 - reach, -reach)],
  ]);
  return new Map(ends.filter(([point, parts]) => sizeOf(point, parts) > Math.max(BENT * usual, 3 * noise)));
}

/** The spreads of `fitted` and of each of `measured` are for a noise of 1 in the readings. */
export function curveNoise(fitted: Curve, measured: readonly Curve[], stated?: number): CurveNoise {
  const count = fitted.x.length;
  const plain = { assumed: false, smoothed: new Set<number>(), bends: new Map(), warnings: [] };
  const level = (noise: number) => new Float64Array(count).fill(noise);
  if (count < FEWEST_POINTS) return { ...plain, levels: level(stated ?? ASSUMED_NOISE), assumed: stated === undefined };

  const seen = Math.min(...[fitted, ...measured].map((curve) => typicalNoise(curve)));
  if (seen < QUIETEST) {
    const bends = bentEnds(fitted, stated ?? FLOOR);
    const cause =
      `The data look smoothed or time-gated, or are simulated: their noise, ${formatNumber(seen, 1)}, ` +
      "is below what an analyser can reach.";
    const ends = bends.size > 0 ? " The curve bends at an end of the band, as a gate makes it: limit the band." : "";
    if (stated !== undefined)
      return {
        ...plain,
        levels: level(stated),
        smoothed: new Set(bends.keys()),
        bends,
        warnings: ends ? [cause + ends] : [],
      };
    const warning = `${cause} It is taken as ${FLOOR} instead.${ends} Use the data as measured, or state the noise.`;
    return { ...plain, levels: level(FLOOR), smoothed: new Set(indices(count)), bends, warnings: [warning] };
  }
  if (stated !== undefined) return { ...plain, levels: level(stated) };

  const stride = independentStride(fitted);
  const levels = localNoise(fitted, stride).map((noise) => Math.max(noise, QUIETEST));
  const shared =
    "Neighbouring points share their noise, as smoothed data or a cable's ripple do, " +
    `so it is taken from points that lie ${stride} apart. It may be larger at the ends of the band.`;
  if (stride === 1) return { ...plain, levels };
  // A smoothing window runs off the ends of the band.
  const ends = indices(count).filter((point) => Math.min(point, count - 1 - point) < stride);
  return { ...plain, levels, smoothed: new Set(ends), warnings: [shared] };
}
