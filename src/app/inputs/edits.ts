/** Changes of form that keep as much of the case as they can. `c` is the last good case. */
import type { Case, CaseFile, Convention, Guide } from "../../case/case.js";
import { DEFAULT_POINTS } from "../../case/check.js";
import { conventionOf, convert } from "../../case/convention.js";
import { isRecord } from "../../case/fields.js";
import { frequencyOf, kaOf, proposedBand, usualSpacing } from "../../case/guide.js";
import { centreFrequency } from "../../case/problem.js";
import { extent, spaced } from "../../case/range.js";
import { guideBySize } from "../../case/rewrite.js";
import { checkSize } from "../../case/rules/guide.js";
import { parseGuide } from "../../case/schema/guide.js";
import { namesConductor } from "../../case/schema/material.js";
import { DIMENSION_KEYS, SHAPES, standardGuide } from "../../case/shapes.js";
import { formatComplex, formatFrequency, formatLength, parseComplex, splitOhms } from "../../case/units.js";
import { conj } from "../../math/complex.js";
import { flangeImpedance, type FlangeModel } from "../../physics/flange.js";
import { frequencyRange, listAt, parsed, rounded, shapeOfDraft, standardRange, valueAt, withValues } from "./draft.js";

export type RangeKey = "frequency" | "ka";

const COPPER = "5.8e7";
const LISTED_POINTS = 11;

export const RANGE_KEYS = { frequency: "Frequency", ka: "ka" };

export const rangeKeyOf = (draft: CaseFile): RangeKey => (draft.ka === undefined ? "frequency" : "ka");

/** The draft's guide if that is good, though the rest may not be. */
const guideOfDraft = (draft: CaseFile): Guide | undefined =>
  parsed((value) => {
    const guide = parseGuide(value);
    checkSize(guide);
    return guide;
  }, draft.guide);

const pointsOf = (draft: CaseFile) =>
  valueAt(draft, "frequency.points") ?? valueAt(draft, "ka.points") ?? DEFAULT_POINTS;

/** The filling, the modes and the range all belong to the old shape. */
function withOtherShape(draft: CaseFile, name: string): CaseFile {
  const frequency = standardRange(name, pointsOf(draft));
  return withValues(draft, { guide: name, modes: undefined, incident: undefined, ka: undefined, frequency });
}

/** A range of frequencies moves to the new guide's band. A list, or a range in ka, is the user's own and stays. */
export function withStandardGuide(draft: CaseFile, { name }: { name: string }): CaseFile {
  const shape = SHAPES[standardGuide(name)!.kind];
  if (shape !== shapeOfDraft(draft)) return withOtherShape(draft, name);
  // Among cables and air lines, the name says what the dielectric is.
  const implied = shape.standards.some(({ eps }) => eps) ? ["eps"] : [];
  const dropped = Object.fromEntries([...DIMENSION_KEYS, ...implied].map((key) => [`guide.${key}`, undefined]));
  const named = withValues(draft, { ...dropped, "guide.name": name });
  return isRecord(draft.frequency) ? withValues(named, { frequency: standardRange(name, pointsOf(draft)) }) : named;
}

export function withSizedGuide(draft: CaseFile, size: Pick<Guide, "kind" | "a" | "b">): CaseFile {
  return withValues(draft, { frequency: valueAt(draft, "frequency"), guide: guideBySize(draft.guide, size) });
}

/** A sweep that suits the draft's guide, if one can be told. */
export function proposedRange(draft: CaseFile) {
  const guide = guideOfDraft(draft);
  const band = guide && proposedBand({ guide });
  if (!band?.every((end) => end > 0 && end < Infinity)) return undefined;
  return frequencyRange(band, pointsOf(draft), usualSpacing({ guide: guide! }));
}

function rangeValue(c: Case, key: RangeKey, frequency: number) {
  return key === "ka" ? rounded(kaOf(c, frequency), 7) : formatFrequency(frequency, 7);
}

