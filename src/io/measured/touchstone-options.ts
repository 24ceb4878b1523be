/** Touchstone's option line, such as `# GHz S MA R 50`. */
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";
import { isNumber, unitExponent } from "./numbers.js";
import type { DataFormat } from "./request.js";

export interface Options {
  /** The power of ten of the frequency unit. */
  unit: number;
  parameter: "S" | "Z" | "Y";
  format: DataFormat;
  /** As written, for some writers make it complex. Version 1.1 may give one for each port, with spaces between. */
  resistance: string;
}

export const DEFAULT_OPTIONS: Options = { unit: 9, parameter: "S", format: "ma", resistance: "50" };

/** Whether a line that starts with `#` is an option line, rather than a comment of a CSV file. */
export const OPTION_LINE =
  /^[ \t"]*#[ \t,;"]*(?:(?:[kmgt]?hz|[mnpu]s|sec|dbm|[syzhg]|ri|ma|db|r[ \t,;"]*[\d(][^\s!,;"]*(?:,\d+)?(?:[ \t]+[\d.]+){0,99})(?:[ \t,;"]+|(?=!|$))){1,4}(?:!.*)?$/im;

/** A port's reference impedance, if it is real and above 0. CST writes 0 for data that it did not renormalise. */
export function resistanceOf({ resistance }: Pick<Options, "resistance">, port: number): number | undefined {
  const each = resistance.split(" ");
  const written = each.length === 1 ? each[0] : (each[port - 1] ?? "");
  const ohms = Number(written.replace(/^\((.*)[+-]0(?:\.0*)?j\)$/, "$1").replace(",", "."));
  return ohms > 0 && Number.isFinite(ohms) ? ohms : undefined;
}

/** An analyser writes the unit of a time or power sweep where the frequency's would stand: `# s S dB R 50`. */
function checkStimulus(words: string[], line: number): void {
  const [first, second] = words;
  const isSeconds = /^s$/i.test(first) && /^[szy]$/i.test(second);
  const unit = isSeconds ? first : words.find((word) => /^([mnpuµ]s|sec|seconds?|dbm)$/i.test(word));
  if (unit === undefined) return;
  const sweep = /dbm/i.test(unit) ? "a power sweep, in dBm" : "a time sweep, in seconds";
  throw new InputError(`this is ${sweep}, not a sweep of frequency. Save a frequency sweep.`, { line });
}

/** The options that the line states, in any order. */
export function parseOptions(text: string, line: number): Partial<Options> {
  const options: Partial<Options> = {};
  const set = <Key extends keyof Options>(key: Key, value: Options[Key]) => {
    if ((options[key] ?? value) !== value) {
      throw new InputError(`the option line gives its ${key} twice. Keep one.`, { line });
    }
    options[key] = value;
  };
  const words =
    text
      .slice(1)
      .replace(/;|(?<!\d),|,(?!\d)/g, " ")
      .match(/\([^()]*\)|R(?=[\d(=])|[^\s=]+/gi) ?? [];
  checkStimulus(words, line);
  for (let at = 0; at < words.length; at++) {
    const word = words[at].toUpperCase();
    const unit = unitExponent(word);
    if (unit !== undefined) set("unit", unit);
    else if (word === "S" || word === "Z" || word === "Y") set("parameter", word);
    else if (word === "RI" || word === "MA" || word === "DB") set("format", word.toLowerCase() as DataFormat);
    else if (word === "R") {
      const first = at + 1;
      if (/^[\d(.+]/.test(words[first] ?? "")) at++;
      while (isNumber(words[at + 1] ?? "")) at++;
      const values = words.slice(first, at + 1).map((value) => value.replaceAll(" ", ""));
      if (values.length > 0) set("resistance", values.join(" "));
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
