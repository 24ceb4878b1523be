import type { Command } from "commander";
import { printable } from "../case/fields.js";
import { InputError } from "../case/input-error.js";
import { show } from "../case/wording.js";
import { curveFitCsv, curveFitJson, fitCsv, fitJson } from "../io/fit-writer.js";
import { curveFitPacked, fitPacked } from "../library/fit.js";
import type { Bounds } from "../study/fit/types.js";
import { curveFitTable, fitTable } from "./fit-table.js";
import { loadCase, loadMeasurement } from "./input.js";
import { withMeasuredFile, type MeasuredFlags } from "./measured-flags.js";
import { chooseWriter, runStudy, studyCommand } from "./study.js";

interface FitFlags extends MeasuredFlags {
  solve: string[];
  bounds?: string[];
  noise?: string;
  perFrequency?: boolean;
}

/** A flag that takes a list with commas, and may be repeated. */
const collect = (text: string, earlier: string[] = []) => [...earlier, ...text.split(",").map((item) => item.trim())];

function parseBounds(items: readonly string[]): Bounds {
  const field = "--bounds";
  const bounds = new Map<string, Bounds[string]>();
  for (const item of items) {
    const [, path, lower, upper] = /^([^=]+)=([^:]*):([^:]*)$/.exec(item)?.map((part) => part.trim()) ?? [];
    if (!path)
      throw new InputError(`${show(item)} is not path=lower:upper. Write it as layers.0.thickness=1mm:5mm.`, { field });
    if (bounds.has(path))
      throw new InputError(`${printable(path)} is bounded twice. Keep one pair of bounds.`, { field });
    bounds.set(path, [lower || null, upper || null]);
  }
  return Object.fromEntries(bounds);
}

async function runFitCommand(casePath: string, measuredPath: string, flags: FitFlags): Promise<void> {
  const { solve, noise, referencePlane } = flags;
  const settings = { solve, noise, referencePlane, bounds: parseBounds(flags.bounds ?? []) };
  const file = await loadCase(casePath);
  const measurement = await loadMeasurement(measuredPath, flags);
  const study = { label: "Fitting", file, inputs: [casePath, measuredPath] };
  if (flags.perFrequency)
    return runStudy(flags, {
      ...study,
      write: chooseWriter(flags, { table: curveFitTable, json: curveFitJson, csv: curveFitCsv }),
      compute: (options) => curveFitPacked(file, measurement, { ...options, ...settings }),
    });
  return runStudy(flags, {
    ...study,
    write: chooseWriter(flags, { table: fitTable, json: fitJson, csv: fitCsv }),
    compute: (options) => fitPacked(file, measurement, { ...options, ...settings }),
  });
}

export function fitCommand(): Command {
  const command = studyCommand("fit", {
    summary: "Finds a material, a thickness or a flange from a measured file. The case's values are the first guess.",
    examples: [
      "case.json measured.s1p --solve layers.0.eps,layers.0.thickness",
      "case.json measured.s1p --solve layers.0.eps --bounds layers.0.eps.re=2:10",
      "case.json measured.s1p --solve medium.eps,referencePlane --reference-plane 50mm",
      "case.json measured.s1p --solve medium.eps --per-frequency --output eps.csv",
    ],
  })
    .requiredOption(
      "--solve <paths>",
      "the unknowns: layers.0.eps, layers.0.thickness, medium.mu, z, referencePlane…",
      collect,
    )
    .option("--bounds <path=lower:upper>", "bounds of unknowns; an end that is left empty keeps its default", collect)
    .option("--per-frequency", "fit each frequency on its own, to give a curve")
    .option("--noise <number>", "the standard deviation of each part of the measured Γ (default: from the data)");
  return withMeasuredFile(command).action(runFitCommand);
}
