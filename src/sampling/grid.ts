import type { Case } from "../case/case.js";
import type { Complex } from "../math/complex.js";
import { flangeImpedance } from "../physics/flange.js";
import { rimResonates } from "../physics/medium.js";

/** The points of a study, row after row. A sweep is one row. */
export interface Grid {
  /** The coordinates of the columns and of the rows. To be interpolated along, they must rise or fall strictly. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Where Γ is an analytic function of x + j·sign·y, that sign. */
  readonly analyticSign?: 1 | -1;
  /** The case at the point last visited. */
  readonly current: Case;
  /** Moves `current` to a point, and returns the frequency there. */
  visit(index: number): number;
  /** A point's place, in words for a message. */
  describe(index: number): string;
}

export function cornersOf({ x, y }: Grid): number[] {
  const count = x.length * y.length;
  return [0, x.length - 1, count - x.length, count - 1];
}

export function flangeAt(grid: Grid, index: number): Complex {
  const frequency = grid.visit(index);
  return flangeImpedance(grid.current.flange, frequency);
}

/** Whether the solver's answers scatter here. Its error leaps at the border of such points. */
export const isRough = (c: Case, frequency: number): boolean => rimResonates(flangeImpedance(c.flange, frequency));

export const isRoughAt = (grid: Grid, index: number): boolean => isRough(grid.current, grid.visit(index));
