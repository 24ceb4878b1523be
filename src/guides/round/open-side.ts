/** The open side's ∫ P P′ K ξ dξ: whole under a window, and beyond it the mean that is left when J² stops oscillating. */
import { hankelPair } from "../../math/bessel.js";
import { add, div, mul, scale, scaledBy, sub, ONE, type Complex } from "../../math/complex.js";
import { liftedContour, type Node } from "../../math/contour.js";
import { rollOff, type RollOff } from "../../math/window.js";
import { narrowestGap, oscillatesFrom, type Family } from "./potential.js";
import { addProducts, type Products } from "./products.js";
import { addMix, envelopesAt, ownSpectra } from "./spectra.js";

/** Im ξ of the contour: 2 over the diameter, at which the integrand has grown by only e². */
const HEIGHT = 1;

export interface Extent {
  /** −ln of the error. */
  readonly accuracy: number;
  /** The kernel's finest feature near ξ = 0. */
  readonly origin: number;
  /** The integrand is kept whole up to here. */
  readonly reach: number;
  /** |ξ| of the last node. */
  readonly end: number;
}

export interface OpenContour {
  readonly nodes: readonly Node[];
  readonly window: RollOff;
}

const windowOf = (family: Family, { reach, accuracy }: Extent): RollOff =>
  rollOff(Math.max(reach, oscillatesFrom(family)), narrowestGap(family.rims), accuracy);

export function openContour(family: Family, extent: Extent): OpenContour {
  const { accuracy, end } = extent;
  const window = windowOf(family, extent);
  // The integrand is odd, so the rule must start where it is negligible. Its integral rises as this power of ξ.
  const power = 2 * Math.abs(family.order - 1) + 2;
  const origin = Math.min(1, extent.origin) * Math.exp(-accuracy / power);
  return { nodes: liftedContour({ accuracy, origin, height: HEIGHT, turn: window.end, end }), window };
}

/** About how many nodes the contour has, without laying them out. */
export const nodeCount = (family: Family, extent: Extent): number =>
  (windowOf(family, extent).end * extent.accuracy) / (2 * Math.PI * HEIGHT);

/** The parts of J², J J′ and J′² that do not oscillate: those that pair H⁽¹⁾ with H⁽²⁾, whose Wronskian is −4j/πx. */
export function besselMeans(order: number, x: Complex): { values: Complex; mixed: Complex; slopes: Complex } {
  const [{ slope: first }, { slope: second }] = hankelPair(order, x);
  const values = div([0, 2 / Math.PI], mul(x, sub(first, second)));
  return { values, mixed: mul(values, scale(add(first, second), 0.5)), slopes: mul(values, mul(first, second)) };
}

/** Adds one node's weight for each column to `row`. */
export function addOpenNode(row: Float64Array, { factors, pairs }: Products, window: RollOff, node: Node): void {
  const { at: xi } = node;
  const measure = mul(node.weight, xi);
  const whole = window.at(xi);
  const envelopes = envelopesAt(factors, xi);
  if (xi[0] < window.end) {
    const spectra = ownSpectra(factors, xi, envelopes);
    addProducts(row, pairs, scaledBy(spectra, mul(measure, whole)), spectra);
  }
  if (xi[0] <= window.start) return;
  // Products from different rims have no mean.
  const rest = mul(measure, sub(ONE, whole));
  factors.rims.forEach(({ radius }, rim) => {
    const { values, mixed, slopes } = besselMeans(factors.order, scale(xi, radius));
    const { c, d } = envelopes[rim];
    const mix = (a: Complex, b: Complex) =>
      addMix(new Float64Array(c.length), envelopes[rim], mul(rest, a), mul(rest, b));
    addProducts(row, pairs, mix(values, mixed), c);
    addProducts(row, pairs, mix(mixed, slopes), d);
  });
}
