/** Sweeps as Touchstone 1: always e^{+jωt}, at rising, distinct frequencies. */
import type { Case, CaseFile } from "../case/case.js";
import { checkCase } from "../case/check.js";
import { conventionOf, convert } from "../case/convention.js";
import { crossSectionOf, describeGuide, isLine, lineImpedance } from "../case/guide.js";
import { parseMode } from "../case/names.js";
import { pointOf } from "../case/points.js";
import { centreFrequency } from "../case/problem.js";
import { parseGuide } from "../case/schema/guide.js";
import { formatLength } from "../case/units.js";
import { abs2, add, complexAt, div, mul, sqrt, sub, ZERO, type Complex } from "../math/complex.js";
import { fillingWavenumber, modeImpedance, modeName, type Mode } from "../physics/modes.js";
import { behindStep } from "../study/reference-plane.js";
import { aperturesOf, type PackedSweep } from "../study/results.js";
import { chunked, requireFinite } from "./chunks.js";
import { groupByFrequency } from "./frequency-order.js";
import { provenance } from "./provenance.js";

const PAIRS_PER_LINE = 4;
const NOMINAL_REFERENCE = "Each port is relative to its own mode: R 50 is nominal, so never renormalise.";
const LINE_REFERENCE = "Each port is relative to its own mode: R is the line's impedance, and nominal for all but TEM.";

const pair = ([re, im]: Complex) => ` ${re} ${im}`;

/** Touchstone 1 has one real R. For a lossy or dispersive line we take its resistance in the middle of the range. */
const resistanceOf = (c: Case) => lineImpedance(c, centreFrequency(c))?.[0];

/** `entries` gives the text that follows a point's frequency. With no line to take it from, R is a nominal 50 Ω. */
function* touchstone(result: PackedSweep, file: CaseFile, notes: string[], entries: (at: number) => string, ohms = 50) {
  requireFinite(result);
  yield provenance("!", { title: "sweep", result, file, convention: "engineering", notes });
  yield `# Hz S RI R ${ohms}\n`;
  const { order, starts } = groupByFrequency(result.frequency);
  yield* chunked(starts.length - 1, (group) => {
    const point = order[starts[group]];
    return `${result.frequency[point]}${entries(point)}\n`;
  });
}

/** Γ, as `.s1p`. A line's TEM wave is referred to a true resistance. */
export function sweepTouchstone(result: PackedSweep, file: CaseFile): Iterable<string> {
  const convention = conventionOf(file);
  const gammaAt = (point: number) => convert(complexAt(result.gamma, point), convention);
  const c = isLine({ guide: parseGuide(file.guide) }) ? checkCase(file) : undefined;
  if (c?.incident[0].mode.kind !== "TEM")
    return touchstone(result, file, [NOMINAL_REFERENCE], (point) => pair(gammaAt(point)));
  const ohms = resistanceOf(c)!;
  const notes = [`R is the impedance of the line, ${describeGuide(c)}, so the data may be renormalised.`];
  /** The reflection at a step from R to the line. */
  const stepAt = (point: number) => {
    const line = lineImpedance(c, result.frequency[point])!;
    return div(sub(line, [ohms, 0]), add(line, [ohms, 0]));
  };
  if (result.frequency.some((_, point) => abs2(stepAt(point)) > 0))
    notes.push(
      "The filling makes that complex or variable: R is its real part at mid-range, and S11 is referred to R.",
    );
  return touchstone(result, file, notes, (point) => pair(behindStep(gammaAt(point), stepAt(point))), ohms);
}

/** Says, for each mode that is cut off anywhere in the sweep, up to which of its frequencies. */
function cutOffNotes(c: Case, modes: Mode[], frequencies: Float64Array): string[] {
  const cutoffs = modes.map(crossSectionOf(c).cutoff);
  const highest = modes.map(() => 0);
  for (const frequency of frequencies) {
    const { k, filling } = pointOf(c, frequency);
    const reach = fillingWavenumber(k, filling);
    cutoffs.forEach((cutoff, port) => {
      if (reach <= cutoff) highest[port] = Math.max(highest[port], frequency);
    });
  }
  const notes = modes.flatMap((mode, port) =>
    highest[port] ? [`${modeName(mode)} is cut off up to and including ${highest[port]} Hz.`] : [],
  );
  if (notes.length === 0) return [];
  return [...notes, "A cut-off mode carries no power: its entries keep the same scaling but are not shares of power."];
}

/** Two ports go on one line, by columns. Otherwise each row starts a line, with at most four pairs to a line. */
function layOut(size: number, entry: (i: number, j: number) => Complex): string {
  if (size === 2) return [entry(0, 0), entry(1, 0), entry(0, 1), entry(1, 1)].map(pair).join("");
  let text = "";
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) text += (i + j > 0 && j % PAIRS_PER_LINE === 0 ? "\n" : "") + pair(entry(i, j));
  }
  return text;
}

/** The reflection matrix as `.sNp`, a port for each mode, in power waves: S_ij = Γ_ij √z_j / √z_i. */
export function matrixTouchstone(result: PackedSweep, file: CaseFile): Iterable<string> {
  const { matrix, frequency } = result;
  if (!matrix || !result.modes) throw new Error("This sweep has no reflection matrix. Run it with `matrix`.");
  const c = checkCase(file);
  const modes = result.modes.map((name) => parseMode(name, "modes"));
  const cutoffs = modes.map(crossSectionOf(c).cutoff);
  const ohms = modes.some(({ kind }) => kind === "TEM") ? resistanceOf(c) : undefined;
  const notes = [
    "Power waves: Sij = Gij sqrt(zj)/sqrt(zi), for the reflection matrix G and the modes' impedances z.",
    ohms === undefined ? NOMINAL_REFERENCE : LINE_REFERENCE,
    ...cutOffNotes(c, modes, frequency),
    ...result.modes.map((name, port) => `Port[${port + 1}] = ${name}`),
  ];
  const entries = (point: number) => {
    const { k, filling } = pointOf(c, frequency[point]);
    const roots = modes.map((mode, port) => sqrt(modeImpedance(mode, cutoffs[port], k, filling)));
    // Exactly at cutoff z is 0 or infinite, and the mode's coupling to the others tends to 0.
    const atCutoff = roots.map((root) => !(abs2(root) > 0 && abs2(root) < Infinity));
    return layOut(modes.length, (i, j) => {
      const gamma = convert(complexAt(matrix, (point * modes.length + i) * modes.length + j), c.convention);
      if (i === j) return gamma;
      return atCutoff[i] || atCutoff[j] ? ZERO : mul(gamma, div(roots[j], roots[i]));
    });
  };
  return touchstone(result, file, notes, entries, ohms);
}

/** An array's coupling as `.sNp`, a port for each aperture. The guides are equal, so it is in power waves already. */
export function couplingTouchstone(result: PackedSweep, file: CaseFile): Iterable<string> {
  const c = checkCase(file);
  const count = aperturesOf(result);
  const [{ mode }] = c.incident;
  const ohms = mode.kind === "TEM" ? resistanceOf(c) : undefined;
  const notes = [
    ohms === undefined
      ? NOMINAL_REFERENCE
      : "Each port is relative to its own line: R is that line's resistance at mid-range.",
    ...c.array!.positions.map(
      ([x, y], port) => `Port[${port + 1}] = ${modeName(mode)} at x = ${formatLength(x)}, y = ${formatLength(y)}`,
    ),
  ];
  const entries = (point: number) =>
    layOut(count, (i, j) => convert(complexAt(result.coupling!, (point * count + i) * count + j), c.convention));
  return touchstone(result, file, notes, entries, ohms);
}
