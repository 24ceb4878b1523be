/** The directions over which an array is to scan. */
import { DEGREE } from "../../math/angle.js";
import { isRecord } from "../../case/fields.js";
import { InputError } from "../../case/input-error.js";
import { evenlySpaced } from "../../case/range.js";
import { parseNumber } from "../../case/units.js";
import { show } from "../../case/wording.js";
import type { Direction, ScanRange } from "./types.js";

const field = "scan";
const USUAL: ScanRange = { theta: [0, 45], phi: [0, 360] };
const FORM = 'Give the widest θ in degrees, as 60, or ranges, as "theta=0:60,phi=90".';
/** Directions are grouped in this many bands of θ, and sectors of φ. */
const GROUPS = { bands: 4, sectors: 8 };
/** In degrees: near broadside, φ takes no longer steps. */
const WIDEST_TURN = 15;

function entriesOf(written: unknown): [string, unknown][] {
  if (isRecord(written)) return Object.entries(written).filter(([, ends]) => ends !== undefined);
  if (typeof written !== "string") return [["theta", written]];
  return written
    .split(",")
    .map((item) => (item.includes("=") ? (item.split("=") as [string, string]) : ["theta", item]));
}

/** One θ is the widest from broadside, and one φ is a plane: half of it, as θ is not negative. */
export function parseScanRange(written: unknown = {}): ScanRange {
  const range = { ...USUAL };
  for (const [name, given] of entriesOf(written)) {
    const key = (["theta", "phi"] as const).find((known) => known === name.trim().toLowerCase());
    const parts = typeof given === "string" ? given.replace(/°|deg/g, "").split(":") : [given].flat();
    if (!key || parts.length > 2) throw new InputError(`${show(written)} is no scan range. ${FORM}`, { field });
    const ends = parts.map((part) => parseNumber(part, field));
    range[key] = ends.length === 2 ? [ends[0], ends[1]] : [key === "theta" ? 0 : ends[0], ends[0]];
  }
  const { theta, phi } = range;
  if (!(theta[0] >= 0 && theta[0] <= theta[1] && theta[1] <= 90))
    throw new InputError(`θ must rise within 0 to 90°, and is ${theta.join(" to ")}.`, { field });
  if (!(phi[0] <= phi[1] && phi[1] - phi[0] <= 360 && Math.abs(phi[0]) <= 360))
    throw new InputError(`φ must rise by 360° at most, from within ±360°, and is ${phi.join(" to ")}.`, { field });
  return range;
}

/** Directions about `step` degrees apart, with the range's edges, in groups of neighbours. */
export function directionsIn({ theta, phi }: ScanRange, step: number): Direction[][] {
  const across = ([from, to]: readonly number[], stride: number) =>
    from === to ? [from] : [...evenlySpaced(from, to, 1 + Math.ceil((to - from) / stride))];
  const groups = new Map<string, Direction[]>();
  across(theta, step).forEach((own, ring, rings) => {
    const turns = own === 0 ? [phi[0]] : across(phi, Math.min(WIDEST_TURN, step / Math.sin(own * DEGREE)));
    turns.forEach((turn, at) => {
      const key = `${Math.floor((GROUPS.bands * ring) / rings.length)} ${Math.floor((GROUPS.sectors * at) / turns.length)}`;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push({ theta: own, phi: turn });
    });
  });
  return [...groups.values()];
}
