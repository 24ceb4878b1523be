/** The modal method on a round guide. */
import { pack } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import { checkpoint } from "../../solver/control.js";
import type { ModalBasis } from "../../solver/cross-section.js";
import { modePotential } from "./modes.js";
import { sourcesOf } from "./neighbours.js";
import { addOpenNode, nodeCount, openContour, type Extent } from "./open-side.js";
import { rimsOf, type Family } from "./potential.js";
import { productsOf, type Products } from "./products.js";
import { fieldSpectrum } from "./spectra.js";

const COMPLEX_BYTES = 16;

/**
 * On a flange of high impedance the rule's error is one of Γ, not of 1 − Γ, so a probe at low frequency needs these digits.
 * The end lies past kε|Z| for any flange, where K∥ at last decays.
 */
const extentOf = (reach: number): Extent => ({ accuracy: 24, origin: 1e-3, reach, end: 1e12 });

export function modalBasis(modes: readonly Mode[], ratio: number): ModalBasis {
  const family = (potentials: Family["potentials"]) => ({ order: modes[0].m, rims: rimsOf(ratio), potentials });
  const whole = () => family(modes.map((mode) => modePotential(mode, ratio)));
  let known: Products | undefined;
  const products = () => (known ??= productsOf(whole()));
  return {
    // Each mode has its square, and a product with each rim.
    tableBytes: (reach) =>
      COMPLEX_BYTES * modes.length * (1 + rimsOf(ratio).length) * nodeCount(family([]), extentOf(reach)),
    async fineTable(_backend, reach, control) {
      const { factors, pairs, parallel, perpendicular } = products();
      const { nodes, window } = openContour(factors, extentOf(reach));
      const weights = new Float64Array(nodes.length * pairs.length);
      for (const [index, node] of nodes.entries()) {
        addOpenNode(weights.subarray(index * pairs.length, (index + 1) * pairs.length), products(), window, node);
        if (index % 64 > 0) continue;
        control.onProgress?.(index / nodes.length);
        await checkpoint(control);
      }
      return { xi: nodes.map(({ at }) => at), parallel, perpendicular, weights };
    },
    coupling: () => products().coupling,
    spectrum: (amplitudes) => fieldSpectrum(whole(), pack(amplitudes)),
    sources: (grid, turn) => sourcesOf(whole(), grid, turn),
  };
}
