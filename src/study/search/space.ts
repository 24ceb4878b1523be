/** The values of a case that a fit or a design varies, as real coordinates within a box. */
import type { Case } from "../../case/case.js";
import { kaOf } from "../../case/guide.js";
import type { Parameter } from "../../case/parameters.js";
import { extent } from "../../case/range.js";
import { clamp, type Box } from "../../math/least-squares.js";
import { dependsOnOther } from "../map-axis.js";

/** A point of a space. Any coordinates past the space's own belong to the caller. */
export type Position = readonly number[];

export type Interval = readonly [lower: number, upper: number];

/** How a value becomes a coordinate. */
export interface Scale {
  /** With one, the coordinate follows asinh(value/unit): the value itself below the unit, and its logarithm above. */
  readonly unit?: number;
  /** The change of that, or else of the value, for a step of 1. Without one, the bounds lie at 0 and 1. */
  readonly stride?: number;
}

/** One real value. */
export class Axis {
  /** The coordinates of the bounds. */
  readonly ends: Interval;
  private readonly unit?: number;
  private readonly origin: number;
  private readonly stride: number;

  constructor(
    readonly parameter: Parameter,
    readonly bounds: Interval,
    { unit, stride }: Scale = {},
  ) {
    this.unit = unit;
    this.origin = stride ? 0 : this.warped(bounds[0]);
    this.stride = stride ?? this.warped(bounds[1]) - this.origin;
    this.ends = [this.coordinate(bounds[0]), this.coordinate(bounds[1])];
  }

  coordinate(value: number): number {
    return (this.warped(value) - this.origin) / this.stride || 0;
  }

  /** Rounding never takes it across a bound, past which the case may be invalid. */
  value(coordinate: number): number {
    const { unit, bounds, ends } = this;
    if (ends.includes(coordinate)) return bounds[ends.indexOf(coordinate)];
    const warped = this.origin + coordinate * this.stride;
    const value = unit ? unit * Math.sinh(warped) : warped;
    return coordinate > ends[0] && coordinate < ends[1] ? clamp(value, ...bounds) : value;
  }

  /** d value / d coordinate. */
  slope(coordinate: number): number {
    return this.stride * (this.unit ? Math.hypot(this.unit, this.value(coordinate)) : 1);
  }

  private warped(value: number): number {
    return this.unit ? Math.asinh(value / this.unit) : value;
  }
}

export class Space<Own extends Axis = Axis> {
  readonly box: Box;
  /** The given values, brought within the bounds. */
  readonly guess: Position;
  /** A value that is relative to another, as the aspect is to a, is written after it. */
  private readonly order: number[];

  constructor(
    readonly axes: readonly Own[],
    given: readonly number[],
  ) {
    this.box = { lower: axes.map(({ ends }) => ends[0]), upper: axes.map(({ ends }) => ends[1]) };
    this.guess = this.positionOf(given.map((value, i) => clamp(value, ...axes[i].bounds)));
    this.order = [false, true].flatMap((late) => this.where(({ parameter }) => dependsOnOther(parameter) === late));
  }

  /** The indices of the axes that pass a test. */
  where(passes: (axis: Own) => boolean): number[] {
    return [...this.axes.keys()].filter((index) => passes(this.axes[index]));
  }

  valuesAt(at: Position): number[] {
    return this.axes.map((axis, i) => axis.value(at[i]));
  }

  positionOf(values: readonly number[]): Position {
    return this.axes.map((axis, i) => axis.coordinate(values[i]));
  }

  /** Writes the values of a position into `c`: those of every axis, or of the ones that belong to it. */
  apply(c: Case, at: Position, belongs: (axis: Own) => boolean = () => true): void {
    for (const i of this.order)
      if (belongs(this.axes[i])) this.axes[i].parameter.set(c, [this.axes[i].value(at[i]), 0]);
  }
}

/** A copy for a space to change. Only the ends of its range are kept, as they decide whether it is valid. */
export function workingCopy<Copied extends Case>(c: Copied): Copied {
  const frequency = Float64Array.from(extent(c.frequency));
  return structuredClone({ ...c, frequency, ka: frequency.map((own) => kaOf(c, own)) });
}

/** The largest difference of any coordinate of `a` from that of `b`. */
export const separation = (a: Position, b: Position): number =>
  a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
