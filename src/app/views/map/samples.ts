/** Single points of a map. */
import { maxIndex } from "d3-array";
import { abs2, complexAt, type Complex } from "../../../math/complex.js";
import type { PackedMap, PackedSweep } from "../../../study/results.js";
import { nearestIndex } from "../../charts/decimate.js";
import { inView, placeOf, type Pair } from "../../charts/raster/region.js";
import { regionOf } from "./picture.js";

export interface Sample {
  readonly point: Pair;
  readonly gamma: Complex;
  /** Absent for the modal method, and where a preview is not yet verified. */
  readonly error?: number;
  /** Of the worst |Γ|, where that is what is mapped. */
  readonly frequency?: number;
}

export function sampleAt({ x, y, gamma, error, worstFrequency }: PackedMap, index: number): Sample {
  const columns = x.values.length;
  const point: Pair = [x.values[index % columns], y.values[Math.floor(index / columns)]];
  const known = Number.isFinite(error?.[index]) ? error![index] : undefined;
  return { point, gamma: complexAt(gamma, index), error: known, frequency: worstFrequency?.[index] };
}

/** A sweep's worst point, as that of a map. */
export function worstSample({ gamma, error, frequency }: PackedSweep, point: Pair): Sample {
  const at = maxIndex(frequency, (_, index) => abs2(complexAt(gamma, index)));
  return { point, gamma: complexAt(gamma, at), error: error?.[at], frequency: frequency[at] };
}

/** The computed point that is nearest, if the map reaches that far. */
export function sampleNear(map: PackedMap, point: Pair): Sample | undefined {
  if (!inView(placeOf(regionOf(map), point))) return undefined;
  const [column, row] = [nearestIndex(map.x.values, point[0]), nearestIndex(map.y.values, point[1])];
  return sampleAt(map, row * map.x.values.length + column);
}

export const onEdge = (map: PackedMap, { point }: Sample): boolean =>
  regionOf(map).some((ends, axis) => ends.includes(point[axis]));
