/** What a status line says of how a result was made. */
import type { Case } from "../../case/case.js";
import { formatFrequency } from "../../case/units.js";
import { scientific } from "../format.js";
import { methodName } from "./sweep/pins.js";

/** For a case at one frequency. */
export const methodAt = (c: Case): string => `${methodName(c)}, at ${formatFrequency(c.frequency[0], 5)}`;

/** Only the converged method knows its error. */
export const accuracyOf = (largestError?: number): string =>
  largestError === undefined ? "truncation error not estimated" : `error of Γ within ${scientific(largestError)}`;
