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
import { loadCase, pathsRead } from "./input.js";
import { openOutput } from "./output.js";
import { footer } from "./table.js";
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

/** By format. A table is given its footer here. */
type Writers<Result> = { table: (result: Result) => Iterable<string> } & Record<string, Writer<Result>>;

/** The writer for the format that the flags choose. */
export function chooseWriter<Result extends StudyResult>(flags: StudyFlags, writers: Writers<Result>): Writer<Result> {
  const [format, formats] = [formatOf(flags), Object.keys(writers)];
  if (TOUCHSTONE_FORMAT.test(format) && !formats.includes(format))
    throw new InputError(`only a sweep can be written as Touchstone. Use ${listOf(formats)}.`, {
      field: flags.format ? "--format" : "--output",
    });
  const chosen = parseChoice(format, "--format", formats);
  return function* (result, file) {
    yield* writers[chosen](result, file);
    if (chosen === "table") yield footer(result, file);
  };
}

/** Computes behind a progress bar with this label, and writes. Ctrl-C needs no handler: it ends the process at once. */
export async function runStudy<Result extends StudyResult>(
  label: string,
  file: CaseFile,
  flags: StudyFlags,
  write: Writer<Result>,
  compute: (options: Options) => Promise<Result>,
): Promise<void> {
  const sink = await openOutput(flags.output, pathsRead);
  hideDriverNoise(flags.backend);
  const bar = progressBar(label);
  const result = await compute({ backend: flags.backend, onProgress: bar.update }).finally(() => {
    bar.clear();
    return release();
  });
  // Warnings come last, where a long table cannot scroll them away.
  await sink(write(result, file)).finally(() => {
    for (const warning of result.warnings) tell(`warning: ${warning}`);
  });
}

/** The action of a command that reads one case, and whose own flags are the options of `compute`. */
export function caseAction<Own extends Options, Result extends StudyResult>(
  label: string,
  compute: (file: CaseFile, options: Own) => Promise<Result>,
  writers: Writers<Result>,
) {
  return async (path: string, { format, output, ...own }: StudyFlags & Own): Promise<void> => {
    const file = await loadCase(path);
    const flags = { format, output, backend: own.backend };
    await runStudy(label, file, flags, chooseWriter(flags, writers), (options) =>
      compute(file, { ...own, ...options } as Own),
    );
  };
}
