import type { Command } from "commander";
import { extent } from "../case/range.js";
import { formatFrequency, formatNumber } from "../case/units.js";
import { mapCsv, scanCsv } from "../io/csv-writer.js";
import { mapJson, scanJson } from "../io/json-writer.js";
import { mapPacked, scanPacked } from "../library/map.js";
import { abs, abs2, complexAt } from "../math/complex.js";
import type { PackedMap, PackedScan } from "../study/results.js";
import { caseAction, samplingFlag, studyCommand } from "./study.js";
import { complexColumns, decibels, errorColumn, facts, fixed, spread, table, type TableColumn } from "./table.js";

const SHOWN_COLUMNS = 9;
const SHOWN_ROWS = 25;

const AXES_HELP = `
An axis is z.re, z.im, frequency, ka, aspect (a/b), or a path into the case such as
medium.eps.re or layers.0.thickness. Unless frequency is an axis, Γ is at the case's
one frequency, or at the middle of its range, or with --worst where |Γ| is greatest.`;

/** The flags and the help that follow the axes. */
const withSampling = (command: Command): Command =>
  command
    .option("--worst", "take each point at the worst of the case's frequencies")
    .addOption(samplingFlag())
    .addHelpText("after", AXES_HELP);

/** What stands under a table: the best match, and the largest error. */
function summary({ gamma, error, worst }: PackedScan, placeOf: (index: number) => string): string {
  let best = 0;
  for (let at = 1; at < gamma.length / 2; at++)
    if (abs2(complexAt(gamma, at)) < abs2(complexAt(gamma, best))) best = at;
  const size = abs(complexAt(gamma, best));
  const match = `${worst ? "worst " : ""}|Γ| = ${fixed(size, 6)} (${decibels(size)} dB) at ${placeOf(best)}`;
  return facts([["Best match", match], error && ["Largest error", extent(error)[1].toExponential(1)]]);
}

const placeOn = ({ name, values }: PackedScan["x"], at: number) => `${name} = ${formatNumber(values[at])}`;

function* scanTable(result: PackedScan): Generator<string> {
  const { x, gamma, error, worstFrequency } = result;
  yield* table(x.values.length, [
    [x.name, (row) => formatNumber(x.values[row])],
    worstFrequency && ["worst at", (row) => formatFrequency(worstFrequency[row])],
    ...complexColumns("Γ", gamma),
    errorColumn(error),
  ]);
  yield `\n${summary(result, (index) => placeOn(x, index))}`;
}

/** |Γ| on a grid that fits a screen. */
function* mapTable(result: PackedMap): Generator<string> {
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
}

export function mapCommand(): Command {
  const command = studyCommand("map", {
    summary: "Γ over two axes, such as the plane of the flange's impedance.",
    examples: [
      "case.json --x z.re=0:2:256 --y z.im=-3:3:256 --output map.csv",
      "case.json --x frequency=8.2GHz:12.4GHz:201 --y layers.0.thickness=1mm:10mm:91",
      "case.json --x layers.0.thickness=0:12mm:64 --y layers.1.eps.re=1.5:10:64 --worst",
    ],
  })
    .requiredOption("--x <axis>", "the first axis, as name=from:to:points")
    .requiredOption("--y <axis>", "the second axis");
  return withSampling(command).action(
    caseAction("Mapping", mapPacked, { table: mapTable, json: mapJson, csv: mapCsv }),
  );
}

export function scanCommand(): Command {
  const command = studyCommand("scan", {
    summary: "Γ against any one parameter.",
    examples: ["case.json --x layers.0.thickness=0:12mm:121", "case.json --x z.im=-3:3:201 --worst --output scan.csv"],
  }).requiredOption("--x <axis>", "the parameter, as name=from:to:points");
  return withSampling(command).action(
    caseAction("Scanning", scanPacked, { table: scanTable, json: scanJson, csv: scanCsv }),
  );
}
