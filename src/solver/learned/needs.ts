/** What each point of a batch asks of a reduced model. It runs for every learned point, so the usual one allocates nothing. */
import { HIGH_IMPEDANCE, isHighImpedance } from "../../physics/medium.js";
import { pointAt, pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import { boundKernel } from "../../physics/singularities.js";
import { smoothLevel } from "../converged/climb.js";
import { rippleOf, withRimWaves } from "../converged/resolution.js";
import type { Scales } from "../cross-section.js";
import type { Ports } from "../ports.js";
import type { ConvergedMethod } from "../problem.js";

/**
 * One kernel levels off at 1/Z, so flanges that differ widely in |Z| have kernels that do too, and mixing them loses as
 * many digits. A model holds flanges within this ratio. Ranges are counted from the high impedances, which are 0 and up.
 */
const RANGE_RATIO = 100;
/** Where k|εZ| of the filling is under this, a line's kernels are nearly all 1/Z, and no model can hold the rest. */
const SWAMPED = 0.1;

export interface Needs {
  /** The wavenumber that the basis must follow. */
  readonly ripple: Float64Array;
  /** The largest wavenumber on either side. */
  readonly reach: Float64Array;
  /** The bound on the rim waves that are not followed. */
  readonly neglected: Float64Array;
  /** The range of |Z|: −Infinity for Z = 0, and NaN for a point that no model can hold. */
  readonly range: Float64Array;
  /** 1 where the kernels are summed whole, and 1/Z is taken off afterwards. */
  readonly whole: Uint8Array;
  /** The lowest level that will do. It is raised where a model finds that it does not. */
  readonly level: Uint8Array;
}

function rangeOf({ data, layerCount }: PointBatch, index: number): number {
  const start = index * pointSize(layerCount);
  const [zr, zi] = [data[start + SLOT.flange], data[start + SLOT.flange + 1]];
  const square = zr * zr + zi * zi;
  const range = Math.floor(Math.log(square / HIGH_IMPEDANCE ** 2) / (2 * Math.log(RANGE_RATIO)));
  if (!isHighImpedance(zr, zi)) return Math.min(-1, range);
  const filling = data[start + SLOT.filling] ** 2 + data[start + SLOT.filling + 1] ** 2;
  return data[start + SLOT.k] ** 2 * filling * square < SWAMPED ** 2 ? NaN : Math.max(0, range);
}

/** `tolerance` is what the points are solved to. */
export function needsOf(points: PointBatch, ports: Ports, method: ConvergedMethod, tolerance: number): Needs {
  const { count } = points;
  const { section, symmetry } = ports;
  const [ripple, reach, neglected, range] = [0, 1, 2, 3].map(() => new Float64Array(count));
  const [whole, level] = [0, 1].map(() => new Uint8Array(count));
  for (let index = 0; index < count; index++) {
    range[index] = rangeOf(points, index);
    whole[index] = Number(section.needsWholeKernels?.(points, index, symmetry) ?? false);
    level[index] = smoothLevel(method, points, index);
    ripple[index] = rippleOf(points, index);
    reach[index] = Math.max(ripple[index], boundKernel(points, index, section.shortSide).wavenumber);
    if (!section.mayHaveRimWaves(points, index)) continue;
    const point = pointAt(points, index);
    if (section.rimWaves(point).length === 0) continue;
    const followed = withRimWaves(point, ports, tolerance);
    ripple[index] = followed.scales.ripple;
    neglected[index] = followed.neglected;
  }
  return { ripple, reach, neglected, range, whole, level };
}

/** What a model can answer. */
export interface Scope extends Scales {
  readonly range: number;
  /** Its highest level. */
  readonly top: number;
  /** That of its quadrature. */
  readonly accuracy: number;
}

export const servedBy =
  (scope: Scope, { ripple, reach, range, whole, level }: Needs) =>
  (index: number) =>
    ripple[index] <= scope.ripple &&
    reach[index] <= scope.open &&
    range[index] === scope.range &&
    whole[index] === Number(scope.wholeKernels) &&
    level[index] <= scope.top;
