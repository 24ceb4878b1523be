/** The flags that say what is sought, and how well the rest is known. */
import type { Command } from "commander";
import { printable } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { show } from "../case/wording.js";

export interface UnknownFlags {
  solve: string[];
  sum?: string[];
  uncertainty?: string[];
  noise?: string;
}

/** A flag that takes a list with commas, and may be repeated. */
export const collect = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((item) => item.trim()),
];

/** Items of the form name=value, by name. */
export function assignments(items: readonly string[] = [], field: string, form: string, example: string) {
  const values = new Map<string, string>();
  for (const item of items) {
    const [, name, value] = /^([^=]+)=([^=]+)$/.exec(item)?.map((part) => part.trim()) ?? [];
    if (!name || value.split(":").length !== form.split(":").length)
      throw new InputError(`${show(item)} is not ${form}. Write it as ${example}.`, { field });
    if (values.has(name)) throw new InputError(`${printable(name)} is given twice. Keep one.`, { field });
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

export const unknownOptions = ({ solve, sum, uncertainty }: UnknownFlags) => ({
  solve,
  sums: assignments(sum, "--sum", "path+path=length", "layers.0.thickness+layers.1.thickness=5mm"),
  uncertainty: assignments(uncertainty, "--uncertainty", "path=size", "layers.0.thickness=0.02mm"),
});

export function withUnknowns(command: Command): Command {
  return command
    .requiredOption(
      "--solve <paths>",
      "the unknowns: layers.0.eps, layers.0.thickness, medium.mu, z, referencePlane…; 2:path is the second measurement's alone",
      collect,
    )
    .option("--sum <path+path=length>", "tie two thicknesses to a known sum", collect)
    .option(
      "--uncertainty <path=size>",
      "the standard deviation of a fixed value, as layers.0.thickness=0.02mm or =1%; temperature is ±0.5 °C by default",
      collect,
    );
}
