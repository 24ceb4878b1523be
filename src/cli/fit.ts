import type { Command } from "commander";
import { assignments } from "../case/assignments.js";
import { InputError } from "../case/input-error.js";
import { fitCsv, fitJson, sampleFitsCsv, sampleFitsJson, type SampleFits } from "../io/fit-writer.js";
import type { PackedMeasurement } from "../library/experiment.js";
import { fitPacked, type FitOptions } from "../library/fit.js";
import { within } from "../solver/control.js";
import type { Bounds } from "../study/fit/types.js";
import { fitTable, sampleFitsTable } from "./fit-table.js";
import { loadCase, loadMeasurement } from "./input.js";
import { endsOf, isCasePath, loadStandards, withMeasuredFile, type MeasuredFlags } from "./measured-flags.js";
import { chooseWriter, runStudy, studyCommand } from "./study.js";
import { collect, unknownOptions, withUnknowns, type UnknownFlags } from "./unknowns.js";

interface FitFlags extends MeasuredFlags, UnknownFlags {
  bounds?: string[];
  perFrequency?: boolean;
}

function parseBounds(items?: readonly string[]): Bounds {
  const given = assignments(items, "--bounds", "path=lower:upper", "layers.0.thickness=1mm:5mm");
  return Object.fromEntries(Object.entries(given).map(([path, text]) => [path, endsOf(text)]));
}

/** Pairs each data file with its case. A further .json makes it a joint fit; otherwise the files are separate samples. */
function pairsOf([first, ...rest]: readonly string[]): { joint: boolean; pairs: (readonly [string, string])[] } {
  const joint = rest.slice(1).some(isCasePath);
  if (!joint) return { joint, pairs: rest.map((path) => [first, path]) };
  if (rest.length % 2 === 0 || rest.some((path, at) => isCasePath(path) !== (at % 2 === 1)))
    throw new InputError("A joint fit takes pairs of a case and its data: a.json a.s1p b.json b.s1p.");
  return { joint, pairs: rest.flatMap((path, at) => (at % 2 === 0 ? [[rest[at - 1] ?? first, path] as const] : [])) };
}

/** Fits each sample on its own. A warning that all of them have is given once, and the others name their sample. */
async function fitEach(names: string[], samples: PackedMeasurement[], options: FitOptions): Promise<SampleFits> {
  const fits = [];
  for (const [index, name] of names.entries()) {
    const control = within(options, index / names.length, (index + 1) / names.length);
    const result = await fitPacked([samples[index]], { ...options, ...control }).catch((error) => {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    });
    fits.push({ name, result });
  }
  const lists = fits.map(({ result }) => result.warnings);
  const shared = lists[0].filter((warning) => lists.every((list) => list.includes(warning)));
  const own = fits.flatMap(({ name }, index) =>
    lists[index].filter((warning) => !shared.includes(warning)).map((warning) => `${name}: ${warning}`),
  );
  return { backend: fits[0].result.backend, samples: fits, warnings: [...shared, ...own] };
}

async function runFitCommand(casePath: string, measuredPath: string, more: string[], flags: FitFlags): Promise<void> {
  const { noise, referencePlane, temperature, band, perFrequency } = flags;
  const sought = { ...unknownOptions(flags), bounds: parseBounds(flags.bounds) };
  const settings = { ...sought, noise, referencePlane, temperature, band, perFrequency };
  const { joint, pairs } = pairsOf([casePath, measuredPath, ...more]);
  const file = await loadCase(casePath);
  const standards = await loadStandards(flags);
  const measurements: PackedMeasurement[] = [];
  for (const [own, data] of pairs) {
    const its = own === casePath ? file : await loadCase(own);
    measurements.push({ file: its, measurement: await loadMeasurement(data, flags, its), standards });
  }
  if (joint || pairs.length === 1) {
    const write = chooseWriter(flags, { table: fitTable, json: fitJson, csv: fitCsv });
    return runStudy("Fitting", file, flags, write, (options) => fitPacked(measurements, { ...options, ...settings }));
  }
  const names = [measuredPath, ...more];
  const write = chooseWriter(flags, { table: sampleFitsTable, json: sampleFitsJson, csv: sampleFitsCsv });
  return runStudy("Fitting", file, flags, write, (options) =>
    fitEach(names, measurements, { ...options, ...settings }),
  );
}

const STANDARDS = "--standard short=s.s1p --standard air=a.s1p --standard water=w.s1p --temperature 25";

export function fitCommand(): Command {
  const command = studyCommand("fit", {
    summary: "Finds a material, a thickness or a flange from measured files. The case's values are the first guess.",
    examples: [
      "case.json measured.s1p --solve layers.0.eps,layers.0.thickness",
      "case.json measured.s1p --solve layers.0.eps --bounds layers.0.eps.re=2:10 --uncertainty layers.0.thickness=0.02mm",
      "case.json measured.s1p --solve medium.eps,referencePlane --reference-plane 50mm",
      "pair.json measured.s2p --solve layers.0.eps,array.pitch",
      `probe.json one.s1p two.s1p ${STANDARDS} --solve medium.eps --per-frequency --output eps.csv`,
      "metal.json metal.s1p air.json air.s1p --solve layers.0.eps,layers.0.mu",
    ],
  });
  withUnknowns(command)
    .option("--bounds <path=lower:upper>", "bounds of unknowns; an end that is left empty keeps its default", collect)
    .option("--per-frequency", "fit each frequency on its own, to give a curve")
    .option("--noise <number>", "the standard deviation of each part of each reading (default: from the data)");
  return withMeasuredFile(command)
    .argument("[more...]", "further samples; or, for a joint fit, further pairs of a .json case and its data")
    .action(runFitCommand);
}
