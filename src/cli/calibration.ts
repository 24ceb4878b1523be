/** The flags by which raw readings are calibrated, and a band is chosen. */
import { basename } from "node:path";
import type { Command } from "commander";
import { InputError } from "../case/input-error.js";
import { show } from "../case/wording.js";
import type { PackedStandard } from "../library/experiment.js";
import type { CompareOptions } from "../library/types.js";
import type { NamedStandard } from "../study/calibration/describe.js";
import { loadCase, loadMeasurement } from "./input.js";
import type { MeasuredFlags } from "./measured-flags.js";

export interface CalibrationFlags extends MeasuredFlags {
  standard?: string[];
  temperature?: string;
  band?: CompareOptions["band"];
}

export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const isCasePath = (path: string): boolean => /\.json$/i.test(path);

function parseBand(text: string): CompareOptions["band"] {
  const ends = text.split(":").map((end) => end.trim() || null);
  if (ends.length === 2) return [ends[0], ends[1]];
  throw new InputError(`${show(text)} is not from:to. Write it as 9GHz:12GHz, or leave an end empty.`, {
    field: "--band",
  });
}

export const withTemperature = (command: Command): Command =>
  command.option("--temperature <°C>", "of every liquid that has none of its own (default: 25, with a warning)");

export function withCalibration(command: Command): Command {
  command.option(
    "--standard <name=file>",
    "a raw reading of short, air, a built-in liquid or a case file's standard; give three or more",
    repeated,
  );
  return withTemperature(command).option("--band <from:to>", "use only these frequencies, as 9GHz:12GHz", parseBand);
}

/** A standard by its name, which is a case file's if it ends in .json. */
export async function loadNamed(name: string): Promise<NamedStandard> {
  return isCasePath(name) ? { name: basename(name), case: await loadCase(name) } : { name };
}

/** The standards, if there are any, and the paths of their files. */
export async function loadStandards(
  flags: CalibrationFlags,
): Promise<{ standards?: PackedStandard[]; paths: string[] }> {
  const [standards, paths]: [PackedStandard[], string[]] = [[], []];
  for (const item of flags.standard ?? []) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(item) ?? [];
    if (!name)
      throw new InputError(`${show(item)} is not name=file. Write it as water=water.s1p.`, { field: "--standard" });
    standards.push({ ...(await loadNamed(name)), measurement: await loadMeasurement(path, flags) });
    paths.push(path, ...(isCasePath(name) ? [name] : []));
  }
  return { standards: flags.standard && standards, paths };
}
