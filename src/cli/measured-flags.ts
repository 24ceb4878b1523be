/** The flags of the commands that read measured files. */
import type { Command } from "commander";
import { parseChoice } from "../case/names.js";
import { parseInteger, parseLength } from "../case/units.js";
import { DATA_FORMATS, MAX_BLOCKS, MAX_PORTS, parseColumns, PHASE_UNITS } from "../io/measured/request.js";
import type { ReadFlags } from "./input.js";
import type { StudyFlags } from "./study.js";

export interface MeasuredFlags extends StudyFlags, ReadFlags {
  /** In metres. */
  referencePlane?: number;
}

/** Adds the measured file, and the flags that say how to read it and any other that the command takes. */
export function withMeasuredFile(command: Command): Command {
  return command
    .argument("<measured>", "a Touchstone, CITIfile, MDIF, CSV, text or .xlsx file")
    .option("--port <number>", "the port whose reflection is used (default: 1, or all of a pair's two-port)", (value) =>
      parseInteger(value, "--port", 1, MAX_PORTS),
    )
    .option("--reference-plane <length>", "how far back along the guide the data were measured, as 12.5mm", (value) =>
      parseLength(value, "--reference-plane"),
    )
    .option("--frequency-unit <unit>", "Hz, kHz, MHz, GHz or THz, for a file that does not say")
    .option("--data-format <ri|ma|db>", "real and imaginary, magnitude and phase, or dB and phase, likewise", (value) =>
      parseChoice(value, "--data-format", DATA_FORMATS),
    )
    .option("--phase-unit <deg|rad>", "the unit of the phase, likewise", (value) =>
      parseChoice(value, "--phase-unit", PHASE_UNITS),
    )
    .option("--columns <list>", "a table's columns of frequency and of Γ, by number or heading, as 1,4,5", (value) =>
      parseColumns(value, "--columns"),
    )
    .option("--block <number>", "which of a file's tables, designs or sheets (default: the first that fits)", (value) =>
      parseInteger(value, "--block", 1, MAX_BLOCKS),
    );
}
