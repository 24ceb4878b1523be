/** The flags of the commands that read measured files. */
import type { Command } from "commander";
import { parseInteger, parseLength } from "../case/units.js";
import type { StudyFlags } from "./study.js";

export interface MeasuredFlags extends StudyFlags {
  port?: number;
  /** In metres. */
  referencePlane?: number;
  frequencyUnit?: string;
}

/** Adds the measured file, and the flags that say how to read it. */
export function withMeasuredFile(command: Command): Command {
  return command
    .argument("<measured>", "a Touchstone or CSV file")
    .option("--port <number>", "the port whose reflection is used (default: 1)", (value) =>
      parseInteger(value, "--port", 1, 999),
    )
    .option("--reference-plane <length>", "how far back along the guide the data were measured, as 12.5mm", (value) =>
      parseLength(value, "--reference-plane"),
    )
    .option("--frequency-unit <unit>", "Hz, kHz, MHz, GHz or THz, for a file that does not say");
}
