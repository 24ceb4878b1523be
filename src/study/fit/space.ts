/** The unknowns as real coordinates, in which a step of 1 is long and the valleys of √ε·d are straight. */
import type { Case } from "../../case/case.js";
import { parameterOf, type Parameter } from "../../case/parameters.js";
import { partKeys } from "../search/settings.js";
import { Axis, Space, type Position } from "../search/space.js";
import { boundedRange, readBounds } from "./bounds.js";
import { rangeOf, type Range } from "./ranges.js";
import { tiesOf, type Tie } from "./ties.js";
import type { FitSettings, FitUnknown, FitValue } from "./types.js";
import { ofProbe, partIds, unknownsOf, type Unknown } from "./unknowns.js";

/** One real unknown, or one part of a complex one. */
export class FitAxis extends Axis {
  /** Whether it belongs to the probe, so that the standards of a calibration depend on it too. */
  readonly onProbe = ofProbe(this.parameter.key);
  readonly onFlange = this.parameter.key.startsWith("flange.");
  /** Whether it places an array's apertures. */
  readonly onLayout = this.parameter.key.startsWith("array.");

  constructor(
    part: Parameter,
    readonly unknown: Unknown,
    readonly range: Range,
    /** The uncertainty of a value about which the data say nothing. */
    readonly ignorance: number,
    /** Whether it ends at zero loss, which is no bound of the user's. */
    readonly passive: boolean,
  ) {
    super(part, range.bounds, range.role === "shift" ? { stride: range.unit } : { unit: range.unit, stride: 1 });
  }
}

/** The imaginary part of a complex unknown is the axis after its real part. */
export class FitSpace extends Space<FitAxis> {
  /** Those that are reported: the named ones, and each thickness that one of them leaves of a sum. */
  readonly unknowns: Unknown[];
  readonly memberCount: number;
  private readonly ties: readonly Tie[];

  /** `cases` has one for each measurement. */
  constructor(cases: readonly Case[], { solve, bounds = {}, sums = {} }: FitSettings) {
    const named = unknownsOf(cases, solve);
    const ties = tiesOf(cases, named, sums);
    const free = named.filter((unknown) => !ties.some(({ follower }) => follower === unknown));
    const given = readBounds(cases, free, bounds);
    const guesses: number[] = [];
    const axes = free.flatMap((unknown) =>
      partKeys(unknown).map((key, index) => {
        const c = cases[unknown.members[0]];
        const part = unknown.complex ? parameterOf(c, key) : unknown;
        const tie = ties.find(({ leader }) => leader === unknown);
        const [written] = part.get(c);
        const guess = tie && written >= tie.total ? tie.total / 2 : written;
        const whole = tie && ([0, tie.total] as const);
        const usual = { ...rangeOf(c, key, guess), ...(whole && { physical: whole, bounds: whole, likely: whole }) };
        const own = given.get(partIds(unknown)[index]);
        const range = boundedRange(c, part, usual, own);
        guesses.push(guess);
        // Narrow bounds are no evidence, so they do not make an undetermined value look certain.
        const width = Math.max(...[usual, range].map(({ bounds: [lower, upper] }) => upper - lower));
        const passive = (range.role === "loss" || key === "flange.z.re") && own?.lower !== 0 && own?.upper !== 0;
        return new FitAxis(part, unknown, range, width / Math.sqrt(3), passive);
      }),
    );
    super(axes, guesses);
    this.unknowns = [...new Set([...named, ...ties.map(({ follower }) => follower)])];
    this.memberCount = cases.length;
    this.ties = ties;
  }

  get descriptions(): FitUnknown[] {
    return this.unknowns.map(({ path, label, quantity, complex }) => ({ path, label, quantity, complex }));
  }

  /** Sets the unknowns of one measurement's case. */
  applyTo(c: Case, member: number, at: Position): void {
    this.apply(c, at, ({ unknown }) => unknown.members.includes(member));
    for (const { leader, follower, total } of this.ties) {
      const i = this.axes.findIndex(({ unknown }) => unknown === leader);
      if (follower.members.includes(member)) follower.set(c, [total - this.axes[i].value(at[i]), 0]);
    }
  }

  onBound(at: Position, axis: number): boolean {
    return at[axis] <= this.box.lower[axis] || at[axis] >= this.box.upper[axis];
  }

  /** The size of the unknown that an axis is a part of. */
  sizeOf(values: readonly number[], axis: number): number {
    return Math.hypot(...values.filter((_, i) => this.axes[i].unknown === this.axes[axis].unknown));
  }

  /** By path, what `join` makes of each unknown's axes. `reported` turns an axis's value into the unknown's. */
  gather<Whole>(join: (axes: readonly number[], reported: (value: number) => number) => Whole): Record<string, Whole> {
    const entries = this.unknowns.map((unknown) => {
      const tie = this.ties.find(({ follower }) => follower === unknown);
      const axes = this.where((axis) => axis.unknown === (tie?.leader ?? unknown));
      return [unknown.path, join(axes, (value) => (tie ? tie.total - value : value))];
    });
    return Object.fromEntries(entries);
  }

  valuesByPath(at: Position): Record<string, FitValue> {
    const values = this.valuesAt(at);
    return this.gather((axes, reported) => fitValue(axes.map((i) => reported(values[i]))));
  }
}

export const fitValue = (parts: readonly number[]): FitValue => (parts.length === 2 ? [parts[0], parts[1]] : parts[0]);
