/** What must hold over a case's range of frequencies. Each quantity is monotonic, so the ends decide. */
import { abs, mul } from "../../math/complex.js";
import { materialAt, type MaterialModel } from "../../physics/material.js";
import { modeName } from "../../physics/modes.js";
import { workExcess } from "../../solver/limits.js";
import type { Case } from "../case.js";
import { crossSectionOf, cutoffFrequency, guideWavenumber, kaOf, shapeOf } from "../guide.js";
import { InputError } from "../input-error.js";
import { exceeds, LIMITS } from "../limits.js";
import { pointOf } from "../points.js";
import { extent } from "../range.js";
import { formatFrequency, formatLength, formatNumber } from "../units.js";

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

function checkElectricalSize(c: Case, highest: number, key: RangeKey): void {
  const ka = kaOf(c, highest);
  const check = (material: MaterialModel, field: string, cure: string) => {
    const { eps, mu } = materialAt(material, highest);
    const size = ka * Math.sqrt(abs(mul(eps, mu)));
    if (!exceeds(size, LIMITS.electricalSize)) return;
    const reason = `ka·√|εμ| is ${formatNumber(size)} at ${spot(c, highest, key)}, past the limit of ${LIMITS.electricalSize}.`;
    if (!exceeds(ka, LIMITS.electricalSize)) throw new InputError(`${reason} ${cure}`, { field });
    const units = key === "ka" ? "" : `, or check the guide's size: a is ${formatLength(c.guide.a)}`;
    throw new InputError(`${reason} Lower the frequency${units}.`, { field: key });
  };
  const lower = "Lower the frequency, ε or μ.";
  const metal = `${lower} For a metal, end the stack with "medium": "conductor".`;
  check(c.guide.filling, "guide", lower);
  c.layers.forEach((layer, index) => check(layer, `layers.${index}`, metal));
  if (c.medium !== "conductor") check(c.medium, "medium", metal);
}

function checkTableRange({ flange }: Case, lowest: number, highest: number): void {
  if (flange.kind !== "table") return;
  const [first, last] = [flange.frequency[0], flange.frequency[flange.frequency.length - 1]];
  if (!exceeds(first, lowest) && !exceeds(highest, last)) return;
  const outside = exceeds(first, lowest) ? lowest : highest;
  throw new InputError(
    `it covers ${formatFrequency(first)} to ${formatFrequency(last)}, but ${formatFrequency(outside)} is needed. ` +
      "Add rows, or narrow the range of frequencies.",
    { field: "flange.table" },
  );
}

export function checkFrequencies(c: Case, key: RangeKey = "frequency"): void {
  const [lowest, highest] = extent(c.frequency);
  if (!(lowest > 0 && lowest <= highest)) {
    const { mode } = c.incident[0];
    const cutoff = spot(c, cutoffFrequency(c, mode), key);
    throw new InputError(`every value must be positive, and above the cutoff of ${modeName(mode)}, ${cutoff}.`, {
      field: key,
    });
  }
  checkElectricalSize(c, highest, key);
  checkPropagation(c, lowest, key);
  checkTableRange(c, lowest, highest);
  const excess = workExcess(
    { shape: shapeOf(c), method: c.method, incident: c.incident },
    crossSectionOf(c),
    pointOf(c, highest),
  );
  if (excess) throw new InputError(excess, { field: c.method.kind === "modal" ? "modes" : key });
}
