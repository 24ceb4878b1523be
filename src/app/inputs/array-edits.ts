/** Changes to a case's array. `c` is the last good case. */
import type { Case, CaseFile } from "../../case/case.js";
import { formatLength } from "../../case/units.js";
import { OUTLINES } from "../drawing/outline.js";
import { FULL_DIGITS, listAt, rounded, valueAt, withValues } from "./draft.js";

export type Position = readonly [x: number, y: number];

/** A new aperture's wall, as a share of the greatest width. */
const WALL = 0.2;

/** An aperture's width and height. */
export function sidesOf({ guide }: Case): Position {
  const { height } = OUTLINES[guide.kind].draw(guide);
  return [guide.kind === "rectangular" ? guide.a : height, height];
}

/** Along x and along y, with room to spare. */
function usualPitches(c: Case): number[] {
  const sides = sidesOf(c);
  return sides.map((side) => rounded(side + WALL * Math.max(...sides), 2));
}

const written = (position: Position) => position.map((length) => formatLength(length, FULL_DIGITS));

const excitationOf = (draft: CaseFile) =>
  Object.fromEntries(
    ["amplitudes", "scan", "element"]
      .map((key): [string, unknown] => [key, valueAt(draft, `array.${key}`)])
      .filter(([, value]) => value !== undefined),
  );

/** A pair, or a grid of as many apertures as are listed, as nearly square as their number allows. */
export function withGrid(draft: CaseFile, c: Case): CaseFile {
  const count = c.array?.positions.length ?? 2;
  let columns = Math.floor(Math.sqrt(count));
  while (count % columns) columns--;
  const [pitchX, pitchY] = usualPitches(c).map((pitch) => formatLength(pitch));
  return withValues(draft, { array: { columns, rows: count / columns, pitchX, pitchY, ...excitationOf(draft) } });
}

/** The same apertures, listed one by one. */
export function withList(draft: CaseFile, c: Case): CaseFile {
  if (valueAt(draft, "array.positions")) return draft;
  const positions = c.array?.positions ?? usualPitches(c).map((_, at, [, pitch]): Position => [0, at * pitch]);
  return withValues(draft, { array: { positions: positions.map(written), ...excitationOf(draft) } });
}

export const withMoved = (draft: CaseFile, c: Case, index: number, to: Position): CaseFile =>
  withValues(withList(draft, c), { [`array.positions.${index}`]: written(to) });

/** Clear of all the others, beyond them along x. */
export function withAdded(draft: CaseFile, c: Case, beside: number): CaseFile {
  const { positions, excitation } = c.array!;
  const listed = withList(draft, c);
  const place: Position = [Math.max(...positions.map(([x]) => x)) + usualPitches(c)[0], positions[beside][1]];
  return withValues(listed, {
    "array.positions": [...listAt(listed, "array.positions"), written(place)],
    ...(excitation.amplitudes && { "array.amplitudes": [...listAt(listed, "array.amplitudes"), 1] }),
  });
}

/** The element stays the same aperture, unless that is the one removed. */
export function withRemoved(draft: CaseFile, c: Case, index: number): CaseFile {
  const { amplitudes, element } = c.array!.excitation;
  const listed = withList(draft, c);
  const shorter = (path: string) => ({ [path]: listAt(listed, path).toSpliced(index, 1) });
  return withValues(listed, {
    ...shorter("array.positions"),
    ...(amplitudes && shorter("array.amplitudes")),
    "array.element": (element >= index ? Math.max(0, element - 1) : element) || undefined,
  });
}
