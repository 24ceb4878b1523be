/** The designs within some bounds, as the points of a unit cube. */
import type { Case } from "../../case/case.js";
import { checkResolved } from "../../case/check.js";
import { shapeOf } from "../../case/guide.js";
import { InputError } from "../../case/input-error.js";
import type { Parameter } from "../../case/parameters.js";
import { extent } from "../../case/range.js";
import { clamp } from "../../math/least-squares.js";
import { indices } from "../../math/statistics.js";
import { formatQuantity } from "../fit/format.js";
import { dependsOnOther } from "../map-axis.js";

/** A point of the cube. Coordinates past the space's own are an aim's, and are ignored here. */
export type Position = readonly number[];

export interface Variable {
  readonly parameter: Parameter;
  readonly bounds: readonly [from: number, to: number];
}

/** A value is searched in asinh(value/unit): in itself below the unit, and in its logarithm above. */
function unitOf({ parameter: { key, quantity }, bounds: [from, to] }: Variable): number | undefined {
  if (quantity === "length") return undefined;
  if (key.startsWith("flange.z")) return 1;
  return from > 0 ? from : (to - from) / 4;
}

export class DesignSpace {
  /** The case at the position last visited. It holds only the ends of the case's range. */
  private readonly current: Case;
  private readonly order: number[];
  private readonly units: (number | undefined)[];

  /** With `even`, equal steps of a coordinate are equal steps of its value. */
  constructor(
    readonly c: Case,
    readonly variables: readonly Variable[],
    even = false,
  ) {
    const ends = (values: Float64Array) => Float64Array.from(extent(values));
    this.current = structuredClone({ ...c, frequency: ends(c.frequency), ka: ends(c.ka) });
    const late = (i: number) => Number(dependsOnOther(variables[i].parameter));
    this.order = indices(variables.length).sort((a, b) => late(a) - late(b));
    this.units = variables.map((variable) => (even ? undefined : unitOf(variable)));
  }

  get size(): number {
    return this.variables.length;
  }

  valuesAt(at: Position): number[] {
    return this.variables.map(({ bounds }, i) => {
      if (at[i] <= 0 || at[i] >= 1) return bounds[Number(at[i] > 0)];
      const [from, to] = bounds.map((end) => this.stretched(end, i));
      const [place, unit] = [from + at[i] * (to - from), this.units[i]];
      return clamp(unit ? unit * Math.sinh(place) : place, ...bounds);
    });
  }

  /** Values beyond their bounds are brought to them. */
  positionOf(values: readonly number[]): Position {
    return this.variables.map(({ bounds }, i) => {
      const [from, to, place] = [...bounds, values[i]].map((value) => this.stretched(value, i));
      return clamp((place - from) / (to - from) || 0, 0, 1);
    });
  }

  /** That of the case as it was given. */
  get own(): Position {
    return this.positionOf(this.variables.map(({ parameter }) => parameter.get(this.c)[0]));
  }

  get corners(): Position[] {
    return indices(2 ** this.size).map((bits) => indices(this.size).map((i) => (bits >> i) & 1));
  }

  /** Whether the guide's proportions vary, so that each design needs geometry tables of its own. */
  get reshapes(): boolean {
    const [least, most] = extent(this.corners.map((corner) => shapeOf(this.visit(corner)).ratio));
    return most - least > 1e-12 * most;
  }

  /** The case at a position, until the next is visited. */
  visit(at: Position): Case {
    const values = this.valuesAt(at);
    for (const i of this.order) this.variables[i].parameter.set(this.current, [values[i], 0]);
    return this.current;
  }

  /** What is wrong with the case at a position, if anything is. */
  faultAt(at: Position): InputError | undefined {
    try {
      checkResolved(this.visit(at));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  byPath(at: Position): Record<string, number> {
    const values = this.valuesAt(at);
    return Object.fromEntries(this.variables.map(({ parameter }, i) => [parameter.path, values[i]]));
  }

  describe(at: Position, which = indices(this.size)): string {
    const values = this.valuesAt(at);
    const parameterOf = (i: number) => this.variables[i].parameter;
    return which
      .map((i) => `${parameterOf(i).path} = ${formatQuantity(values[i], parameterOf(i).quantity)}`)
      .join(", ");
  }

  private stretched(value: number, i: number): number {
    const unit = this.units[i];
    return unit ? Math.asinh(value / unit) : value;
  }
}
