/**
 * The face of a coax's inner conductor is a disc of flange, and a surface wave that crosses it comes back to the aperture.
 * The quadrature must be whole out to that wave's pole. No wave comes back from the flange outside, and none runs along a
 * rim, where the field keeps its azimuthal order.
 */
import { abs } from "../../math/complex.js";
import { fillingWavenumber } from "../../physics/modes.js";
import { pointSize, SLOT, type Point, type PointBatch } from "../../physics/points.js";
import { likelyPoles } from "../../physics/surface-poles.js";
import type { RimWave } from "../../solver/cross-section.js";
import { cutoffWavenumber, TE11 } from "./modes.js";

/** A table that follows a shorter wave is too large. */
const FURTHEST_POLE = 2000;

export function hasImpedance({ data, layerCount }: PointBatch, index: number): boolean {
  const at = index * pointSize(layerCount) + SLOT.flange;
  return data[at] !== 0 || data[at + 1] !== 0;
}

export function faceWaves(point: Point, ratio: number): RimWave[] {
  const { k, flange, filling, layers } = point;
  if (ratio === 0 || abs(flange) === 0) return [];
  const gap = 1 - ratio;
  // Below TE11's cutoff the field has no part around the axis, and so no TE wave.
  const temAlone = fillingWavenumber(k, filling) < cutoffWavenumber(TE11, ratio);
  const poles = likelyPoles(point).filter(({ polarisation }) => polarisation === "parallel" || !temAlone);
  return poles.flatMap(({ xi: [phase, minusDecay], polarisation }) => {
    // Every basis reaches this far.
    if (phase * gap < 2 * Math.PI) return [];
    // A stack's true pole may be less damped than its stand-in.
    const returned = Math.exp(-(layers.length > 0 ? 1 : 2) * ratio * Math.abs(minusDecay));
    // The bounds are the envelopes of quadratures with and without the pole; the error study checks them.
    const launched =
      polarisation === "parallel" ? (10 * (1 + abs(flange))) / (phase * gap) : 20 / (phase * gap) ** (4 / 3);
    return { ripple: phase < FURTHEST_POLE ? 1.25 * phase : Infinity, effect: Math.min(1, launched) * returned };
  });
}
