/** The rectangular guide, in units of its broad wall a. */
import type { Mode } from "../../physics/modes.js";
import { MOMENTS } from "../../solver/backend.js";
import type { CrossSection, ModalBasis, Shape } from "../../solver/cross-section.js";
import { edgeBasis } from "./edge-basis.js";
import { fieldGrid } from "./field-grid.js";
import { fineTable, nodeCount } from "./fine-table.js";
import {
  cutoffWavenumber,
  electricPlane,
  modeFault,
  modesBelow,
  modesUpTo,
  symmetryClass,
  truncations,
  TE10,
} from "./modes.js";
import { modeSources, neighbours } from "./neighbours.js";
import { isCapacitive, rimWaves } from "./rim-wave.js";
import { modeSumSpectrum } from "./spectra.js";
import { couplingOf, termsOf } from "./terms.js";

const COMPLEX_BYTES = 16;

export const rectangular = (height: number): Shape => ({ kind: "rectangular", ratio: height });

function modalBasis(modes: readonly Mode[], height: number): ModalBasis {
  const { x, y } = termsOf(modes, height);
  return {
    tableBytes: (reach) => COMPLEX_BYTES * MOMENTS * x.terms.length * y.terms.length * nodeCount(height, reach),
    fineTable: (backend, reach, control) => fineTable(backend, x, y, reach, control),
    coupling: () => couplingOf(modes, x, y),
    spectrum: (amplitudes) => modeSumSpectrum(modes, amplitudes, height),
    sources: (grid) => modeSources(modes, height, grid),
  };
}

/** `height` is b/a. */
export function rectangle(height: number): CrossSection {
  return {
    key: `rectangular ${height}`,
    diameter: Math.hypot(1, height),
    shortSide: Math.min(1, height),
    longSide: Math.max(1, height),
    dominant: TE10,
    modeFault,
    symmetryOf: symmetryClass,
    cutoff: (mode) => cutoffWavenumber(mode, height),
    modesUpTo,
    modesBelow: (wavenumber, classes) => modesBelow(wavenumber, height, classes),
    modalBasis: (modes) => modalBasis(modes, height),
    edgeBasis: (level, symmetry, ripple) => edgeBasis(height, level, symmetry, ripple),
    rimWaves: (point) => rimWaves(point, height),
    mayHaveRimWaves: isCapacitive,
    electricPlane: (mode) => electricPlane(mode, height),
    truncations,
    fieldGrid: (classes, wavenumber, named) => fieldGrid(height, classes, wavenumber, named),
    neighbours: neighbours(height),
  };
}
