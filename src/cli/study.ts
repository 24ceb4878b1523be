/** What the commands that compute have in common: their flags, and the way from a case to its output. */
import { extname } from "node:path";
import { Command, Option } from "commander";
import type { CaseFile } from "../case/case.js";
import { InputError } from "../case/input-error.js";
import { parseChoice } from "../case/names.js";
import { listOf } from "../case/wording.js";
import { release } from "../library/engines.js";
import { BACKENDS, SAMPLINGS } from "../library/options.js";
import type { Options } from "../library/types.js";
import type { BackendChoice } from "../engine/engine.js";
import type { StudyResult } from "../study/results.js";
import { hideDriverNoise } from "./driver-noise.js";
import { openOutput } from "./output.js";
import { progressBar, tell } from "./terminal.js";

export interface StudyFlags {
  format?: string;
  output?: string;
  backend: BackendChoice;
}

export type Writer<Result> = (result: Result, file: CaseFile) => Iterable<string>;

export const FORMATS = ["table", "json", "csv"] as const;
export const TOUCHSTONE_FORMAT = /^s(\d+|n)p$/;

export function choiceOption(flag: string, description: string, words: readonly string[]): Option {
  return new Option(`${flag} <${words.join("|")}>`, description)
    .argParser((value) => parseChoice(value, flag, words))
    .default(words[0]);
}

export const samplingFlag = (): Option =>
  choiceOption("--sampling", "auto may interpolate; every solves each point", SAMPLINGS);

export function studyCommand(
  name: string,
  about: { summary: string; examples: readonly string[]; formats?: readonly string[] },
): Command {
  const { summary, examples, formats = FORMATS } = about;
  return new Command(name)
    .description(summary)
    .argument("<case>", "the case file, or - for standard input")
    .option("-f, --format <format>", `${listOf(formats)} (default: by the output's extension, or else table)`)
    .option("-o, --output <file>", "write to a file, in place of standard output")
    .addOption(choiceOption("--backend", "auto takes a hardware GPU, or else the CPU", BACKENDS))
    .addHelpText("after", examplesHelp(name, examples));
}

export const examplesHelp = (name: string, examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  flangewave ${name} ${example}`.trimEnd()).join("\n")}`;

/** The format that was asked for, or that the output's extension stands for. */
export function formatOf({ format, output = "" }: StudyFlags): string {
  if (format !== undefined) return format.toLowerCase();
  const extension = extname(output).slice(1).toLowerCase();
  return extension === "json" || extension === "csv" || TOUCHSTONE_FORMAT.test(extension) ? extension : "table";
}

/** The writer for the format that the flags choose. */
export function chooseWriter<Result>(flags: StudyFlags, writers: Record<string, Writer<Result>>): Writer<Result> {
  const [format, formats] = [formatOf(flags), Object.keys(writers)];
  if (TOUCHSTONE_FORMAT.test(format) && !formats.includes(format))
    throw new InputError(`only a sweep can be written as Touchstone. Use ${listOf(formats)}.`, {
      field: flags.format ? "--format" : "--output",
    });
  return writers[parseChoice(format, "--format", formats)];
}

export interface Study<Result> {
  /** For the progress bar. */
  readonly label: string;
  readonly file: CaseFile;
  /** The paths of the files that were read, which the output must not replace. */
  readonly inputs: readonly string[];
  readonly write: Writer<Result>;
  compute(options: Options): Promise<Result>;
}

/** Ctrl-C is left to end the process: that is at once, even in the middle of a solve. */
export async function runStudy<Result extends StudyResult>(flags: StudyFlags, study: Study<Result>): Promise<void> {
  const sink = await openOutput(flags.output, study.inputs);
  hideDriverNoise(flags.backend);
  const bar = progressBar(study.label);
  const result = await study.compute({ backend: flags.backend, onProgress: bar.update }).finally(() => {
    bar.clear();
    return release();
  });
  // Warnings come last, where a long table cannot scroll them away.
  await sink(study.write(result, study.file)).finally(() => {
    for (const warning of result.warnings) tell(`warning: ${warning}`);
  });
}
