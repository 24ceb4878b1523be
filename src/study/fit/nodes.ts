/** A few of the measured frequencies that stand for them all. */
import { complexAt, distance, pack } from "../../math/complex.js";
import type { Target } from "./descend.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const STENCIL = 4;
const FIRST_NODES = 9;
const MAX_NODES = 160;

/** The data at `count` points from end to end. They are unevenly spaced, so that no ripple has an alias. */
export function thinned({ frequency, measured }: Target, count: number): Target {
  if (frequency.length <= count) return { frequency, measured };
  const indices = Array.from({ length: count }, (_, n) => {
    const jitter = n === 0 || n === count - 1 ? 0 : 0.8 * (((n * GOLDEN) % 1) - 0.5);
    return Math.round(((n + jitter) * (frequency.length - 1)) / (count - 1));
  });
  const distinct = [...new Set(indices)];
  return {
    frequency: Float64Array.from(distinct, (index) => frequency[index]),
    measured: pack(distinct.map((index) => complexAt(measured, index))),
  };
}

/** Piecewise cubic interpolation. Being linear, it keeps any dependence between the derivatives that it carries. */
function spreader(frequency: Float64Array, nodes: readonly number[]): (values: Float64Array) => Float64Array {
  const firsts = new Uint32Array(frequency.length);
  const weights = new Float64Array(STENCIL * frequency.length).fill(1);
  for (let point = 0, interval = 0; point < frequency.length; point++) {
    if (point > nodes[interval + 1]) interval++;
    const first = (firsts[point] = Math.max(0, Math.min(interval - 1, nodes.length - STENCIL)));
    for (let i = 0; i < STENCIL; i++) {
      const own = frequency[nodes[first + i]];
      for (let j = 0; j < STENCIL; j++) {
        const other = frequency[nodes[first + j]];
        if (i !== j) weights[STENCIL * point + i] *= (frequency[point] - other) / (own - other);
      }
    }
  }
  return (values) => {
    const spread = new Float64Array(2 * frequency.length);
    for (let at = 0; at < spread.length; at++) {
      const point = at >> 1;
      for (let i = 0; i < STENCIL; i++)
        spread[at] += weights[STENCIL * point + i] * values[2 * (firsts[point] + i) + (at & 1)];
    }
    return spread;
  };
}

/** All the data, modelled from nodes that are enough to interpolate `curve` within the tolerance. */
export function interpolated(data: Target, curve: Float64Array, tolerance: number): Target {
  const { frequency, measured } = data;
  const last = frequency.length - 1;
  if (last < FIRST_NODES) return data;
  let nodes = Array.from({ length: FIRST_NODES }, (_, n) => Math.round((n * last) / (FIRST_NODES - 1)));
  for (;;) {
    const spread = spreader(frequency, nodes);
    const guessed = spread(pack(nodes.map((node) => complexAt(curve, node))));
    const gaps = nodes.slice(1).map((end, interval) => {
      let miss = 0;
      for (let point = nodes[interval] + 1; point < end; point++)
        miss = Math.max(miss, distance(complexAt(guessed, point), complexAt(curve, point)));
      return { miss, middle: (nodes[interval] + end) >> 1 };
    });
    const worst = gaps.filter(({ miss }) => miss > tolerance).sort((a, b) => b.miss - a.miss);
    const added = worst.slice(0, MAX_NODES - nodes.length).map(({ middle }) => middle);
    if (added.length === 0) return { measured, frequency: Float64Array.from(nodes, (node) => frequency[node]), spread };
    nodes = [...nodes, ...added].sort((a, b) => a - b);
  }
}
