/** Each shape of guide as a case gives it. Paths, checks, inputs and descriptions all read this table. */
import { rectangular } from "../guides/rectangular/section.js";
import { STANDARD_GUIDES } from "../guides/rectangular/standards.js";
import { round } from "../guides/round/section.js";
import { CIRCULAR_GUIDES, COAXIAL_LINES } from "../guides/round/standards.js";
import type { StandardGuide } from "../guides/standard.js";
import type { Shape } from "../solver/cross-section.js";
import { InputError } from "./input-error.js";
import { exceeds, LIMITS } from "./limits.js";
import { formatLength, formatNumber } from "./units.js";

export type ShapeKind = "rectangular" | "circular" | "coaxial";

/** In metres: `a` is the shape's unit of length, and b/a its one proportion. */
export interface Size {
  a: number;
  b: number;
}

export interface Dimension {
  /** Its key in the case file's guide. */
  readonly key: string;
  /** Its name within a sentence, and as the label of an input. */
  readonly noun: string;
  readonly label: string;
  /** The dimension is `times` × `size[of]`: a diameter is twice a radius. */
  readonly of: keyof Size;
  readonly times: number;
}

export interface GuideShape {
  readonly kind: ShapeKind;
  readonly label: string;
  readonly noun: string;
  readonly dimensions: readonly Dimension[];
  /** For messages: the words that ask for its dimensions, and an example of them. */
  readonly wanted: string;
  readonly example: string;
  /** The path of a/b, where that is a parameter. */
  readonly aspect?: string;
  /** The least and the greatest b/a, where the shape has two dimensions. */
  readonly proportions?: readonly [least: number, most: number];
  readonly standards: readonly StandardGuide[];
  /** The standard size to start from. */
  readonly usual: string;
  /** The greatest ka·√|εμ| of the filling, a layer or the medium. */
  readonly electricalSize: number;
  shape(ratio: number): Shape;
  /** Its dimensions, in order and each with the same unit, as a phrase. */
  phrase(lengths: string[]): string;
  /** Throws unless the lengths, each in range, suit one another. */
  checkProportion(size: Size): void;
}

/** "1 × 2 mm" for "1 mm" and "2 mm". */
const pair = ([first, second]: string[], joint: string) => `${first.split(" ")[0]}${joint}${second}`;

const RECTANGULAR: GuideShape = {
  kind: "rectangular",
  label: "Rectangular",
  noun: "rectangular guide",
  dimensions: [
    { key: "a", noun: "a", label: "Width a", of: "a", times: 1 },
    { key: "b", noun: "b", label: "Height b", of: "b", times: 1 },
  ],
  wanted: "both sides, a and b",
  example: '{"a": "22.86 mm", "b": "10.16 mm"}',
  aspect: "aspect",
  proportions: [1 / LIMITS.aspect, LIMITS.aspect],
  standards: STANDARD_GUIDES,
  usual: "WR-90",
  electricalSize: LIMITS.electricalSize,
  shape: rectangular,
  phrase: (lengths) => pair(lengths, " × "),
  checkProportion({ a, b }) {
    if (!exceeds(Math.max(a / b, b / a), LIMITS.aspect)) return;
    throw new InputError(
      `sides of ${formatLength(a)} and ${formatLength(b)} have a/b = ${formatNumber(a / b)}. ` +
        `Keep the aspect from 1:${LIMITS.aspect} to ${LIMITS.aspect}:1.`,
      { field: "guide" },
    );
  },
};

const CIRCULAR: GuideShape = {
  kind: "circular",
  label: "Circular",
  noun: "circular guide",
  dimensions: [{ key: "diameter", noun: "diameter", label: "Diameter", of: "a", times: 2 }],
  wanted: "diameter",
  example: '{"diameter": "20 mm"}',
  standards: CIRCULAR_GUIDES,
  usual: "WC-94",
  electricalSize: LIMITS.roundElectricalSize,
  shape: round,
  phrase: ([diameter]) => `Ø ${diameter}`,
  checkProportion() {},
};

const COAXIAL: GuideShape = {
  kind: "coaxial",
  label: "Coaxial",
  noun: "coax",
  dimensions: [
    { key: "innerDiameter", noun: "inner diameter", label: "Inner diameter", of: "b", times: 2 },
    { key: "outerDiameter", noun: "outer diameter", label: "Outer diameter", of: "a", times: 2 },
  ],
  wanted: "both innerDiameter and outerDiameter",
  example: '{"innerDiameter": "0.9 mm", "outerDiameter": "3 mm", "eps": 2.1}',
  proportions: LIMITS.diameterRatio,
  standards: COAXIAL_LINES,
  usual: "RG-402",
  electricalSize: LIMITS.roundElectricalSize,
  shape: round,
  phrase: (lengths) => `Ø ${pair(lengths, " / ")}`,
  checkProportion({ a, b }) {
    const [least, most] = LIMITS.diameterRatio;
    if (!exceeds(least, b / a) && !exceeds(b / a, most)) return;
    const [inner, outer] = [formatLength(2 * b), formatLength(2 * a)];
    const reason =
      b >= a
        ? `${inner} is not under the outer diameter, ${outer}. Give the inner conductor here and the bore of the outer one as outerDiameter, or swap the two.`
        : `${inner} is ${formatNumber(b / a, 3)} of the outer diameter, ${outer}. Keep that ratio from ${least} to ${most}.`;
    throw new InputError(reason, { field: "guide.innerDiameter" });
  },
};

export const SHAPES: Readonly<Record<ShapeKind, GuideShape>> = {
  rectangular: RECTANGULAR,
  circular: CIRCULAR,
  coaxial: COAXIAL,
};

export const ALL_SHAPES = Object.values(SHAPES);

export const DIMENSION_KEYS = ALL_SHAPES.flatMap(({ dimensions }) => dimensions.map(({ key }) => key));

export const lengthOf = (size: Size, { of, times }: Dimension): number => times * size[of];

/** The keys of a case file's guide that give this size, all in one unit. */
export function writtenSize({ dimensions }: GuideShape, size: Size, digits: number): Record<string, string> {
  const lengths = dimensions.map((dimension) => lengthOf(size, dimension));
  return Object.fromEntries(
    dimensions.map(({ key }, at) => [key, formatLength(lengths[at], digits, Math.max(...lengths))]),
  );
}

export interface NamedGuide extends StandardGuide {
  readonly kind: ShapeKind;
}

export const NAMED_GUIDES: readonly NamedGuide[] = ALL_SHAPES.flatMap(({ kind, standards }) =>
  standards.map((guide) => ({ ...guide, kind })),
);

/** Ignores case, hyphens and idle zeros (WR-08 is WR-8), but not the point: WR-1.5 is not WR-15. Nor is WG00 WG0. */
function spelling(name: string): string {
  const plain = name.toUpperCase().replace(/[\s_\p{Pd}]/gu, "");
  return /^WG0\.?0$/.test(plain) ? "WG00" : plain.replace(/\d+(\.\d+)?$/, (size) => String(Number(size)));
}

const BY_SPELLING = new Map(
  NAMED_GUIDES.flatMap((guide) => [guide.name, ...guide.aliases].map((name) => [spelling(name), guide] as const)),
);

export const standardGuide = (name: string): NamedGuide | undefined =>
  name.length > 32 ? undefined : BY_SPELLING.get(spelling(name));
