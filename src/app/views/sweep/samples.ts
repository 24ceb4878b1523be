/** A sweep made ready to plot. The worker reads every point once, so that the page need read only a few. */
import type { Convention } from "../../../case/case.js";
import { convertPacked } from "../../../case/convention.js";
import { peaksOf } from "../../charts/decimate.js";
import { QUANTITIES, type Samples, type Swept } from "./curves.js";

/** A step of Γ that is under a pixel of the Smith chart at its closest. */
const SMITH_STEP = 1e-4;

function rising(sweep: Swept): Swept {
  const { frequency, ka, gamma, error } = sweep;
  if (frequency.every((value, at) => at === 0 || value >= frequency[at - 1])) return { frequency, ka, gamma, error };
  const order = Uint32Array.from(frequency.keys()).sort((a, b) => frequency[a] - frequency[b]);
  const sorted = (values: Float64Array) => values.map((_, at) => values[order[at]]);
  return {
    frequency: sorted(frequency),
    ka: sorted(ka),
    gamma: gamma.map((_, at) => gamma[2 * order[at >> 1] + (at & 1)]),
    error: error && sorted(error),
  };
}

/** The ends, and each point that lies a step or more from the last one kept, so that no loop of a resonance is lost. */
export function spaced(gamma: Float64Array, step: number, among?: Uint32Array): Uint32Array {
  const count = among?.length ?? gamma.length / 2;
  const kept = [];
  let last = 0;
  for (let place = 0; place < count; place++) {
    const at = among ? among[place] : place;
    const moved = (gamma[2 * at] - gamma[2 * last]) ** 2 + (gamma[2 * at + 1] - gamma[2 * last + 1]) ** 2;
    if (place === 0 || place === count - 1 || moved >= step * step) kept.push((last = at));
  }
  return Uint32Array.from(kept);
}

function wrapsOf(gamma: Float64Array): Uint32Array {
  const phase = (at: number) => Math.atan2(gamma[2 * at + 1], gamma[2 * at]);
  const wraps = [];
  for (let at = 1; at < gamma.length / 2; at++)
    if (gamma[2 * at + 1] * gamma[2 * at - 1] <= 0 && Math.abs(phase(at) - phase(at - 1)) > Math.PI) wraps.push(at);
  return Uint32Array.from(wraps);
}

function stretchesOf(gamma: Float64Array): Samples["stretches"] {
  const count = gamma.length / 2;
  const length = Math.ceil(Math.sqrt(count));
  const least = new Float64Array(Math.ceil(count / length)).fill(Infinity);
  const greatest = new Float64Array(least.length);
  for (let at = 0; at < count; at++) {
    const size = QUANTITIES.linear.of(gamma[2 * at], gamma[2 * at + 1]);
    const stretch = Math.floor(at / length);
    if (size < least[stretch]) least[stretch] = size;
    if (size > greatest[stretch]) greatest[stretch] = size;
  }
  return { length, least, greatest };
}

/** Shares the sweep's arrays if it is in order of frequency. */
export function samplesOf(sweep: Swept): Samples {
  const sorted = rising(sweep);
  const { frequency, gamma, error } = sorted;
  const peaksIn = (name: keyof typeof QUANTITIES) => {
    const { of } = QUANTITIES[name];
    return peaksOf((at) => of(gamma[2 * at], gamma[2 * at + 1]), frequency.length);
  };
  const size = peaksIn("linear");
  return {
    ...sorted,
    peaks: {
      linear: size,
      db: size,
      vswr: size,
      phase: peaksIn("phase"),
      conductance: peaksIn("conductance"),
      susceptance: peaksIn("susceptance"),
      error: error && peaksOf((at) => error[at], error.length),
    },
    locus: spaced(gamma, SMITH_STEP),
    wraps: wrapsOf(gamma),
    stretches: stretchesOf(gamma),
  };
}

/** Conjugation moves no peak. */
export const inConvention = (samples: Samples, from: Convention, to: Convention): Samples =>
  from === to ? samples : { ...samples, gamma: convertPacked(samples.gamma.slice(), "physics") };
