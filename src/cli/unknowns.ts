/** The flags that say what is sought, and how well the rest is known. */
import type { Command } from "commander";
import { assignments } from "../case/assignments.js";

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
