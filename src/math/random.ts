/** Numbers that look random, and are the same on every run and machine. */

/** In (0, 1), by the Mulberry32 generator. */
export function seededUniform(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** The steps of an additive sequence that fills a cube evenly: powers of the root of x^(d+1) = x + 1. */
export function evenSteps(dimensions: number): number[] {
  let root = 2;
  for (let step = 0; step < 40; step++) root = (1 + root) ** (1 / (dimensions + 1));
  return Array.from({ length: dimensions }, (_, axis) => root ** -(axis + 1));
}

/** Points that fill the unit cube evenly, from a random first one. */
export function evenPoints(count: number, dimensions: number, random: () => number): number[][] {
  const steps = evenSteps(dimensions);
  const first = steps.map(random);
  return Array.from({ length: count }, (_, n) => steps.map((step, axis) => (first[axis] + n * step) % 1));
}
