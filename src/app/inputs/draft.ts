/** Reads and changes a case as it is typed, by path. Nothing here assumes that it is valid, or touches what it is not asked to. */
import type { CaseFile } from "../../case/case.js";
import { DEFAULT_POINTS } from "../../case/check.js";
import { isRecord } from "../../case/fields.js";
import { crossSectionOf, usualSpacing } from "../../case/guide.js";
import type { Spacing } from "../../case/range.js";
import { parseGuide } from "../../case/schema/guide.js";
import { namesConductor } from "../../case/schema/material.js";
import { ALL_SHAPES, SHAPES, standardGuide, type GuideShape, type NamedGuide } from "../../case/shapes.js";
import { formatFrequency } from "../../case/units.js";
import { modeName } from "../../physics/modes.js";
import { attempt } from "../attempt.js";

/** Enough to show any value that was written by hand, and to hide the rounding of a change of unit. */
export const FULL_DIGITS = 12;

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

export function standardOf(draft: CaseFile): NamedGuide | undefined {
  const name = valueAt(draft, "guide.name");
  return typeof name === "string" ? standardGuide(name) : undefined;
}

/** The shape that the draft's name or its first dimension belongs to. */
export function shapeOfDraft(draft: CaseFile): GuideShape {
  const standard = standardOf(draft);
  if (standard) return SHAPES[standard.kind];
  const written = ({ dimensions }: GuideShape) =>
    dimensions.some(({ key }) => valueAt(draft, `guide.${key}`) !== undefined);
  return ALL_SHAPES.find(written) ?? ALL_SHAPES[0];
}

export function frequencyRange<Count>([from, to]: readonly [number, number], points: Count, spacing?: Spacing) {
  const ends = { from: formatFrequency(from, FULL_DIGITS), to: formatFrequency(to, FULL_DIGITS) };
  return { ...ends, points, ...(spacing === "log" && { spacing }) };
}

export const standardRange = (name: string, points: unknown) =>
  frequencyRange(standardGuide(name)!.band, points, usualSpacing({ guide: parseGuide(name) }));

const dominantOf = ({ usual }: GuideShape) => modeName(crossSectionOf({ guide: parseGuide(usual) }).dominant);

/** A top-level value in full: a bare name as an object, and the band and the mode that the guide implies. */
function spelledOut(draft: CaseFile, key: string): unknown {
  if (key === "guide" && typeof draft.guide === "string") return { name: draft.guide };
  if (key === "medium" && typeof draft.medium === "string" && !namesConductor(draft.medium))
    return { material: draft.medium };
  if (key === "incident") return draft.incident ?? { [dominantOf(shapeOfDraft(draft))]: 1 };
  if (key === "frequency" && draft.frequency === undefined && draft.ka === undefined) {
    const standard = standardOf(draft);
    return standard && standardRange(standard.name, DEFAULT_POINTS);
  }
  return member(draft, key);
}

const member = (owner: unknown, key: string): unknown =>
  owner instanceof Object && Object.hasOwn(owner, key) ? (owner as Record<string, unknown>)[key] : undefined;

export function valueAt(draft: CaseFile, path: string): unknown {
  const [top, ...rest] = path.split(".");
  return rest.reduce(member, spelledOut(draft, top));
}

export function listAt(draft: CaseFile, path: string): unknown[] {
  const value = valueAt(draft, path);
  return Array.isArray(value) ? value : [];
}

function replaced(owner: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = replaced(member(owner, key), rest, value);
  if (Array.isArray(owner) && Number(key) in owner) return owner.with(Number(key), inner);
  const copy = { ...(isRecord(owner) && owner), [key]: inner };
  if (inner === undefined) delete copy[key];
  return copy;
}

/** A copy with the values at these paths replaced, in turn. `undefined` removes a key. */
export function withValues(draft: CaseFile, changes: Readonly<Record<string, unknown>>): CaseFile {
  return Object.entries(changes).reduce((file, [path, value]) => {
    const [top, ...rest] = path.split(".");
    const whole = replaced(spelledOut(file, top), rest, value);
    const bareName = top === "guide" && isRecord(whole) && Object.keys(whole).join() === "name";
    return replaced(file, [top], bareName ? whole.name : whole) as CaseFile;
  }, draft);
}

/** What a parser makes of a value, or undefined if it refuses it. */
export const parsed = <T>(parse: (value: unknown, field: string) => T, value: unknown): T | undefined =>
  attempt(() => parse(value, "")).value;
