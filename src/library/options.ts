/** Options come from plain JavaScript too, so they are checked as a case is. */
import { optional, record, type Schema } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { parseChoice } from "../case/names.js";
import { show } from "../case/wording.js";
import type { Control } from "../solver/control.js";

export const BACKENDS = ["auto", "cpu", "gpu"] as const;
export const SAMPLINGS = ["auto", "every"] as const;

/** An option whose value must pass a test. */
export function optionOf<Value>(wanted: string, passes: (value: unknown) => boolean) {
  return optional((value, field) => {
    if (passes(value)) return value as Value;
    throw new InputError(`expected ${wanted}, not ${show(value)}.`, { field });
  });
}

export const flagOption = optionOf<boolean>("true or false", (value) => typeof value === "boolean");
export const samplingOption = optional((value, field) => parseChoice(value, field, SAMPLINGS));

const COMMON = {
  backend: optional((value, field) => parseChoice(value, field, BACKENDS)),
  // Not instanceof: a signal may come from another realm.
  signal: optionOf<AbortSignal>("an AbortSignal", (value) => "throwIfAborted" in Object(value)),
  onProgress: optionOf<Control["onProgress"]>("a function", (value) => typeof value === "function"),
};

/** A reader of a study's own options and of those that all share. */
export const optionsWith = <Shape extends Record<string, Schema<unknown>>>(shape: Shape) =>
  record({ ...shape, ...COMMON }, '{backend: "cpu"}');
