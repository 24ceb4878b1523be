/** The converged method's functions on a round guide: a few modes of each kind, and boundary layers at each rim. */
import { Cache } from "../../math/cache.js";
import { LEVELS, type Level } from "../../solver/converged/ladder.js";
import type { EdgeBasis } from "../../solver/cross-section.js";
import { overlapsWith, type EdgeFamily } from "./guide-side.js";
import { layerPotentials } from "./layers.js";
import { cutoffWavenumber, kindsOf, modePotential, modesUpTo, orderOf } from "./modes.js";
import { sourcesOf } from "./neighbours.js";
import { rimsOf } from "./potential.js";
import { radialQuadrature } from "./quadrature.js";
import { fieldSpectrum } from "./spectra.js";

/** No material's wavenumber is higher. A shorter ripple lies on the inner conductor's face, and asks only for nodes. */
const SHORTEST_RIPPLE = 1000;

/**
 * Each layer's σ over the last mode's k_c. The thick ones hold what the modes miss between the rims. Layers cost little
 * along one axis, so they lie closer than a rectangle's;
 * but the lowest level is kept coarse, so that it cannot agree with the next by chance.
 */
function layerDecays({ layers, ratio, growth }: Level): number[] {
  const rough = layers <= LEVELS[0].layers;
  const step = ratio ** (rough ? 1.2 : 0.9);
  const thin = Array.from(
    { length: Math.round(1.27 * layers) },
    (_, layer) => step ** layer * growth ** (0.35 * layer * (layer - 1)),
  );
  return [1 / 8, ...(rough ? [] : [1 / 2.2]), ...thin];
}

function edgeFamily(ratio: number, symmetry: number, count: number, decays: readonly number[]): EdgeFamily {
  const order = orderOf(symmetry);
  const rims = rimsOf(ratio);
  const modes = modesUpTo(order, count, ratio, [symmetry]);
  const lastCutoff = cutoffWavenumber(modes[modes.length - 1], ratio);
  const layers = rims.flatMap(({ radius }, rim) => {
    // Layers much thicker than R/m are all alike.
    const own = decays.map((decay) => decay * Math.max(lastCutoff, order / radius));
    return kindsOf(symmetry).flatMap((kind) =>
      layerPotentials(kind === "TE" ? "curl" : "gradient", order, rims, rim, own),
    );
  });
  const potentials = [...modes.map((mode) => modePotential(mode, ratio)), ...layers];
  return { ratio, symmetry, order, rims, modes, potentials };
}

const families = new Cache<EdgeFamily>(({ potentials }) => 512 * potentials.length);

export function edgeBasis(ratio: number, level: Level, symmetry: number, ripple: number): EdgeBasis {
  const followed = ripple < Infinity ? Math.min(ripple, SHORTEST_RIPPLE) : ripple;
  const count = level.sines + Math.ceil((followed * (1 - ratio)) / Math.PI);
  const decays = layerDecays(level);
  const key = `round ${ratio} ${symmetry} ${count} ${decays.length} ${level.ratio} ${level.growth}`;
  // Most bases are asked only for their size.
  const family = () => families.obtain(key, () => edgeFamily(ratio, symmetry, count, decays));
  const tem = ratio > 0 && symmetry === 0 ? 1 : 0;
  return {
    key,
    unknowns: tem + kindsOf(symmetry).length * (count + rimsOf(ratio).length * (decays.length - 1)),
    overlaps: (mode) => overlapsWith(family(), mode),
    spectrum: (coefficients) => fieldSpectrum(family(), coefficients),
    sources: (grid, turn) => sourcesOf(family(), grid, turn),
    quadrature: (scales) => radialQuadrature(family(), key, level.accuracy, scales),
  };
}
