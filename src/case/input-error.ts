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
