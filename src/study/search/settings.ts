/** What fits and designs read alike in their settings. */
import { QUANTITY_PARSERS, type Parameter } from "../../case/parameters.js";
import { parseComplex, parseNumber } from "../../case/units.js";
import type { Complex } from "../../math/complex.js";
import { subjectOf } from "../map-axis.js";

/** The keys of the real numbers that make up a parameter. */
export const partKeys = ({ key, complex }: Parameter): string[] => (complex ? [`${key}.re`, `${key}.im`] : [key]);

const subjectsOf = (parameter: Parameter) =>
  parameter.key === "array.pitch"
    ? ["array.pitchX", "array.pitchY"]
    : partKeys(parameter).map((key) => subjectOf({ key }));

/** Whether two parameters set the same number, as a loss tangent and Im ε do. */
export const setSame = (a: Parameter, b: Parameter): boolean =>
  subjectsOf(a).some((key) => subjectsOf(b).includes(key));

/** How far a value may be off either way. */
export interface Spread {
  /** Of each part. */
  readonly size: Complex;
  /** Whether the size is a share of the value. */
  readonly relative: boolean;
}

/** Reads `0.05 mm`, `±0.1` or `2%`. A real size for a complex value is that of its real part, and a share is that of each part. */
export function parseSpread({ complex, quantity }: Parameter, written: unknown, field: string): Spread {
  const text = typeof written === "string" ? written.trim().replace(/^(±|\+\/?-)/, "") : written;
  const relative = typeof text === "string" && text.endsWith("%");
  if (!relative)
    return { relative, size: complex ? parseComplex(text, field) : [QUANTITY_PARSERS[quantity](text, field), 0] };
  const share = parseNumber(text.slice(0, -1), field) / 100;
  return { relative, size: [share, share] };
}

export const spreadAbout = ({ size, relative }: Spread, value: Complex): number[] =>
  size.map((part, i) => Math.abs(part * (relative ? value[i] : 1)));
