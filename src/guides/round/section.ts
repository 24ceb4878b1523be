/** The circular guide and the coax, in units of the outer radius. */
import type { CrossSection, Shape } from "../../solver/cross-section.js";
import { edgeBasis } from "./edge-basis.js";
import { faceWaves, hasImpedance } from "./face-wave.js";
import { fieldGrid } from "./field-grid.js";
import { needsWholeKernels } from "./low-frequency.js";
import { modalBasis } from "./modal-basis.js";
import { cutoffWavenumber, modeFault, modesBelow, modesUpTo, symmetryClass, truncations, TE11, TEM } from "./modes.js";
import { neighbours } from "./neighbours.js";
import { narrowestGap, rimsOf } from "./potential.js";

/** The least and the greatest inner diameter of a coax, over its outer one. The tables grow as the narrowest gap shrinks. */
export const DIAMETER_RATIO_LIMITS = [0.02, 0.95] as const;

/** `ratio` is the inner radius over the outer: 0 for a circular guide. */
export const round = (ratio: number): Shape => ({ kind: "round", ratio });

export function annulus(ratio: number): CrossSection {
  return {
    key: `round ${ratio}`,
    diameter: 2,
    shortSide: narrowestGap(rimsOf(ratio)),
    longSide: 2,
    dominant: ratio > 0 ? TEM : TE11,
    lineImpedance: ratio > 0 ? -Math.log(ratio) / (2 * Math.PI) : undefined,
    modeFault: (mode) => modeFault(mode, ratio),
    symmetryOf: symmetryClass,
    cutoff: (mode) => cutoffWavenumber(mode, ratio),
    modesUpTo: (maxM, maxN, classes) => modesUpTo(maxM, maxN, ratio, classes),
    modesBelow: (wavenumber, classes) => modesBelow(wavenumber, ratio, classes),
    modalBasis: (modes) => modalBasis(modes, ratio),
    edgeBasis: (level, symmetry, ripple) => edgeBasis(ratio, level, symmetry, ripple),
    rimWaves: (point) => faceWaves(point, ratio),
    mayHaveRimWaves: (points, index) => ratio > 0 && hasImpedance(points, index),
    needsWholeKernels,
    electricPlane: () => Math.PI / 2,
    truncations: (symmetry) => truncations(symmetry, ratio),
    fieldGrid: (classes, wavenumber, named) => fieldGrid(ratio, classes, wavenumber, named),
    neighbours: neighbours(ratio),
  };
}
