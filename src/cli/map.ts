import type { Command } from "commander";
import type { CaseFile } from "../case/case.js";
import { extent } from "../case/range.js";
import { formatFrequency, formatNumber } from "../case/units.js";
import { mapCsv, scanCsv } from "../io/csv-writer.js";
import { mapJson, scanJson } from "../io/json-writer.js";
import { mapPacked, scanPacked } from "../library/map.js";
import { abs, abs2, complexAt } from "../math/complex.js";
import type { PackedMap, PackedScan, Sampling } from "../study/results.js";
import { loadCase } from "./input.js";
import { chooseWriter, runStudy, samplingFlag, studyCommand, type StudyFlags } from "./study.js";
import { decibels, errorColumn, facts, fixed, footer, polarColumns, rectangularColumns, spread } from "./table.js";
import { table, type TableColumn } from "./table.js";

interface ScanFlags extends StudyFlags {
  x: string;
  sampling: Sampling;
  worst?: boolean;
}

const SHOWN_COLUMNS = 9;
const SHOWN_ROWS = 25;

const AXES_HELP = `
An axis is z.re, z.im, frequency, ka, aspect (a/b), or a path into the case such as
medium.eps.re or layers.0.thickness. Unless frequency is an axis, Γ is at the case's
one frequency, or at the middle of its range, or with --worst where |Γ| is greatest.`;

const WORST_HELP = "take each point at the worst of the case's frequencies";

/** What stands under a table: the best match, and the largest error. */
function summary({ gamma, error, worst }: PackedScan, placeOf: (index: number) => string): string {
  let best = 0;
  for (let at = 1; at < gamma.length / 2; at++)
    if (abs2(complexAt(gamma, at)) < abs2(complexAt(gamma, best))) best = at;
  const size = abs(complexAt(gamma, best));
  const match = `${worst ? "worst " : ""}|Γ| = ${fixed(size, 6)} (${decibels(size)} dB) at ${placeOf(best)}`;
  const largestError = error ? [["Largest error", extent(error)[1].toExponential(1)] as const] : [];
  return facts([["Best match", match], ...largestError]);
}

const placeOn = ({ name, values }: PackedScan["x"], at: number) => `${name} = ${formatNumber(values[at])}`;

function* scanTable(result: PackedScan, file: CaseFile): Generator<string> {
  const { x, gamma, error, worstFrequency } = result;
  const where: TableColumn[] = worstFrequency ? [["worst at", (row) => formatFrequency(worstFrequency[row])]] : [];
  yield* table(x.values.length, [
    [x.name, (row) => formatNumber(x.values[row])],
    ...where,
    ...rectangularColumns("Γ", gamma),
    ...polarColumns("Γ", gamma),
    ...errorColumn(error),
  ]);
  yield `\n${summary(result, (index) => placeOn(x, index))}`;
  yield footer(result, file);
}

/** |Γ| on a grid that fits a screen. */
function* mapTable(result: PackedMap, file: CaseFile): Generator<string> {
  const { x, y, gamma, worst } = result;
  const [columns, rows] = [spread(x.values.length, SHOWN_COLUMNS), spread(y.values.length, SHOWN_ROWS)];
  yield `${worst ? "The worst |Γ| over the band" : "|Γ|"}, with ${x.name} across and ${y.name} down\n\n`;
  yield* table(rows.length, [
    ["", (row) => formatNumber(y.values[rows[row]], 4)],
    ...columns.map((column): TableColumn => [
      formatNumber(x.values[column], 4),
      (row) => fixed(abs(complexAt(gamma, rows[row] * x.values.length + column)), 4),
    ]),
  ]);
  if (columns.length * rows.length < gamma.length / 2) {
    const whole = `${x.values.length} × ${y.values.length}`;
    yield `\nThis shows ${columns.length} × ${rows.length} of ${whole} points. CSV and JSON give them all, with phase.\n`;
  }
  const width = x.values.length;
  yield `\n${summary(result, (index) => `${placeOn(x, index % width)}, ${placeOn(y, Math.floor(index / width))}`)}`;
  yield footer(result, file);
}

export function mapCommand(): Command {
  return studyCommand("map", {
    summary: "Γ over two axes, such as the plane of the flange's impedance.",
    examples: [
      "case.json --x z.re=0:2:256 --y z.im=-3:3:256 --output map.csv",
      "case.json --x frequency=8.2GHz:12.4GHz:201 --y layers.0.thickness=1mm:10mm:91",
      "case.json --x layers.0.thickness=0:12mm:64 --y layers.1.eps.re=1.5:10:64 --worst",
    ],
  })
    .requiredOption("--x <axis>", "the first axis, as name=from:to:points")
    .requiredOption("--y <axis>", "the second axis")
    .option("--worst", WORST_HELP)
    .addOption(samplingFlag())
    .addHelpText("after", AXES_HELP)
    .action(async (path: string, flags: ScanFlags & { y: string }) => {
      const { x, y, sampling, worst } = flags;
      const file = await loadCase(path);
      await runStudy(flags, {
        label: "Mapping",
        file,
        inputs: [path],
        write: chooseWriter(flags, { table: mapTable, json: mapJson, csv: mapCsv }),
        compute: (options) => mapPacked(file, { ...options, x, y, sampling, worst }),
      });
    });
}

export function scanCommand(): Command {
  return studyCommand("scan", {
    summary: "Γ against any one parameter.",
    examples: ["case.json --x layers.0.thickness=0:12mm:121", "case.json --x z.im=-3:3:201 --worst --output scan.csv"],
  })
    .requiredOption("--x <axis>", "the parameter, as name=from:to:points")
    .option("--worst", WORST_HELP)
    .addOption(samplingFlag())
    .addHelpText("after", AXES_HELP)
    .action(async (path: string, flags: ScanFlags) => {
      const { x, sampling, worst } = flags;
      const file = await loadCase(path);
      await runStudy(flags, {
        label: "Scanning",
        file,
        inputs: [path],
        write: chooseWriter(flags, { table: scanTable, json: scanJson, csv: scanCsv }),
        compute: (options) => scanPacked(file, { ...options, x, sampling, worst }),
      });
    });
}
