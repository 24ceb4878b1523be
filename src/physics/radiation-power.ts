/** The power that reaches the far field: ∫∫ U d(cos θ) dψ, a panel of cos θ at a time. */
import { arg, conj, mul } from "../math/complex.js";
import { integrate } from "../math/quadrature.js";
import { ringInterpolant } from "./radiation-spectrum.js";
import { launchOf, mediumWavenumber, POLARISATIONS, transmission } from "./radiation-stack.js";
import type { OpenPoint, Polarisation } from "./radiation-stack.js";
import type { FarField } from "./radiation.js";

/** In radians: how far a panel may turn the phase of F, or of the path through the layers. */
const PANEL_PHASE = 0.7;
/** A peak narrower than this in cos θ is lost in rounding. It leaks over 10¹² wavelengths, so it counts as guided. */
const NARROWEST = 1e-13;
/** A small Z cuts the pattern off within cos θ ≈ |Z| of grazing, so the panels shrink toward there. */
const GRAZING_PANELS = 20;

/**
 * A leaky wave is a zero of F just off the axis. However narrow its peak, F turns by π across it,
 * so halving on that phase finds the peak and grades the panels toward it.
 */
function* panelsOf(point: OpenPoint, polarisation: Polarisation, edges: number[]): Generator<[number, number]> {
  const sample = (cosine: number) => ({ cosine, ...launchOf(point, polarisation, cosine) });
  const ahead = edges.toReversed().map(sample);
  let from = ahead.pop()!;
  while (ahead.length > 0) {
    const to = ahead[ahead.length - 1];
    const turn = Math.max(Math.abs(arg(mul(to.value, conj(from.value)))), Math.abs(to.path - from.path));
    if (turn > PANEL_PHASE && to.cosine - from.cosine > NARROWEST) {
      ahead.push(sample((from.cosine + to.cosine) / 2));
      continue;
    }
    if (turn <= PANEL_PHASE) yield [from.cosine, to.cosine];
    from = ahead.pop()!;
  }
}

/** Each polarisation's mean intensity against cos θ, up to a factor, and the panels on which it is smooth. */
function densitiesOf({ point, sines, rings, reference }: FarField) {
  const cosines = sines.slice(0, -1).map((sine) => Math.sqrt(1 - sine * sine));
  const grazing = Array.from({ length: GRAZING_PANELS }, (_, step) => cosines[cosines.length - 1] / 4 ** (step + 1));
  const edges = [...cosines, ...grazing].reverse();
  return POLARISATIONS.map((polarisation) => {
    const means = rings.map((mean) => mean[polarisation]);
    const ring = ringInterpolant(sines, means);
    const density = (cosine: number) =>
      ring(cosine) * transmission(launchOf(point, polarisation, cosine), cosine, reference);
    return { density, panels: panelsOf(point, polarisation, edges) };
  });
}

/** The radiated power as terms to be summed, so that the caller can pause between them. */
export function* radiatedTerms(far: FarField): Generator<number> {
  const measure = mediumWavenumber(far.point) ** 2 / (2 * Math.PI);
  for (const { density, panels } of densitiesOf(far)) {
    for (const [from, to] of panels) yield measure * integrate(density, from, to, 1e-7, 5);
  }
}

/** A cone of directions, and the step in θ over which the intensity is smooth there. */
export interface Cone {
  readonly theta: number;
  readonly step: number;
}

/** For each polarisation, the cone of the greatest mean intensity. It may be a leaky wave's, which no even grid finds. */
export function strongestCones(far: FarField): Cone[] {
  return densitiesOf(far).map(({ density, panels }) => {
    let best = { mean: -Infinity, theta: 0, step: 0 };
    for (const [from, to] of panels) {
      const mean = density(to);
      if (mean > best.mean) best = { mean, theta: Math.acos(to), step: Math.acos(from) - Math.acos(to) };
    }
    return best;
  });
}
