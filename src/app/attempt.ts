import type { InputError } from "../case/input-error.js";

export { attempt } from "../case/input-error.js";

export interface Attempt<T> {
  readonly value?: T;
  readonly fault?: InputError;
}

export const reasonAt = (fault: InputError | undefined, field: string): string | undefined =>
  fault?.field === field ? fault.reason : undefined;
