/** Finds the values that were written with no unit, and so may have been meant in another than SI's. */
import { isRecord } from "../fields.js";

const WITH_UNITS = ["guide", "flange", "layers", "medium"];

const isBare = (value: unknown) => typeof value !== "string" || /^[-+−–\d\s.eij*()]*$/i.test(value);

function within(value: unknown, path: string): string[] {
  const isBranch = isRecord(value) || (Array.isArray(value) && value.some(isRecord));
  if (!isBranch) return value !== undefined && isBare(value) ? [path] : [];
  // A table's rows share their units, so only the first is looked at.
  const entries = Object.entries(value).slice(0, path.endsWith(".table") ? 1 : undefined);
  return entries.flatMap(([key, inner]) => within(inner, `${path}.${key}`));
}

/** The paths of such values in a valid case file. A range counts as one value. */
export function bareNumbers(file: Record<string, unknown>): string[] {
  const { frequency } = file;
  const first = isRecord(frequency) ? frequency.from : Array.isArray(frequency) ? frequency[0] : frequency;
  return [...WITH_UNITS.flatMap((key) => within(file[key], key)), ...within(first, "frequency")];
}
