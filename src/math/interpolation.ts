/** Polynomial interpolation at Gauss's nodes, and the moments of functions against it. */
import { Cache } from "./cache.js";

/** On [−1, 1], rising. */
export interface GaussRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  readonly barycentric: Float64Array;
}

const rules = new Cache<GaussRule, number>(({ nodes }) => 3 * nodes.byteLength);

/** P_n and its slope. */
function legendre(degree: number, x: number): [value: number, slope: number] {
  let [below, value] = [0, 1];
  for (let n = 1; n <= degree; n++) [below, value] = [value, ((2 * n - 1) * x * value - (n - 1) * below) / n];
  return [value, (degree * (below - x * value)) / (1 - x * x)];
}

export const gaussRule = (count: number): GaussRule =>
  rules.obtain(count, () => {
    const nodes = new Float64Array(count).map((_, at) => {
      let x = -Math.cos((Math.PI * (at + 0.75)) / (count + 0.5));
      for (let step = 0; step < 6; step++) {
        const [value, slope] = legendre(count, x);
        x -= value / slope;
      }
      return x;
    });
    const barycentric = nodes.map((x) => 1 / legendre(count, x)[1]);
    return { nodes, barycentric, weights: nodes.map((x, at) => (2 * barycentric[at] ** 2) / (1 - x * x)) };
  });

/** Writes each of Lagrange's polynomials at x. */
export function writeCardinals({ nodes, barycentric }: GaussRule, x: number, target: Float64Array): void {
  let sum = 0;
  for (let at = 0; at < nodes.length; at++) sum += target[at] = barycentric[at] / (x - nodes[at] || 1e-200);
  for (let at = 0; at < nodes.length; at++) target[at] /= sum;
}

/**
 * The terms of a series that give e^{−accuracy} of a function which turns through `phase` over half its range. Its
 * coefficients fall by at most e^{−decay} a term, as the nearest singularity allows.
 */
export function termsFor(accuracy: number, decay: number, phase: number): number {
  let least = Infinity;
  for (let t = Math.min(decay, 6); t > 1e-4; t /= 1.2) least = Math.min(least, (accuracy + phase * Math.sinh(t)) / t);
  return Math.ceil(least);
}

/** That decay on [−1, 1], for a singularity at x + jy. */
export const decayFor = (x: number, y: number): number =>
  Math.acosh(Math.max(1, (Math.hypot(x - 1, y) + Math.hypot(x + 1, y)) / 2));

export interface Profile {
  readonly length: number;
  /** The greatest rates at which its functions decay from an end, and oscillate. */
  readonly steepest: number;
  readonly fastest: number;
  /** They are 0 further than this from both ends. */
  readonly depth?: number;
  /** The functions at these distances from the two ends. */
  at(fromLow: number, fromHigh: number): ArrayLike<number>;
}

/** Gauss's rule of this order integrates the 12 radians of a panel to rounding. */
const PANEL_NODES = 14;
/** A panel ends this many times as far from the wall as it starts, and holds no more radians than this. */
const PANEL = { ratio: 3, phase: 12 };

/** [function][node]: ∫ function × the cardinal polynomial of each of `count` Gauss nodes. */
export function momentsOf(count: number, { length, steepest, fastest, depth = Infinity, at }: Profile): Float64Array[] {
  const [rule, panel, half] = [gaussRule(count), gaussRule(PANEL_NODES), length / 2];
  const cardinals = new Float64Array(count);
  const moments: Float64Array[] = [];
  const add = (fromLow: number, fromHigh: number, weight: number) => {
    writeCardinals(rule, (fromLow - fromHigh) / length, cardinals);
    const values = at(fromLow, fromHigh);
    for (let own = 0; own < values.length; own++) {
      const [row, factor] = [(moments[own] ??= new Float64Array(count)), weight * values[own]];
      if (factor !== 0) for (let node = 0; node < count; node++) row[node] += factor * cardinals[node];
    }
  };
  const phaseAt = (distance: number) => fastest * distance + count * Math.acos(1 - distance / half);
  const end = Math.min(half, depth);
  for (let from = 0; from < end;) {
    let to = Math.min(end, Math.max(PANEL.ratio * from, 4 / steepest));
    while (phaseAt(to) - phaseAt(from) > PANEL.phase) to = from + 0.7 * (to - from);
    const width = (to - from) / 2;
    for (let node = 0; node < PANEL_NODES; node++) {
      const distance = from + width * (1 + panel.nodes[node]);
      add(distance, length - distance, width * panel.weights[node]);
      add(length - distance, distance, width * panel.weights[node]);
    }
    from = to;
  }
  return moments;
}
