/** The flags that say how to read measured files, how to calibrate them and which band to use. */
import { basename } from "node:path";
import type { Command } from "commander";
import { InputError } from "../case/input-error.js";
import { parseChoice } from "../case/names.js";
import { parseInteger, parseLength } from "../case/units.js";
import { show } from "../case/wording.js";
import { DATA_FORMATS, MAX_BLOCKS, MAX_PORTS, parseColumns, PHASE_UNITS } from "../io/measured/request.js";
import type { PackedStandard } from "../library/experiment.js";
import type { CompareOptions } from "../library/types.js";
import type { NamedStandard } from "../study/calibration/describe.js";
import { loadCase, loadMeasurement, type ReadFlags } from "./input.js";
import type { StudyFlags } from "./study.js";

export interface MeasuredFlags
  extends StudyFlags, ReadFlags, Pick<CompareOptions, "referencePlane" | "temperature" | "band"> {
  standard?: string[];
}

export const isCasePath = (path: string): boolean => /\.json$/i.test(path);

/** The ends of from:to, with null for one that is left empty. */
export const endsOf = (text: string) =>
  text.split(":").map((end) => end.trim() || null) as [string | null, string | null];

function parseBand(text: string): CompareOptions["band"] {
  if (endsOf(text).length === 2) return endsOf(text);
  throw new InputError(`${show(text)} is not from:to. Write it as 9GHz:12GHz, or leave an end empty.`, {
    field: "--band",
  });
}

export const TEMPERATURE_FLAG = [
  "--temperature <°C>",
  "of every liquid that has none of its own (default: 25, with a warning)",
] as const;

/** Adds the measured file. Its flags apply to every file that the command reads. */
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
    )
    .option(
      "--standard <name=file>",
      "a raw reading of short, air, a built-in liquid or a case file's standard; give three or more",
      (item, earlier: string[] = []) => [...earlier, item],
    )
    .option(...TEMPERATURE_FLAG)
    .option("--band <from:to>", "use only these frequencies, as 9GHz:12GHz", parseBand);
}

/** A standard by its name, which is a case file's if it ends in .json. */
export async function loadNamed(name: string): Promise<NamedStandard> {
  return isCasePath(name) ? { name: basename(name), case: await loadCase(name) } : { name };
}

export async function loadStandards(flags: MeasuredFlags): Promise<PackedStandard[] | undefined> {
  if (!flags.standard) return undefined;
  const standards = [];
  for (const item of flags.standard) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(item) ?? [];
    if (!name)
      throw new InputError(`${show(item)} is not name=file. Write it as water=water.s1p.`, { field: "--standard" });
    standards.push({ ...(await loadNamed(name)), measurement: await loadMeasurement(path, flags) });
  }
  return standards;
}
