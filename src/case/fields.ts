/** Building blocks of schemas whose faults become InputErrors that name the field. */
import * as z from "zod/mini";
import { attempt, InputError } from "./input-error.js";
import { didYouMean, formatCount, listOf, shorten, show } from "./wording.js";

export type Schema<T> = z.ZodMiniType<T, unknown>;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** Reads a value, or throws its first fault. A misspelt key comes before the missing one that it causes. */
export function read<T>(schema: Schema<T>, value: unknown): T {
  const result = z.safeParse(schema, value);
  if (result.success) return result.data;
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = issue.code === "unrecognized_keys" ? [...issue.path, printable(issue.keys[0])] : issue.path;
  throw new InputError(issue.message, { field: path.join(".") || undefined });
}

/** A user's key as part of a field's path. */
export const printable = (key: string): string => shorten(key).replace(/\p{C}/gu, "?") || '""';

/** A field that a function reads. The fields that the function's faults name are relative to this one. */
export function field<T>(parse: (value: unknown, field: string) => T): Schema<T> {
  return z.transform((value: unknown, context) => {
    const parsed = attempt(() => parse(value, ""));
    if (!parsed.fault) return parsed.value;
    const path = parsed.fault.field?.split(".").filter(Boolean) ?? [];
    context.issues.push({ code: "custom", message: parsed.fault.reason, path, input: value });
    return z.NEVER;
  });
}

export const optional = <T>(parse: (value: unknown, field: string) => T) => z.optional(field(parse));

/** Words that people write for a key, and the key that they want. */
const SYNONYMS = new Map(
  Object.entries({
    waveguide: "guide",
    frequencies: "frequency",
    f: "frequency",
    impedance: "z",
    permittivity: "eps",
    er: "eps",
    permeability: "mu",
    tand: "lossTangent",
    tandelta: "lossTangent",
    sigma: "conductivity",
    temp: "temperature",
    liquid: "material",
    title: "name",
    comment: "notes",
    description: "notes",
    tau: "relaxationTime",
    d: "thickness",
    rs: "sheetResistance",
    resistance: "sheetResistance",
    ohmspersquare: "sheetResistance",
    radius: "diameter",
    inner: "innerDiameter",
    outer: "outerDiameter",
    innerradius: "innerDiameter",
    outerradius: "outerDiameter",
    scale: "spacing",
    log: "spacing",
    width: "a",
    height: "b",
    spacing: "pitch",
    period: "pitch",
    cols: "columns",
    start: "from",
    stop: "to",
    end: "to",
    n: "points",
    count: "points",
    steps: "points",
  }),
);

/** A reader of an object with these keys and no others. */
export function record<Shape extends z.core.$ZodLooseShape>(shape: Shape, example: string) {
  const keys = Object.keys(shape);
  const schema = z.strictObject(shape, {
    error(issue) {
      if (issue.code !== "unrecognized_keys") return `expected an object such as ${example}, not ${show(issue.input)}.`;
      const meant = SYNONYMS.get(issue.keys[0].toLowerCase());
      const guess = didYouMean(meant && keys.includes(meant) ? meant : issue.keys[0], keys);
      return `unknown key.${guess} The keys here are ${listOf(keys, "and")}.`;
    },
  });
  // With every key present, a missing value gets the message of its own field.
  const absent = Object.fromEntries(keys.map((key) => [key, undefined]));
  return (value: unknown) =>
    read(schema as Schema<z.output<typeof schema>>, isRecord(value) ? { ...absent, ...value } : value);
}

/** A reader of a list. Its length is checked before any item is read. */
export function list<T>(parse: (value: unknown, field: string) => T, most: number, example: string) {
  const schema = z.array(field(parse));
  return (value: unknown): T[] => {
    if (!Array.isArray(value)) throw new InputError(`expected a list such as ${example}, not ${show(value)}.`);
    checkLength(value.length, most);
    return read(schema, value);
  };
}

export function checkLength(length: number, most: number, field?: string): void {
  if (length <= most) return;
  throw new InputError(`${formatCount(length)} entries are too many. The limit is ${formatCount(most)}.`, { field });
}
