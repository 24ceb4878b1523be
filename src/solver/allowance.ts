/** The one rule for how much error a result may have, and how that is shared out. */
import type { Mode } from "../physics/modes.js";
import type { ConvergedMethod, Intent } from "./problem.js";

/** A search tells its minima apart at this tolerance, which the two smallest bases nearly always meet. */
export const ROUGH_TOLERANCE = 0.01;

/** Shares of the allowed error. The basis takes what the others leave. */
export const SHARE = {
  /** For a point that will be interpolated between. Interpolation takes the rest. */
  sample: 0.7,
  /** For a learned point's kernels and fields. Both are small, as interpolation and fits need Γ far smoother than it is true. */
  kernels: 0.1,
  fields: 0.03,
  /** For a quadrature that is cut to the tolerance. Its cost grows as the fourth power of its digits. */
  quadrature: 0.005,
  /** Is added to the error for such a quadrature, and for whatever else no check shows. The error study tests it. */
  unseen: 0.03,
} as const;

/** What errors are relative to. A line's Γ nears 1 at low frequency, and ε is read from 1 − Γ. */
export const errorScale = (incident: Mode, re: number, im: number): number =>
  incident.kind === "TEM" ? Math.min(1, Math.sqrt((1 - re) ** 2 + im * im)) : 1;

/** Whether the points may be interpolated between. */
export const isSample = (intent?: Intent): boolean => intent === "curve" || intent === "map" || intent === "check";

/** The tolerance to which points are solved. The allowed error of each is this times its `errorScale`. */
export const toleranceFor = ({ tolerance }: ConvergedMethod, intent?: Intent): number =>
  isSample(intent) ? SHARE.sample * tolerance : tolerance;
