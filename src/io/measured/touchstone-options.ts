/** Touchstone's option line, such as `# GHz S MA R 50`. */
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";
import { isNumber, unitExponent } from "./numbers.js";
import type { PairFormat } from "./trace.js";

export interface Options {
  /** The power of ten of the frequency unit. */
  unit: number;
  parameter: "S" | "Z" | "Y";
  format: PairFormat;
  /** As written: only Z and Y data of version 2 need its value, and some writers make it complex. */
  resistance: string;
}

export const DEFAULT_OPTIONS: Options = { unit: 9, parameter: "S", format: "MA", resistance: "50" };

/** Whether a line that starts with `#` is an option line, rather than a comment of a CSV file. */
export const OPTION_LINE =
  /^[ \t]*#[ \t]*(?:(?:[kmgt]?hz|[syzhg]|ri|ma|db|r[ \t]*[\d(][^\s!]*)(?:[ \t]+|(?=!|$))){1,4}(?:!.*)?$/im;

/** The options that the line states, in any order. */
export function parseOptions(text: string, line: number): Partial<Options> {
  const options: Partial<Options> = {};
  const set = <Key extends keyof Options>(key: Key, value: Options[Key]) => {
    if ((options[key] ?? value) !== value) {
      throw new InputError(`the option line gives its ${key} twice. Keep one.`, { line });
    }
    options[key] = value;
  };
  const words = text.slice(1).match(/\([^()]*\)|R(?=[\d(=])|[^\s=]+/gi) ?? [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at].toUpperCase();
    const unit = unitExponent(word);
    if (unit !== undefined) set("unit", unit);
    else if (word === "S" || word === "Z" || word === "Y") set("parameter", word);
    else if (word === "RI" || word === "MA" || word === "DB") set("format", word);
    else if (word === "R") {
      if (/^[\d(.+]/.test(words[at + 1] ?? "")) set("resistance", words[++at]);
      // Version 1.1 may give a resistance for each port. S data do not need them, and Z and Y data are normalised.
      while (isNumber(words[at + 1] ?? "")) at++;
    } else if (word === "H" || word === "G") {
      throw new InputError(`${word} parameters are not supported. Save the data as S, Z or Y.`, { line });
    } else if (!/^OHMS?$/.test(word)) {
      throw new InputError(
        `${show(words[at])} is not an option. The line should read like "# GHz S RI R 50"; comments start with "!".`,
        { line },
      );
    }
  }
  return options;
}
