/**
 * - `input`: a value that is allowed, but was probably not meant.
 * - `model`: a model of a material, a flange or a guide is used outside its validity.
 * - `source`: says only where a value is from.
 * - `tolerance`: the result is less accurate than was asked for.
 * - `ripple`: Γ changes faster than the sampling can follow.
 */
export type WarningKind = "input" | "model" | "source" | "tolerance" | "ripple";

export interface Warning {
  readonly kind: WarningKind;
  /** The path of the value in question, such as `layers.0.thickness`. */
  readonly field?: string;
  readonly reason: string;
}

/** A warning about one value of the case. */
export type InputWarning = Warning & { readonly field: string };

/** The sentence that results carry. It starts with the field, as an InputError's message does. */
export const warningText = ({ field, reason }: Warning): string => (field ? `${field}: ${reason}` : reason);

/** A list of the one warning, or an empty list. */
export const warnIf = (condition: boolean, kind: WarningKind, field: string, reason: string): InputWarning[] =>
  condition ? [{ kind, field, reason }] : [];
