/** The converged method's functions on a round guide: a few modes of each kind, and boundary layers at each rim. */
import { Cache } from "../../math/cache.js";
import type { Level } from "../../solver/converged/ladder.js";
import type { EdgeBasis } from "../../solver/cross-section.js";
import { overlapsWith, type EdgeFamily } from "./guide-side.js";
import { layerPotentials } from "./layers.js";
import { cutoffWavenumber, kindsOf, modePotential, modesUpTo, orderOf } from "./modes.js";
import { rimsOf } from "./potential.js";
import { radialQuadrature } from "./quadrature.js";
import { fieldSpectrum } from "./spectra.js";

/** The thickest layer is this many times as thick as the next. It holds what the modes miss between the rims. */
const THICKEST = 8;
/** No material's wavenumber is higher. */
const SHORTEST_RIPPLE = 200;

function edgeFamily(ratio: number, symmetry: number, count: number, level: Level): EdgeFamily {
  const order = orderOf(symmetry);
  const rims = rimsOf(ratio);
  const modes = modesUpTo(order, count, ratio, [symmetry]);
  const lastCutoff = cutoffWavenumber(modes[modes.length - 1], ratio);
  const layers = rims.flatMap(({ radius }, rim) => {
    // Layers much thicker than R/m are all alike.
    const first = Math.max(lastCutoff, order / radius);
    const decays = Array.from(
      { length: level.layers },
      (_, layer) => first * level.ratio ** layer * level.growth ** ((layer * (layer - 1)) / 2),
    );
    return kindsOf(symmetry).flatMap((kind) =>
      layerPotentials(kind === "TE" ? "curl" : "gradient", order, rims, rim, [first / THICKEST, ...decays]),
    );
  });
  const potentials = [...modes.map((mode) => modePotential(mode, ratio)), ...layers];
  return { ratio, symmetry, order, rims, modes, potentials };
}

const families = new Cache<EdgeFamily>(64);

export function edgeBasis(ratio: number, level: Level, symmetry: number, ripple: number): EdgeBasis {
  const count = level.sines + Math.ceil((Math.min(ripple, SHORTEST_RIPPLE) * (1 - ratio)) / Math.PI);
  const key = `round ${[ratio, symmetry, count, level.layers, level.ratio, level.growth].join()}`;
  // Most bases are asked only for their size.
  const family = () => families.obtain(key, () => edgeFamily(ratio, symmetry, count, level));
  const tem = ratio > 0 && symmetry === 0 ? 1 : 0;
  return {
    key,
    unknowns: tem + kindsOf(symmetry).length * (count + rimsOf(ratio).length * level.layers),
    overlaps: (mode) => overlapsWith(family(), mode),
    spectrum: (coefficients) => fieldSpectrum(family(), coefficients),
    quadrature: (scales, keep) => radialQuadrature(family(), key, level.accuracy, scales, keep),
  };
}