/** The case's frequencies under `key`, as evenly spaced points or as a list. */
export function withRange(draft: CaseFile, c: Case, key: RangeKey, form: "span" | "list"): CaseFile {
  const [from, to] = extent(c.frequency);
  const wasSpan = isRecord(valueAt(draft, rangeKeyOf(draft)));
  const write = (frequency: number) => rangeValue(c, key, frequency);
  const count = c.frequency.length;
  const listed = wasSpan && count > LISTED_POINTS ? spaced(from, to, LISTED_POINTS, c.spacing) : c.frequency;
  const range =
    form === "list"
      ? Array.from(listed, write)
      : {
          from: write(from),
          to: write(to > from ? to : frequencyOf(c, kaOf(c, from) + 1)),
          points: wasSpan && count > 1 ? count : Math.max(count, DEFAULT_POINTS),
          ...(c.spacing && { spacing: c.spacing }),
        };
  return withValues(draft, { frequency: undefined, ka: undefined, [key]: range });
}

export type FlangeKind = FlangeModel["kind"] | "perfect";

/** A Z of "0", as text, is a constant that is about to be changed. */
export function flangeKindOf(draft: CaseFile): FlangeKind {
  const has = (key: string) => valueAt(draft, `flange.${key}`) !== undefined;
  if (has("conductivity")) return "metal";
  const z = valueAt(draft, "flange.z") ?? 0;
  const plain = z === 0 || namesConductor(z) ? "perfect" : "constant";
  return (["coating", "corrugations", "table"] as const).find(has) ?? plain;
}

/** A constant and a table start from the present impedance; the others from a typical flange for the guide's size. */
export function withFlange(draft: CaseFile, c: Case, kind: FlangeKind): CaseFile {
  const z = (frequency: number) => formatComplex(convert(flangeImpedance(c.flange, frequency), c.convention), 4);
  const [from, to] = extent(c.frequency);
  const rows = [rounded(from * 0.95, 3), rounded(to * 1.05, 3)];
  const flange = {
    perfect: { z: 0 },
    constant: { z: z(centreFrequency(c)) },
    metal: { conductivity: COPPER },
    coating: { coating: { thickness: formatLength(c.guide.a / 45, 1), eps: 10, lossTangent: 0.02 } },
    corrugations: { corrugations: { depth: formatLength(c.guide.a / 8, 1), grooveFraction: 0.8 } },
    table: { table: rows.map((frequency) => ({ frequency: formatFrequency(frequency), z: z(frequency) })) },
  }[kind];
  return withValues(draft, { flange });
}

export function withLayers(draft: CaseFile, layers: unknown[]): CaseFile {
  return withValues(draft, { layers: layers.length > 0 ? layers : undefined });
}

export function withNewLayer(draft: CaseFile, c: Case): CaseFile {
  const eps = formatComplex(convert([4, -0.1], c.convention));
  return withLayers(draft, [...listAt(draft, "layers"), { thickness: formatLength(c.guide.a / 8, 1), eps }]);
}

/** The same physical case in the other time convention: every complex input is conjugated. */
export function inConvention(file: CaseFile, convention: Convention): CaseFile {
  if (conventionOf(file) === convention) return file;
  const conjugate = (value: unknown) => {
    const [number, ...unit] = splitOhms(value) ?? [value];
    const complex = parsed(parseComplex, number);
    return complex?.[1] ? [formatComplex(conj(complex), 15), ...unit].join(" ") : value;
  };
  const visit = (value: unknown, isComplex: (key: string) => boolean): unknown => {
    if (Array.isArray(value)) return value.map((item) => visit(item, isComplex));
    if (!isRecord(value)) return value;
    const converted = Object.entries(value).map(([key, inner]) => [
      key,
      isComplex(key) ? conjugate(inner) : visit(inner, key === "incident" ? () => true : isComplex),
    ]);
    return Object.fromEntries(converted);
  };
  return { ...(visit(file, (key) => ["eps", "mu", "z"].includes(key)) as CaseFile), convention };
}
