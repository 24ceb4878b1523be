/**
 * What must hold over a case's range of frequencies. Each limited quantity rises with frequency, unless it comes from a
 * table, so only the range's ends and the tables' rows are checked.
 */
import { greatest, least } from "d3-array";
import { abs, mul } from "../../math/complex.js";
import { layerReach } from "../../physics/layer-reach.js";
import { materialAt, type MaterialModel } from "../../physics/material.js";
import { modeName } from "../../physics/modes.js";
import { arrayExcess } from "../../solver/array/limits.js";
import { workExcess } from "../../solver/limits.js";
import { layoutOf } from "../array.js";
import type { Case } from "../case.js";
import { crossSectionOf, cutoffFrequency, frequencyOf, guideWavenumber, isLine, kaOf, shapeOf } from "../guide.js";
import { InputError } from "../input-error.js";
import { exceeds, LIMITS } from "../limits.js";
import { crossedMaterials, tablesOf, type PlacedMaterial } from "../materials.js";
import { pointOf, pointsOf } from "../points.js";
import { extent } from "../range.js";
import { lengthOf, SHAPES } from "../shapes.js";
import { formatFrequency, formatLength, formatNumber } from "../units.js";
import { checkCouplingSize } from "./array.js";

/** The key by which the case gave its range. */
export type RangeKey = "frequency" | "ka";

const spot = (c: Case, frequency: number, key: RangeKey) =>
  key === "ka" ? `ka = ${formatNumber(kaOf(c, frequency))}` : formatFrequency(frequency);

/** A bare number is in hertz, but was most likely meant in the unit that puts it just above the cutoff. */
function unitGuess(frequency: number, cutoff: number): string {
  const size = [1e6, 1e9, 1e12].find((unit) => frequency * unit > cutoff / 10 && frequency * unit < cutoff * 100);
  if (!size || frequency >= 1e5) return "";
  return ` A bare number is in hertz: did you mean "${formatFrequency(frequency * size)}"?`;
}

function checkPropagation(c: Case, lowest: number, key: RangeKey): void {
  for (const { mode } of c.incident) {
    if (exceeds(guideWavenumber(c, lowest), crossSectionOf(c).cutoff(mode))) continue;
    const cutoff = cutoffFrequency(c, mode);
    if (!Number.isFinite(cutoff))
      throw new InputError("the filling is so lossy that no mode propagates. Lower its loss.", { field: "guide" });
    const where = `${formatFrequency(cutoff, 5)} (ka = ${formatNumber(kaOf(c, cutoff), 5)})`;
    const cure = (key === "frequency" && unitGuess(lowest, cutoff)) || " Stay above it, or use a larger guide.";
    throw new InputError(
      `the incident mode ${modeName(mode)} does not propagate at ${spot(c, lowest, key)}: its cutoff is ${where}.${cure}`,
      { field: key },
    );
  }
}

/** A line has no cutoff, but at a low enough frequency 1 − Γ is lost in rounding. */
function checkLowest(c: Case, lowest: number, key: RangeKey): void {
  if (!isLine(c) || !exceeds(LIMITS.ka, kaOf(c, lowest))) return;
  const limit = `ka = ${formatNumber(LIMITS.ka)}, which is ${formatFrequency(frequencyOf(c, LIMITS.ka), 3)} on this line`;
  const guess = key === "frequency" ? unitGuess(lowest, frequencyOf(c, 0.01)) : "";
  throw new InputError(`${spot(c, lowest, key)} is under the limit of ${limit}.${guess || " Start higher."}`, {
    field: key,
  });
}

function electricalSize(c: Case, material: MaterialModel, frequency: number): number {
  const { eps, mu } = materialAt(material, frequency);
  return kaOf(c, frequency) * Math.sqrt(abs(mul(eps, mu)));
}

function checkElectricalSize(c: Case, { field, model }: PlacedMaterial, frequency: number, key: RangeKey): void {
  const size = electricalSize(c, model, frequency);
  const { electricalSize: limit, dimensions } = SHAPES[c.guide.kind];
  if (!exceeds(size, limit)) return;
  // A thin or conducting layer may be as dense as it likes.
  const layer = c.layers.findIndex((other) => other === model);
  if (layer >= 0 && !exceeds(layerReach(pointsOf(c, [frequency]), 0, layer), limit)) return;
  const reason = `ka·√|εμ| is ${formatNumber(size)} at ${spot(c, frequency, key)}, past the limit of ${limit}.`;
  if (exceeds(kaOf(c, frequency), limit)) {
    const widest = dimensions.find(({ of }) => of === "a")!;
    const units =
      key === "ka" ? "" : `, or check the guide's size: ${widest.noun} is ${formatLength(lengthOf(c.guide, widest))}`;
    throw new InputError(`${reason} Lower the frequency${units}.`, { field: key });
  }
  const metal = field === "guide" ? "" : ' For a metal, end the stack with "medium": "conductor".';
  throw new InputError(`${reason} Lower the frequency, ε or μ.${metal}`, { field });
}

function checkTableRanges(c: Case, lowest: number, highest: number): void {
  for (const { field, rows } of tablesOf(c)) {
    const [first, last] = [rows[0], rows[rows.length - 1]];
    if (!exceeds(first, lowest) && !exceeds(highest, last)) continue;
    const outside = exceeds(first, lowest) ? lowest : highest;
    throw new InputError(
      `it covers ${formatFrequency(first)} to ${formatFrequency(last)}, but ${formatFrequency(outside)} is needed. ` +
        "Add rows, or narrow the range of frequencies.",
      { field },
    );
  }
}

export function checkFrequencies(c: Case, key: RangeKey = "frequency"): void {
  const [lowest, highest] = extent(c.frequency);
  if (!(lowest > 0 && lowest <= highest)) {
    const { mode } = c.incident[0];
    const cutoff = cutoffFrequency(c, mode);
    const above = cutoff > 0 ? `, and above the cutoff of ${modeName(mode)}, ${spot(c, cutoff, key)}` : "";
    throw new InputError(`every value must be positive${above}.`, { field: key });
  }
  const rowsWithin = ({ table }: MaterialModel) =>
    table?.frequency.filter((row) => row > lowest && row < highest) ?? [];
  const densest = crossedMaterials(c).map(({ field, model }) => {
    const frequency = greatest([highest, ...rowsWithin(model)], (at) => electricalSize(c, model, at)) ?? highest;
    checkElectricalSize(c, { field, model }, frequency, key);
    return frequency;
  });
  const { filling } = c.guide;
  const weakest = least([lowest, highest, ...rowsWithin(filling)], (at) => guideWavenumber(c, at)) ?? lowest;
  checkPropagation(c, weakest, key);
  checkLowest(c, lowest, key);
  checkTableRanges(c, lowest, highest);
  const problem = { shape: shapeOf(c), method: c.method, incident: c.incident };
  for (const frequency of new Set(densest)) {
    const excess = workExcess(problem, crossSectionOf(c), pointOf(c, frequency));
    if (excess) throw new InputError(excess, { field: c.method.kind === "modal" ? "modes" : key });
    const array = layoutOf(c);
    const crowding = array && arrayExcess({ ...problem, array }, crossSectionOf(c), pointOf(c, frequency));
    if (crowding) throw new InputError(crowding, { field: "array" });
  }
  checkCouplingSize(c, c.frequency.length, key);
}
