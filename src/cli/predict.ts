import type { Command } from "commander";
import { predictionCsv, predictionJson } from "../io/fit-writer.js";
import { predictPacked } from "../library/predict.js";
import { predictionTable } from "./fit-table.js";
import { loadCase } from "./input.js";
import { loadNamed, TEMPERATURE_FLAG } from "./measured-flags.js";
import { chooseWriter, runStudy, studyCommand, type StudyFlags } from "./study.js";
import { collect, unknownOptions, withUnknowns, type UnknownFlags } from "./unknowns.js";

interface PredictFlags extends StudyFlags, UnknownFlags {
  noise: string;
  standard?: string[];
  temperature?: string;
}

async function runPredictCommand(casePath: string, more: string[], flags: PredictFlags): Promise<void> {
  const { noise, temperature, standard } = flags;
  const files = await Promise.all([casePath, ...more].map(loadCase));
  const standards = standard && (await Promise.all(standard.map(loadNamed)));
  const write = chooseWriter(flags, { table: predictionTable, json: predictionJson, csv: predictionCsv });
  await runStudy("Predicting", files[0], flags, write, (options) =>
    predictPacked(files, { ...options, ...unknownOptions(flags), noise, temperature, standards }),
  );
}

export function predictCommand(): Command {
  const command = studyCommand("predict", {
    summary: "Before measuring: the uncertainty that a fit per frequency would have, and the depth that it senses.",
    examples: [
      "case.json --solve layers.0.eps --noise 0.002 --uncertainty layers.0.thickness=0.02mm",
      "probe.json --solve medium.eps --noise 0.0005 --standard short,air,water --temperature 25",
    ],
  }).argument("[more...]", "the further cases of a joint fit");
  return withUnknowns(command)
    .requiredOption("--noise <number>", "the standard deviation of each part of each reading")
    .option("--standard <names>", "those of the calibration: short, air, built-in liquids or case files", collect)
    .option(...TEMPERATURE_FLAG)
    .action(runPredictCommand);
}
