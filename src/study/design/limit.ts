/** A limit on |Γ|, and the widest band under it. */
import { InputError } from "../../case/input-error.js";
import { parseNumber } from "../../case/units.js";
import { show } from "../../case/wording.js";

const DECIBELS = /^(.*?)\s*db$/i;
const VSWR = /^v?swr\s*=?\s*(.*?)(?::1)?$|^(.*?)\s*(?::1|v?swr)$/i;

/** Reads `0.1`, `-20 dB`, a return loss of `20 dB`, `VSWR 1.22` or `1.22:1`. */
export function parseLimit(written: unknown, field: string): number {
  const text = typeof written === "string" ? written.trim() : "";
  const [level, ratio] = [DECIBELS, VSWR].map((form) => form.exec(text)?.slice(1).find(Boolean));
  const number = parseNumber(level ?? ratio ?? written, field);
  const size = level ? 10 ** (-Math.abs(number) / 20) : ratio ? (number - 1) / (number + 1) : number;
  if (size >= 1e-6 && size < 1) return size;
  const cure = 'Give |Γ| between 0 and 1, or write it as "-20 dB" or "VSWR 1.2".';
  throw new InputError(`${show(written)} is not a limit on |Γ|. ${cure}`, { field });
}

/** The widest stretch of rising `x` over which `sizes` is within the limit. Its ends are interpolated. */
export function widestUnder(
  x: ArrayLike<number>,
  sizes: ArrayLike<number>,
  limit: number,
): [from: number, to: number] | undefined {
  const edge = (inside: number, outside: number) =>
    outside in sizes
      ? x[inside] + ((x[outside] - x[inside]) * (limit - sizes[inside])) / (sizes[outside] - sizes[inside])
      : x[inside];
  let widest: [number, number] | undefined;
  for (let first = 0; first < x.length; first++) {
    if (!(sizes[first] <= limit)) continue;
    let last = first;
    while (sizes[last + 1] <= limit) last++;
    const [from, to] = [edge(first, first - 1), edge(last, last + 1)];
    if (!widest || to - from > widest[1] - widest[0]) widest = [from, to];
    first = last;
  }
  return widest;
}
