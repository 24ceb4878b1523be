/** The unknowns as real coordinates, in which a step of 1 is long and the valleys of √ε·d are straight. */
import type { Case } from "../../case/case.js";
import { parameterOf, type Parameter } from "../../case/parameters.js";
import { clamp, type Box } from "../../math/least-squares.js";
import { boundedRange, readBounds } from "./bounds.js";
import { rangeOf, type Range } from "./ranges.js";
import { REFERENCE_PLANE, type FitSettings, type FitUnknown, type FitValue } from "./types.js";
import { partKeys, unknownsOf } from "./unknowns.js";

/** A point of the space. */
export type Position = readonly number[];

/** One real unknown, or one part of a complex one. */
export class Axis {
  constructor(
    readonly unknown: Parameter,
    /** The real parameter: the unknown itself, or its `.re` or `.im`. */
    readonly part: Parameter,
    readonly range: Range,
    /** The uncertainty of a value about which the data say nothing. */
    readonly ignorance: number,
  ) {}

  get onFlange(): boolean {
    return this.part.key.startsWith("flange.");
  }

  coordinate(value: number): number {
    const { unit, role } = this.range;
    return role === "shift" ? value / unit : Math.asinh(value / unit);
  }

  value(coordinate: number): number {
    const { unit, role, bounds } = this.range;
    const bound = bounds.find((end) => this.coordinate(end) === coordinate);
    return bound ?? unit * (role === "shift" ? coordinate : Math.sinh(coordinate));
  }

  /** d value / d coordinate. */
  slope(coordinate: number): number {
    const { unit, role } = this.range;
    return role === "shift" ? unit : unit * Math.cosh(coordinate);
  }
}

export class Space {
  readonly unknowns: readonly Parameter[];
  /** The imaginary part of a complex unknown follows its real part. */
  readonly axes: readonly Axis[];
  readonly box: Box;
  /** The case's own values, brought within the bounds. */
  readonly guess: Position;
  /** The reference plane's axis, or −1. */
  readonly planeAxis: number;
  private readonly fixedPlane: number;

  constructor(c: Case, { solve, bounds = {}, referencePlane = 0 }: FitSettings) {
    this.unknowns = unknownsOf(c, solve, referencePlane);
    const given = readBounds(c, this.unknowns, bounds);
    this.axes = this.unknowns.flatMap((unknown) =>
      partKeys(unknown).map((key) => {
        const part = unknown.complex ? parameterOf(c, key) : unknown;
        const usual = rangeOf(c, key, part.get(c)[0]);
        const range = boundedRange(c, part, usual, given.get(key));
        // Narrow bounds are no evidence, so they do not make an undetermined value look certain.
        const width = Math.max(...[usual, range].map(({ bounds: [lower, upper] }) => upper - lower));
        return new Axis(unknown, part, range, width / Math.sqrt(3));
      }),
    );
    const [lower, upper] = [0, 1].map((end) => this.axes.map((axis) => axis.coordinate(axis.range.bounds[end])));
    this.box = { lower, upper };
    this.guess = this.axes.map((axis) => axis.coordinate(clamp(axis.part.get(c)[0], ...axis.range.bounds)));
    this.planeAxis = this.axes.findIndex(({ part }) => part.key === REFERENCE_PLANE);
    this.fixedPlane = referencePlane;
  }

  get descriptions(): FitUnknown[] {
    return this.unknowns.map(({ path, label, quantity, complex }) => ({ path, label, quantity, complex }));
  }

  /** Sets the unknowns of `c`. */
  apply(c: Case, at: Position): void {
    this.axes.forEach((axis, i) => axis.part.set(c, [axis.value(at[i]), 0]));
  }

  valuesAt(at: Position): number[] {
    return this.axes.map((axis, i) => axis.value(at[i]));
  }

  planeAt(at: Position): number {
    return this.planeAxis < 0 ? this.fixedPlane : this.axes[this.planeAxis].value(at[this.planeAxis]);
  }

  onBound(at: Position, axis: number): boolean {
    return at[axis] <= this.box.lower[axis] || at[axis] >= this.box.upper[axis];
  }

  /** Gathers what belongs to each axis under the path of its unknown. */
  gather<Part, Whole>(parts: readonly Part[], join: (own: Part[]) => Whole): Record<string, Whole> {
    const own = (unknown: Parameter) => parts.filter((_, i) => this.axes[i].unknown === unknown);
    return Object.fromEntries(this.unknowns.map((unknown) => [unknown.path, join(own(unknown))]));
  }

  byPath(numbers: readonly number[]): Record<string, FitValue> {
    return this.gather(numbers, (own): FitValue => (own.length === 2 ? [own[0], own[1]] : own[0]));
  }
}

/** The largest difference of any coordinate. */
export const separation = (a: Position, b: Position): number =>
  Math.max(...a.map((value, i) => Math.abs(value - b[i])));
