/** The designs within some bounds, as the points of a unit cube. */
import type { Case } from "../../case/case.js";
import { faultOf } from "../../case/check.js";
import { shapeOf } from "../../case/guide.js";
import type { InputError } from "../../case/input-error.js";
import type { Parameter } from "../../case/parameters.js";
import { extent } from "../../case/range.js";
import { indices } from "../../math/indices.js";
import { Axis, Space, workingCopy, type Interval, type Position } from "../search/space.js";

/** Γ ripples evenly in a length. Anything else is searched in its logarithm, as far as its bounds allow one. */
export function designAxis(parameter: Parameter, [from, to]: Interval): Axis {
  const unit = parameter.key.startsWith("flange.z") ? 1 : from > 0 ? from : (to - from) / 4;
  return new Axis(parameter, [from, to], parameter.quantity === "length" ? {} : { unit });
}

/** Its `guess` is the case as it was given. */
export class DesignSpace extends Space {
  private readonly current: Case;

  constructor(
    readonly c: Case,
    axes: readonly Axis[],
  ) {
    const given = axes.map(({ parameter }) => parameter.get(c)[0]);
    super(axes, given);
    this.current = workingCopy(c);
  }

  get corners(): Position[] {
    return indices(2 ** this.axes.length).map((bits) => this.axes.map((_, i) => (bits >> i) & 1));
  }

  /** Whether the guide's proportions vary, so that each design needs geometry tables of its own. */
  get reshapes(): boolean {
    const [least, most] = extent(this.corners.map((corner) => shapeOf(this.visit(corner)).ratio));
    return most - least > 1e-12 * most;
  }

  /** The case at a position, until the next is visited. */
  visit(at: Position): Case {
    this.apply(this.current, at);
    return this.current;
  }

  /** What is wrong with the case at a position, if anything is. */
  faultAt(at: Position): InputError | undefined {
    return faultOf(this.visit(at), ...extent(this.current.frequency));
  }

  /**
   * Whether a design is within bounds whose corners are valid, and is valid itself. Every limit on one aperture is
   * monotonic in each parameter, so only an array needs the check, which takes as long as a point does.
   */
  allows(at: Position): boolean {
    return at.every((value) => value >= 0 && value <= 1) && !(this.c.array && this.faultAt(at));
  }

  byPath(at: Position): Record<string, number> {
    return Object.fromEntries(this.axes.map((axis, i) => [axis.parameter.path, axis.value(at[i])]));
  }
}
