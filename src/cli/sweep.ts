import type { Command } from "commander";
import type { CaseFile } from "../case/case.js";
import { checkCase } from "../case/check.js";
import { InputError } from "../case/input-error.js";
import { problemOf } from "../case/problem.js";
import { counted } from "../case/wording.js";
import { sweepCsv } from "../io/csv-writer.js";
import { sweepJson } from "../io/json-writer.js";
import { couplingTouchstone, matrixTouchstone, sweepTouchstone } from "../io/touchstone-writer.js";
import { sweepPacked } from "../library/sweep.js";
import { aperturesOf, type PackedSweep, type Sampling } from "../study/results.js";
import { loadCase } from "./input.js";
import { chooseWriter, formatOf, FORMATS, runStudy, samplingFlag, studyCommand, TOUCHSTONE_FORMAT } from "./study.js";
import type { StudyFlags, Writer } from "./study.js";
import { complexColumns, errorColumn, fixed, frequencyColumn, rectangularColumns, table } from "./table.js";
import { tell } from "./terminal.js";

interface SweepFlags extends StudyFlags {
  sampling: Sampling;
  matrix?: boolean;
}

/** A larger matrix is shown by its first column. */
const MOST_SHOWN = 4;

function* arrayTables(result: PackedSweep): Generator<string> {
  const { frequency, coupling, active } = result;
  if (!coupling) return;
  const count = aperturesOf(result);
  const columns = count > MOST_SHOWN ? 1 : count;
  const shown = new Float64Array(2 * frequency.length * count * columns).map(
    (_, at) => coupling[2 * (count / columns) * (at >> 1) + (at & 1)],
  );
  yield columns < count ? "\nCoupling from port 1. JSON, CSV and Touchstone have the whole matrix.\n" : "\nCoupling\n";
  yield* table(shown.length / 2, [
    frequencyColumn(frequency, count * columns),
    ["to port", (row) => String(1 + (Math.floor(row / columns) % count))],
    ["from port", (row) => String(1 + (row % columns))],
    ...complexColumns("S", shown),
  ]);
  if (!active) return;
  yield "\nActive reflection\n";
  yield* table(active.length / 2, [
    frequencyColumn(frequency, count),
    ["port", (row) => String(1 + (row % count))],
    ...complexColumns("Γ", active),
  ]);
}

function* sweepTable(result: PackedSweep): Generator<string> {
  const { frequency, ka, gamma, admittance, error, modes, matrix } = result;
  yield* table(frequency.length, [
    frequencyColumn(frequency),
    ["ka", (row) => fixed(ka[row], 4)],
    ...complexColumns("Γ", gamma),
    ...rectangularColumns("Y", admittance, 5),
    errorColumn(error),
  ]);
  if (modes && matrix) {
    const size = modes.length;
    yield "\nReflection matrix\n";
    yield* table(matrix.length / 2, [
      frequencyColumn(frequency, size * size),
      ["reflected", (row) => modes[Math.floor(row / size) % size]],
      ["incident", (row) => modes[row % size]],
      ...complexColumns("Γ", matrix),
    ]);
  }
  yield* arrayTables(result);
}

/** Touchstone 1 states its number of ports only in the file's name, so a wrong name would be misread. */
function checkPorts(ports: number, { format, output }: SweepFlags): void {
  const named = /\.s(\d+)p$/i.exec(output ?? "")?.[1];
  const asked = /^s(\d+)p$/i.exec(format ?? "")?.[1];
  const has = `this result has ${counted(ports, "port")}`;
  if (named && Number(named) !== ports)
    throw new InputError(`${has}. End the name in .s${ports}p${ports > 1 ? ", or write Γ alone as .s1p" : ""}.`, {
      field: "--output",
    });
  if (!asked || Number(asked) === ports) return;
  if (asked !== "1") throw new InputError(`${has}. Use s${ports}p, or snp for any number.`, { field: "--format" });
  if (!named) tell(`warning: With --matrix ${has}. Save it as .s${ports}p.`);
}

function planOutput(file: CaseFile, flags: SweepFlags): { matrix: boolean; write: Writer<PackedSweep> } {
  const format = formatOf(flags);
  if (!TOUCHSTONE_FORMAT.test(format)) {
    const writers = { table: sweepTable, json: sweepJson, csv: sweepCsv, s1p: sweepTouchstone, snp: matrixTouchstone };
    return { matrix: flags.matrix ?? false, write: chooseWriter(flags, writers) };
  }
  const c = checkCase(file);
  if (c.array && format !== "s1p") {
    checkPorts(c.array.positions.length, flags);
    return { matrix: flags.matrix ?? false, write: couplingTouchstone };
  }
  const matrix = flags.matrix ?? format !== "s1p";
  checkPorts(problemOf(c, { matrix }).matrixModes?.length ?? 1, flags);
  return { matrix, write: matrix ? matrixTouchstone : sweepTouchstone };
}

export function sweepCommand(): Command {
  return studyCommand("sweep", {
    summary: "Reflection Γ and input admittance Y against frequency.",
    formats: [...FORMATS, "s1p", "snp"],
    examples: [
      "case.json",
      "case.json --output result.s1p",
      "case.json --matrix --format json",
      "case.json --matrix --output modes.s4p",
      "pair.json --output pair.s2p",
      "case.json --sampling every --backend cpu --output result.csv",
    ],
  })
    .addOption(samplingFlag())
    .option("--matrix", "also give the reflection matrix between modes")
    .action(async (path: string, flags: SweepFlags) => {
      const file = await loadCase(path);
      const { matrix, write } = planOutput(file, flags);
      await runStudy("Sweeping", file, flags, write, (options) =>
        sweepPacked(file, { ...options, sampling: flags.sampling, matrix }),
      );
    });
}
