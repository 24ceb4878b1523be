/** A fault in what the user gave. The message names the place, the cause and the cure. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The path of the field at fault, such as `layers.0.eps`. */
  readonly field?: string;
  /** The line of the file at fault, from 1. */
  readonly line?: number;
  /** The message without the place. */
  readonly reason: string;

  constructor(reason: string, { field, line }: { field?: string; line?: number } = {}) {
    const place = field ?? (line === undefined ? undefined : `line ${line}`);
    super(place ? `${place}: ${reason}` : reason);
    this.reason = reason;
    this.field = field;
    this.line = line;
  }
}

export type Attempt<T> = { value: T; fault?: undefined } | { value?: undefined; fault: InputError };

/** What `make` gives, or the fault that it finds in the user's input. Any other error is thrown on. */
export function attempt<T>(make: () => T): Attempt<T> {
  try {
    return { value: make() };
  } catch (fault) {
    if (fault instanceof InputError) return { fault };
    throw fault;
  }
}
