/** What a study can know of the solver before it asks: how dear its points are, and how smooth its answers. */
import { abs } from "../math/complex.js";
import { rimResonates } from "../physics/medium.js";
import type { Point } from "../physics/points.js";
import type { Problem } from "./problem.js";

export interface Outlook {
  /** Whether each point is a full solve by either method, so that neither few modes nor a learned basis make it cheap. */
  readonly dear: boolean;
  /** How many times fewer points a study should ask for than of one aperture. */
  readonly cost: number;
  /** How far Γ may jump between neighbouring points of one call. */
  readonly jump: number;
  /** Whether Γ is analytic in the medium's ε and μ. */
  readonly analytic: boolean;
  /** Whether a reduced model can serve all of the points. */
  readonly learnable: boolean;
  /** Whether a few modes are within a few hundredths of the true Γ at all of them. */
  readonly fewModesSuffice: boolean;
}

/** Under this Re Z, Γ steepens without limit toward Z = 0, and a capacitive flange is the dearest of all to solve. */
export const LEAST_EASY_RESISTANCE = 0.03;

/** An array keeps its responses and its nodes in steps, at each of which Γ jumps by about `jump`. */
const ARRAY = { cost: 8, large: { apertures: 16, cost: 16 }, jump: 1e-5 };
/** Up to this |Z| a flange is a good conductor, on which the mode series converges quickly. */
const CONDUCTING = 0.1;

/** `points` are at the ends of what the study may ask for. */
export function outlookOf({ array }: Pick<Problem, "array">, points: readonly Point[] = []): Outlook {
  const { cost } = array && array.positions.length > ARRAY.large.apertures ? ARRAY.large : ARRAY;
  return {
    dear: array !== undefined,
    cost: array ? cost : 1,
    jump: array ? ARRAY.jump : 0,
    // A scan's phases follow only the real part of the medium's wavenumber.
    analytic: !array?.excitation.scan,
    learnable: !array && !points.some(({ flange }) => rimResonates(flange)),
    fewModesSuffice: points.every(({ flange }) => abs(flange) <= CONDUCTING),
  };
}
