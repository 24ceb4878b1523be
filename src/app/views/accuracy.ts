/** What a status line says of how a result was made. */
import type { Case } from "../../case/case.js";
import { formatFrequency } from "../../case/units.js";
import { scientific } from "../format.js";
import { methodName } from "./sweep/pins.js";

/** A result is called converged only if its error is known, and within the tolerance. */
export function methodOfResult(c: Case, largestError: number | undefined): string {
  if (c.method.kind === "modal") return methodName(c);
  if (largestError === undefined) return "Preview";
  return largestError > c.method.tolerance ? "Not converged" : methodName(c);
}

/** For a case at one frequency. */
export const methodAt = (c: Case, largestError: number | undefined): string =>
  `${methodOfResult(c, largestError)}, at ${formatFrequency(c.frequency[0], 5)}`;

/** Only the converged method knows its error. */
export const accuracyOf = (largestError?: number): string =>
  largestError === undefined ? "truncation error not estimated" : `error of Γ within ${scientific(largestError)}`;
