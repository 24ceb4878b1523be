/** From the case and the axes as they are typed to the work that draws the map, and from a point of it back to a case. */
import type { Case, CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { convert } from "../../../case/convention.js";
import { InputError } from "../../../case/input-error.js";
import { parameterOf } from "../../../case/parameters.js";
import { withParameter } from "../../../case/rewrite.js";
import { frequencyOf, kaOf } from "../../../case/guide.js";
import { extent } from "../../../case/range.js";
import { formatComplex, formatFrequency } from "../../../case/units.js";
import { flangeImpedance } from "../../../physics/flange.js";
import { resolveAxes } from "../../../study/map-axis.js";
import { mapGrid } from "../../../study/map-grid.js";
import type { MapAxis, Sampling } from "../../../study/results.js";
import { attempt } from "../../attempt.js";
import type { Span } from "../../charts/decimate.js";
import { bothAxes, type Pair, type Region } from "../../charts/raster/region.js";
import { frequencyRange, FULL_DIGITS } from "../../inputs/draft.js";
import { outlineOf } from "../../state/outline.js";
import { atFrequency } from "../at-frequency.js";
import { axisKind, axisNames, clash, isImpedance, isSpectral, type AxisKind } from "./axes.js";
import type { MapRequest } from "./jobs.js";

/** An end that is left empty is the axis's usual one. */
export interface AxisChoice {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  /** Where dragging and zooming have taken it from there. */
  readonly zoom?: [number, number];
}

export type AxisChoices = readonly [AxisChoice, AxisChoice];
export type Names = readonly [string, string];

export const OPENING_AXES: AxisChoices = [
  { name: "z.re", from: "", to: "" },
  { name: "z.im", from: "", to: "" },
];

export const AXIS_FIELDS = ["x", "y"] as const;
/** The sides of the maps that come before the wanted one, when every point is solved. */
const COARSE_POINTS = [4, 16, 64, 256];
const FIRST_WORST_POINTS = 32;

/** The chosen axes, or the opening ones while the case lacks one of them. */
export function availableAxes(c: Case, chosen: AxisChoices): AxisChoices {
  const [names, known] = [chosen.map(({ name }) => name), axisNames(c)];
  return names.every((name) => known.includes(name)) && !clash(names) ? chosen : OPENING_AXES;
}

/** The band follows the case. Any other range is fixed now, as a click would otherwise move it. */
export function newAxis(c: Case, name: string): AxisChoice {
  const { home, format } = axisKind(c, name);
  const [from, to] = home.map((end) => (isSpectral(name) ? "" : format(end, FULL_DIGITS)));
  return { name, from, to };
}

/** The rising range that was typed for an axis, whose field is `x` or `y`. */
export function typedSpan(kind: AxisKind, choice: AxisChoice, field: string): Span {
  const [from, to] = (["from", "to"] as const).map((end, at) =>
    choice[end].trim() ? kind.parse(choice[end], `${field}.${end}`) : kind.home[at],
  );
  if (from === to) throw new InputError("both ends are the same. Move them apart.", { field: `${field}.to` });
  return from < to ? [from, to] : [to, from];
}

/** A finer tolerance is quick on a perfect flange, and takes seconds a solve on the others. */
const FINEST_OVER_Z = 1e-4;

/** The case with what a map over Z needs: a constant Z, and a tolerance that it can afford. */
export function freed(file: CaseFile, c: Case, names: Names, cursor: number): CaseFile {
  if (!names.some(isImpedance)) return file;
  const z = formatComplex(convert(flangeImpedance(c.flange, cursor), c.convention));
  return {
    ...file,
    ...(c.flange.kind !== "constant" && { flange: { z } }),
    ...(c.method.kind === "converged" && c.method.tolerance < FINEST_OVER_Z && { tolerance: FINEST_OVER_Z }),
  };
}

/** Where a case at one frequency lies on the map. */
export function ownPoint(single: Case, names: Names): Pair {
  const [frequency] = single.frequency;
  return bothAxes((axis) => {
    const name = names[axis];
    if (isSpectral(name)) return name === "ka" ? kaOf(single, frequency) : frequency;
    return parameterOf(single, name).get(single)[0];
  });
}

/** Sets the axes that are not the frequency. The loss follows Re ε, and a/b follows a, as in the map itself. */
function withValues(file: CaseFile, names: Names, point: Pair): CaseFile {
  const order = /^aspect$|\.im$|\.lossTangent$/.test(names[0]) ? [1, 0] : [0, 1];
  return order
    .filter((axis) => !isSpectral(names[axis]))
    .reduce((changed, axis) => withParameter(changed, names[axis], [point[axis], 0]), file);
}

/** The case with its range widened, if need be, to hold a frequency. */
function covering(file: CaseFile, frequency: number): CaseFile {
  const [from, to] = extent(outlineOf(file).frequency);
  if (frequency >= from && frequency <= to) return file;
  const c = checkCase(file);
  const text = (value: number) => formatFrequency(value, FULL_DIGITS);
  const points = c.frequency.length;
  const single = atFrequency(file, frequency);
  if (points === 1) return { ...single, frequency: text(frequency) };
  if (Array.isArray(file.frequency ?? file.ka)) return { ...single, frequency: [...c.frequency, frequency].map(text) };
  const range = frequencyRange([Math.min(from, frequency), Math.max(to, frequency)], points, c.spacing);
  return { ...single, frequency: { ...range, points } };
}

/** The case, and the cursor, that a point of the map stands for. Throws InputError if its whole range cannot have it. */
export function caseAt(file: CaseFile, names: Names, point: Pair): { file: CaseFile; frequency?: number } {
  const changed = withValues(file, names, point);
  const c = outlineOf(changed);
  const spectral = names.findIndex(isSpectral);
  if (spectral < 0) return { file: changed };
  const exact = names[spectral] === "ka" ? frequencyOf(c, point[spectral]) : point[spectral];
  const frequency = Number(exact.toPrecision(FULL_DIGITS));
  return { file: covering(changed, frequency), frequency };
}

const mapAxes = (names: Names, region: Region, points: number): [MapAxis, MapAxis] =>
  bothAxes((axis) => ({ name: names[axis], from: region[axis][0], to: region[axis][1], points }));

/** Throws the InputError that the map itself would. */
export function checkRegion(single: Case, names: Names, region: Region): void {
  mapGrid(single, ...resolveAxes(single, ...mapAxes(names, region, 2)));
}

/**
 * The case with the values that the axes override put at the region's corner. Cases that differ in those alone have
 * the same map, so a click on it recomputes nothing.
 */
function cornered(single: CaseFile, names: Names, region: Region): CaseFile {
  const corner: Pair = [region[0][0], region[1][0]];
  const { file = single, frequency } = attempt(() => caseAt(single, names, corner)).value ?? {};
  return frequency === undefined ? file : atFrequency(file, frequency);
}

/**
 * An interpolated map sends its own previews. One that solves every point is run at growing sizes instead. Previews of
 * the worst of the band lack some frequencies, so there only a first, coarse map sends any.
 */
export function stagesOf(
  mapped: CaseFile,
  names: Names,
  region: Region,
  points: number,
  sampling: Sampling,
  worst = false,
) {
  const file = cornered(mapped, names, region);
  const coarse = worst ? [FIRST_WORST_POINTS] : sampling === "every" ? COARSE_POINTS : [];
  return [...coarse.filter((side) => side < points), points].map((side, stage): MapRequest => {
    const [x, y] = mapAxes(names, region, side);
    return { file, x, y, sampling, ...(worst && { worst, unwatched: stage > 0 }) };
  });
}

/** Whether there is a band to take the worst of. */
export const hasBand = (c: Case, names: readonly string[]): boolean =>
  !names.some(isSpectral) && new Set(extent(c.frequency)).size > 1;
