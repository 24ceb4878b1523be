/** The unknowns as real coordinates, in which a step of 1 is long and the valleys of √ε·d are straight. */
import type { Case } from "../../case/case.js";
import { parameterOf, type Parameter } from "../../case/parameters.js";
import { clamp, type Box } from "../../math/least-squares.js";
import { boundedRange, readBounds } from "./bounds.js";
import { rangeOf, type Range } from "./ranges.js";
import { tiesOf } from "./ties.js";
import type { FitSettings, FitUnknown, FitValue } from "./types.js";
import { ofProbe, partIds, partKeys, unknownsOf, type Unknown } from "./unknowns.js";

/** A point of the space. */
export type Position = readonly number[];

/** One real unknown, or one part of a complex one. */
export class Axis {
  constructor(
    readonly unknown: Unknown,
    /** The real parameter: the unknown itself, or its `.re` or `.im`. */
    readonly part: Parameter,
    readonly range: Range,
    /** The uncertainty of a value about which the data say nothing. */
    readonly ignorance: number,
    /** Whether it ends at zero loss, which is no bound of the user's. */
    readonly passive: boolean,
  ) {}

  /** Whether it belongs to the probe, so that the standards of a calibration depend on it too. */
  get onProbe(): boolean {
    return ofProbe(this.part.key);
  }

  /** Whether it places an array's apertures. */
  get onLayout(): boolean {
    return this.part.key.startsWith("array.");
  }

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

/** A value that is reported: an unknown, or a thickness that is what an unknown leaves of a sum. */
interface Output {
  readonly unknown: Unknown;
  readonly axes: readonly number[];
  readonly total?: number;
}

export class Space {
  /** The imaginary part of a complex unknown follows its real part. */
  readonly axes: readonly Axis[];
  readonly box: Box;
  /** The cases' own values, brought within the bounds. */
  readonly guess: Position;
  readonly memberCount: number;
  private readonly outputs: readonly Output[];

  /** `cases` has one for each measurement. */
  constructor(cases: readonly Case[], { solve, bounds = {}, sums = {} }: FitSettings) {
    const named = unknownsOf(cases, solve);
    const ties = tiesOf(cases, named, sums);
    const free = named.filter((unknown) => !ties.some(({ follower }) => follower === unknown));
    const given = readBounds(cases, free, bounds);
    const guesses: number[] = [];
    this.axes = free.flatMap((unknown) =>
      partKeys(unknown).map((key, index) => {
        const c = cases[unknown.members[0]];
        const part = unknown.complex ? parameterOf(c, key) : unknown;
        const total = ties.find(({ leader }) => leader === unknown)?.total;
        const [written] = part.get(c);
        const guess = total !== undefined && written >= total ? total / 2 : written;
        const usual = total === undefined ? rangeOf(c, key, guess) : upTo(total, rangeOf(c, key, guess));
        const own = given.get(partIds(unknown)[index]);
        const range = boundedRange(c, part, usual, own);
        guesses.push(clamp(guess, ...range.bounds));
        // Narrow bounds are no evidence, so they do not make an undetermined value look certain.
        const width = Math.max(...[usual, range].map(({ bounds: [lower, upper] }) => upper - lower));
        const passive = (range.role === "loss" || key === "flange.z.re") && own?.lower !== 0 && own?.upper !== 0;
        return new Axis(unknown, part, range, width / Math.sqrt(3), passive);
      }),
    );
    const [lower, upper] = [0, 1].map((end) => this.axes.map((axis) => axis.coordinate(axis.range.bounds[end])));
    this.box = { lower, upper };
    this.guess = this.positionOf(guesses);
    this.memberCount = cases.length;
    this.outputs = [...new Set([...named, ...ties.map(({ follower }) => follower)])].map((unknown) => {
      const tie = ties.find(({ follower }) => follower === unknown);
      return { unknown, axes: this.where((axis) => axis.unknown === (tie?.leader ?? unknown)), total: tie?.total };
    });
  }

  get unknowns(): Unknown[] {
    return this.outputs.map(({ unknown }) => unknown);
  }

  get descriptions(): FitUnknown[] {
    return this.unknowns.map(({ path, label, quantity, complex }) => ({ path, label, quantity, complex }));
  }

  /** The indices of the axes that pass a test. */
  where(passes: (axis: Axis) => boolean): number[] {
    return [...this.axes.keys()].filter((index) => passes(this.axes[index]));
  }

  /** Sets the unknowns of one measurement's case. */
  apply(c: Case, member: number, at: Position): void {
    for (const { unknown, axes, total } of this.outputs) {
      if (!unknown.members.includes(member)) continue;
      for (const i of axes) {
        const value = this.axes[i].value(at[i]);
        if (total === undefined) this.axes[i].part.set(c, [value, 0]);
        else unknown.set(c, [total - value, 0]);
      }
    }
  }

  valuesAt(at: Position): number[] {
    return this.axes.map((axis, i) => axis.value(at[i]));
  }

  positionOf(values: readonly number[]): Position {
    return this.axes.map((axis, i) => axis.coordinate(values[i]));
  }

  onBound(at: Position, axis: number): boolean {
    return at[axis] <= this.box.lower[axis] || at[axis] >= this.box.upper[axis];
  }

  /** By path, what `join` makes of each unknown's axes. `reported` turns an axis's value into the unknown's. */
  gather<Whole>(join: (axes: readonly number[], reported: (value: number) => number) => Whole): Record<string, Whole> {
    return Object.fromEntries(
      this.outputs.map(({ unknown, axes, total }) => [
        unknown.path,
        join(axes, (value) => (total === undefined ? value : total - value)),
      ]),
    );
  }

  valuesByPath(at: Position): Record<string, FitValue> {
    const values = this.valuesAt(at);
    return this.gather((axes, reported) => fitValue(axes.map((i) => reported(values[i]))));
  }
}

export const fitValue = (parts: readonly number[]): FitValue => (parts.length === 2 ? [parts[0], parts[1]] : parts[0]);

function upTo(total: number, range: Range): Range {
  const whole = [0, total] as const;
  return { ...range, physical: whole, bounds: whole, likely: whole };
}

/** The largest difference of any coordinate. */
export const separation = (a: Position, b: Position): number =>
  Math.max(...a.map((value, i) => Math.abs(value - b[i])));
