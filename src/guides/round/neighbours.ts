/** A round aperture among others: its functions as point sources on rings at Gauss's radii. */
import { Cache } from "../../math/cache.js";
import { polar } from "../../math/complex.js";
import { decayFor, gaussRule, momentsOf, termsFor } from "../../math/interpolation.js";
import { nodesFor, steppedCount } from "../../solver/array/grid.js";
import type { GridSize, Neighbours } from "../../solver/cross-section.js";
import { orderOf, CIRCULAR_ELECTRIC, ORDER_LIMITS } from "./modes.js";
import type { Family, Potential, Term } from "./potential.js";
import { componentsOf, radialOf, LAYER_DEPTH } from "./profiles.js";
import { aroundAxis } from "./spectra.js";

const anglesOf = (spokes: number) => Array.from({ length: spokes }, (_, at) => (2 * Math.PI * at) / spokes);

export function neighbours(ratio: number): Neighbours {
  const half = (1 - ratio) / 2;
  return {
    gap: (offset) => Math.hypot(...offset) - 2,
    turns: (symmetry) => (symmetry > 0 ? [0, Math.PI / (2 * symmetry)] : [0]),
    classesFor(offset, { accuracy, wavenumber }, named) {
      // An order is excited as the multipoles of two cylinders are, and is heard as weakly again.
      const decay = Math.acosh(Math.hypot(...offset) / 2);
      const highest = Math.max(...named.map(orderOf), 1) + termsFor(0.6 * accuracy, decay, wavenumber) - 1;
      const orders = Array.from({ length: Math.min(highest, ORDER_LIMITS.m) + 1 }, (_, order) => order);
      return [...new Set([CIRCULAR_ELECTRIC, ...orders, ...named])];
    },
    gridFor(offset, { accuracy, wavenumber }, classes) {
      const gap = Math.hypot(...offset) - 2;
      const harmonics = termsFor(accuracy, Math.log1p(gap), wavenumber);
      return [
        nodesFor(accuracy, decayFor(1 + gap / half, 0), wavenumber * half),
        // An even number, so that half a turn maps the grid on itself.
        2 * steppedCount((harmonics + Math.max(...classes.map(orderOf)) + 2) / 2),
      ];
    },
    nodesOf: ([rings, spokes]) =>
      Float64Array.from(
        [...gaussRule(rings).nodes].flatMap((at) =>
          anglesOf(spokes).flatMap((angle) => polar(ratio + half * (1 + at), angle)),
        ),
      ),
  };
}

const termMoments = new Cache<Float64Array[]>((rows) => rows.length * rows[0].byteLength);

/** The moments of ρa, ρb and ρ curl F, which is ρ∇²f for a curl. Successive layers share a term but for its size. */
function momentsOfTerm({ order, rims }: Family, kind: Potential["kind"], term: Term, rings: number): Float64Array[] {
  const inner = rims[1]?.radius ?? 0;
  const rate = Math.sqrt(Math.abs(term.kappa2));
  const layer = term.kappa2 < 0;
  const size = [...term.values, ...term.slopes].reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const shape = [...term.values, ...term.slopes].map((value) => (value / size).toPrecision(10));
  const unit = termMoments.obtain([inner, order, kind, term.kappa2, rings, shape].join(), () => {
    const radial = radialOf(order, rims, term);
    return momentsOf(rings, {
      length: 1 - inner,
      steepest: rate + (order + 1) / (inner || 1),
      fastest: layer ? 0 : rate,
      depth: layer ? LAYER_DEPTH / rate : undefined,
      at(fromInner, fromOuter) {
        const radius = inner + fromInner;
        const own = radial(radius, [fromOuter, fromInner]);
        const curl = kind === "curl" ? -term.kappa2 * own[0] : 0;
        return [...componentsOf(kind, order, radius, own), curl].map((value) => (value * radius) / size);
      },
    });
  });
  return unit.map((moments) => moments.map((value) => value * size));
}

export function sourcesOf(family: Family, [rings, spokes]: GridSize, turn: number): Float64Array[] {
  const step = (2 * Math.PI) / spokes;
  const [cos, sin] = polar(step, turn);
  // For each spoke: the x and y of unit a and of unit b, and the factor of the curl, which varies as b does.
  const directions = anglesOf(spokes).map((angle) => {
    const [[ax, bx], [ay, by]] = aroundAxis(family.order, angle - turn, [1, 0], [0, 1]);
    const curl = step * (by * Math.cos(angle - turn) - bx * Math.sin(angle - turn));
    return [cos * ax - sin * ay, cos * bx - sin * by, sin * ax + cos * ay, sin * bx + cos * by, curl];
  });
  const count = rings * spokes;
  return family.potentials.map(({ kind, terms }) => {
    const sources = new Float64Array(3 * count);
    for (const term of terms) {
      const [a, b, curl] = momentsOfTerm(family, kind, term, rings);
      for (let node = 0; node < count; node++) {
        const [ring, own] = [Math.floor(node / spokes), directions[node % spokes]];
        sources[node] += own[0] * a[ring] + own[1] * b[ring];
        sources[count + node] += own[2] * a[ring] + own[3] * b[ring];
        sources[2 * count + node] += own[4] * curl[ring];
      }
    }
    return sources;
  });
}
