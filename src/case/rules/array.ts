/** Where an array's apertures may lie, and how they may be driven. */
import type { Excitation } from "../../physics/excitation.js";
import { spacingsOf } from "../../solver/array/offsets.js";
import { layoutOf } from "../array.js";
import type { Case } from "../case.js";
import { crossSectionOf, describeSize } from "../guide.js";
import { InputError } from "../input-error.js";
import { exceeds, LIMITS } from "../limits.js";
import { formatLength, formatNumber } from "../units.js";
import { counted, formatCount } from "../wording.js";
import { checkAmplitudes } from "./method.js";

/** What is wrong with the walls between the apertures, if anything is. */
export function wallFault(c: Case): InputError | undefined {
  const { positions, grid } = c.array!;
  const section = crossSectionOf(c);
  if (grid && !(Math.min(grid.pitchX, grid.pitchY) > 0))
    return new InputError("a pitch must be a positive length.", { field: "array.pitch" });
  const [nearest] = spacingsOf(layoutOf(c)!.positions, section.neighbours);
  const least = LIMITS.wall * section.longSide;
  if (!nearest || !exceeds(least, nearest.gap)) return;
  const [first, second] = nearest.pairs[0].toSorted((a, b) => a - b);
  const placed = (at: number) => `${at} at (${positions[at].map((length) => formatLength(length, 4)).join(", ")})`;
  const fault =
    nearest.gap > 1e-9
      ? `have a wall of ${formatLength(nearest.gap * c.guide.a, 3)}, too thin to converge`
      : nearest.gap < -1e-9
        ? "overlap"
        : "touch";
  return new InputError(
    `apertures ${placed(first)} and ${placed(second)} ${fault}. Each is ${describeSize(c)}: ` +
      `leave a wall of at least ${formatLength(least * c.guide.a, 3)} between them.`,
    { field: grid ? "array.pitch" : `array.positions.${second}` },
  );
}

function checkExcitation({ element, amplitudes, scan }: Excitation, count: number): void {
  if (element >= count)
    throw new InputError(`apertures count from 0, so the last is ${count - 1}.`, { field: "array.element" });
  if (scan && exceeds(Math.abs(scan.theta), 90))
    throw new InputError(`${formatNumber(scan.theta)}° is behind the flange. Give degrees from broadside, −90 to 90.`, {
      field: "array.scan.theta",
    });
  if (!amplitudes) return;
  const field = "array.amplitudes";
  const counts = `${counted(amplitudes.length, "amplitude")} for ${counted(count, "aperture")}`;
  if (amplitudes.length !== count) throw new InputError(`${counts}. Give one for each.`, { field });
  checkAmplitudes(amplitudes, (at) => `${field}.${at}`, element, 'Name a driven aperture as "element".');
}

export function checkArray(c: Case): void {
  if (!c.array) return;
  const fault = wallFault(c);
  if (fault) throw fault;
  checkExcitation(c.array.excitation, c.array.positions.length);
}

/** A sweep holds the whole matrix at each of its points. */
export function checkCouplingSize({ array }: Case, points: number, field: string): void {
  const count = array?.positions.length ?? 0;
  const most = Math.floor(LIMITS.matrixEntries / count ** 2);
  if (points <= most) return;
  throw new InputError(
    `${formatCount(points)} points × ${count}² apertures is past the limit of ${formatCount(LIMITS.matrixEntries)}. ` +
      `Use at most ${formatCount(most)} points, or fewer apertures.`,
    { field },
  );
}
