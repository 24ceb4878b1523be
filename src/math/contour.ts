/**
 * Quadrature from 0 to ∞ for integrands that oscillate and have poles on the real axis.
 *
 * The rule is the midpoint rule in t along κ(t). Near the origin κ rises at a fixed angle with nodes in geometric
 * progression, then it runs level above the axis with even spacing, and last it leaves on a ray, geometric again.
 * The real axis lies at Im t = −accuracy/2π all the way, so a pole on it costs e^{−accuracy} wherever it is.
 */
import { abs, add, div, log, mul, polar, scale, sqrt, sub, ONE, ZERO, type Complex } from "./complex.js";

export interface Node {
  readonly at: Complex;
  readonly weight: Complex;
}

export interface ContourShape {
  /** −ln of the wanted relative error. */
  readonly accuracy: number;
  /** The finest feature near the origin. The integrand must be even, or negligible within this. */
  readonly origin: number;
  /** Im κ of the level part. */
  readonly height: number;
  /** Where the level part turns into the ray. */
  readonly turn: number;
  /** |κ| of the last node. */
  readonly end: number;
  /** The accuracy on the ray, which may be lower because little of the integral lies there. */
  readonly rayAccuracy?: number;
}

/** Passive layers keep their poles out of the sector up to 45°. */
export const CONTOUR_ANGLE = 0.65;

export function liftedContour({ accuracy, origin, height, turn, end, rayAccuracy = accuracy }: ContourShape): Node[] {
  const nodesPerLog = accuracy / (2 * Math.PI * CONTOUR_ANGLE);
  const spacing = (2 * Math.PI * height) / accuracy;
  const rayGrowth = (2 * Math.PI * CONTOUR_ANGLE) / rayAccuracy;
  const rise = polar(origin, CONTOUR_ANGLE);

  // t(κ) = nodesPerLog · asinh(κ/rise) + κ/spacing, and its derivative.
  const parameter = (kappa: Complex) => {
    const ratio = div(kappa, rise);
    const root = sqrt(add(ONE, mul(ratio, ratio)));
    return {
      t: add(scale(log(add(ratio, root)), nodesPerLog), scale(kappa, 1 / spacing)),
      slope: add(div([nodesPerLog, 0], mul(rise, root)), [1 / spacing, 0]),
    };
  };
  const turnAt = parameter([turn, height]).t[0];

  const nodes: Node[] = [];
  let level = ZERO;
  for (let t = 0.5; nodes.length === 0 || abs(nodes[nodes.length - 1].at) < end; t++) {
    let here = parameter(level);
    for (let step = 0; step < 20 && abs(sub(here.t, [t, 0])) > 1e-14 * (t + 10); step++) {
      level = sub(level, div(sub(here.t, [t, 0]), here.slope));
      here = parameter(level);
    }
    const growing = Math.exp(rayGrowth * (t - turnAt));
    const mirrored = Math.exp(-rayGrowth * (t + turnAt));
    nodes.push({
      at: add(level, polar(spacing * (growing - mirrored), CONTOUR_ANGLE)),
      weight: add(div(ONE, here.slope), polar(spacing * rayGrowth * (growing + mirrored), CONTOUR_ANGLE)),
    });
  }
  return nodes;
}
