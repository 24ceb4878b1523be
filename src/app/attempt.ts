import { InputError } from "../case/input-error.js";

export interface Attempt<T> {
  readonly value?: T;
  readonly fault?: InputError;
}

/** What `make` gives, or the fault that it finds in the user's input. */
export function attempt<T>(make: () => T): Attempt<T> {
  try {
    return { value: make() };
  } catch (fault) {
    if (fault instanceof InputError) return { fault };
    throw fault;
  }
}

export const reasonAt = (fault: InputError | undefined, field: string): string | undefined =>
  fault?.field === field ? fault.reason : undefined;
