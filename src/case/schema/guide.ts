/** The guide, as it is written: a name or the dimensions of one shape, and a filling. */
import type { Guide } from "../case.js";
import { isRecord, optional, record } from "../fields.js";
import { InputError } from "../input-error.js";
import { ALL_SHAPES, DIMENSION_KEYS, NAMED_GUIDES, SHAPES, standardGuide, type NamedGuide } from "../shapes.js";
import { parseLength } from "../units.js";
import { didYouMean, listOf, show } from "../wording.js";
import { givesPermittivity, MATERIAL, materialOf } from "./material.js";

function parseGuideName(value: unknown): NamedGuide {
  const guide = typeof value === "string" ? standardGuide(value) : undefined;
  if (guide) return guide;
  const names = NAMED_GUIDES.flatMap(({ name, aliases }) => [name, ...aliases]);
  const fault = value === undefined ? "a guide is needed." : `${show(value)} is not a standard guide.`;
  const guess = typeof value === "string" ? didYouMean(value, names) : "";
  throw new InputError(
    `${fault}${guess} Give a name such as ${listOf(ALL_SHAPES.map(({ usual }) => show(usual)))}, ` +
      `or the inner size, as ${listOf(ALL_SHAPES.map(({ example }) => example))}.`,
  );
}

const DIMENSIONS = Object.fromEntries(DIMENSION_KEYS.map((key) => [key, optional(parseLength)]));
const guideFields = record({ name: optional(parseGuideName), ...DIMENSIONS, ...MATERIAL }, SHAPES.rectangular.example);

function sizeOf(lengths: Record<string, unknown>): Omit<Guide, "filling"> {
  const givenOf = ({ dimensions }: (typeof ALL_SHAPES)[number]) =>
    dimensions.find(({ key }) => lengths[key] !== undefined);
  const [shape = SHAPES.rectangular, other] = ALL_SHAPES.filter(givenOf);
  if (other) {
    const [kept, stray] = [givenOf(shape)!.key, givenOf(other)!.key];
    throw new InputError(
      `${stray} belongs to a ${other.noun}, and ${kept} to a ${shape.noun}. Give ${shape.wanted}, or ${other.wanted}.`,
      { field: stray },
    );
  }
  const size = { kind: shape.kind, a: 0, b: 0 };
  for (const { key, of, times } of shape.dimensions) {
    const length = lengths[key];
    if (typeof length !== "number")
      throw new InputError(`a length is needed. Give ${shape.wanted}, or a name such as "${shape.usual}".`, {
        field: key,
      });
    size[of] = length / times;
  }
  return size;
}

/** The filling's complex values are still as they were written. */
export function parseGuide(value: unknown): Guide {
  if (isRecord(value) && value.aspect !== undefined) {
    const sizes = listOf(ALL_SHAPES.map(({ noun, wanted }) => `${wanted} for a ${noun}`));
    throw new InputError(
      `it is a rectangle's a/b in a map or a fit, and no key of a guide. Remove it, and give ${sizes}.`,
      { field: "aspect" },
    );
  }
  const fields = guideFields(isRecord(value) ? value : { name: parseGuideName(value).name });
  if (!fields.name) return { ...sizeOf(fields), filling: materialOf(fields) };
  const { name, kind, a, b, eps } = fields.name;
  if (Object.entries(fields).some(([key, length]) => DIMENSION_KEYS.includes(key) && length !== undefined))
    throw new InputError(`it has both a name and a size. Give name, or ${SHAPES[kind].wanted}.`);
  const filling = materialOf(eps && !givesPermittivity(fields) ? { ...fields, eps: [eps, 0] } : fields);
  return { name, kind, a, b, filling };
}
