/**
 * On a flange of high impedance the back ends leave 1/Z out of their kernels. A probe at low frequency has z∥ far above Z
 * on both sides, so that 1/Z would be nearly all of each kernel, and 1 − Γ would be lost beside it.
 */
import { abs, scale, type Complex } from "../../math/complex.js";
import { isHighImpedance, waveImpedances } from "../../physics/medium.js";
import { packPoints, pointAt, pointSize, SLOT, type Material, type PointBatch } from "../../physics/points.js";

/** Near the peak of TEM's spectrum, and clear of the poles. */
const TYPICAL_XI: Complex = [2, 1];
/** Any |Z| under `HIGH_IMPEDANCE` would do. */
const LOW_IMPEDANCE = 0.1;

export function needsWholeKernels(points: PointBatch, index: number, symmetry: number): boolean {
  const at = index * pointSize(points.layerCount) + SLOT.flange;
  if (symmetry !== 0 || !isHighImpedance(points.data[at], points.data[at + 1])) return false;
  const point = pointAt(points, index);
  const inside = abs(TYPICAL_XI) / (point.k * abs(point.filling.eps));
  return Math.min(inside, abs(waveImpedances(point, TYPICAL_XI).parallel)) >= abs(point.flange);
}

/**
 * For a point on a flange of high impedance, one with the same wavenumbers and every impedance scaled down. Its kernels,
 * times `factor`, are the whole 1/(z ± Z).
 */
export function asLowImpedance(batch: PointBatch): { point: PointBatch; factor: number } | undefined {
  const { k, flange, filling, layers, medium } = pointAt(batch, 0);
  if (!isHighImpedance(...flange)) return undefined;

  const factor = LOW_IMPEDANCE / abs(flange);
  const scaled = <Own extends Material>(material: Own): Own => ({
    ...material,
    eps: scale(material.eps, 1 / factor),
    mu: scale(material.mu, factor),
  });
  const low = {
    k,
    flange: scale(flange, factor),
    filling: scaled(filling),
    layers: layers.map(scaled),
    medium: medium === "conductor" ? medium : scaled(medium),
  };
  return { point: packPoints([low]), factor };
}
