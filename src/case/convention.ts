/** Between a case's time convention and e^{+jωt}. Each conversion is its own inverse. */
import { conj, type Complex } from "../math/complex.js";
import type { CaseFile, Convention } from "./case.js";
import { parseChoice } from "./names.js";

/** The file may write it in any letter case. */
export const conventionOf = ({ convention = "engineering" }: Partial<CaseFile>): Convention =>
  parseConvention(convention, "convention");

export const parseConvention = (value: unknown, field: string): Convention =>
  parseChoice(value, field, ["engineering", "physics"]);

export const convert = (value: Complex, convention: Convention): Complex =>
  convention === "physics" ? conj(value) : value;

/** Converts interleaved values in place. */
export function convertPacked(values: Float64Array, convention: Convention): Float64Array {
  if (convention === "physics") for (let at = 1; at < values.length; at += 2) values[at] = 0 - values[at];
  return values;
}
