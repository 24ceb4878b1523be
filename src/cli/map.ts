import type { Command } from "commander";
import type { CaseFile } from "../case/case.js";
import { extent } from "../case/range.js";
import { formatNumber } from "../case/units.js";
import { mapCsv } from "../io/csv-writer.js";
import { mapJson } from "../io/json-writer.js";
import { mapPacked } from "../library/map.js";
import { abs, abs2, complexAt } from "../math/complex.js";
import type { PackedMap, Sampling } from "../study/results.js";
import { loadCase } from "./input.js";
import { chooseWriter, runStudy, samplingFlag, studyCommand, type StudyFlags } from "./study.js";
import { decibels, facts, fixed, footer, spread, table, type TableColumn } from "./table.js";

interface MapFlags extends StudyFlags {
  x: string;
  y: string;
  sampling: Sampling;
}

const SHOWN_COLUMNS = 9;
const SHOWN_ROWS = 25;

const AXES_HELP = `
An axis is z.re, z.im, frequency, ka, aspect (a/b), or a path into the case such as
medium.eps.re or layers.0.thickness. Unless frequency is an axis, the map is at the
case's one frequency, or at the middle of its range.`;

function bestMatch({ x, y, gamma }: PackedMap): string {
  let best = 0;
  for (let at = 1; at < gamma.length / 2; at++)
    if (abs2(complexAt(gamma, at)) < abs2(complexAt(gamma, best))) best = at;
  const size = abs(complexAt(gamma, best));
  const [column, row] = [best % x.values.length, Math.floor(best / x.values.length)];
  const place = `${x.name} = ${formatNumber(x.values[column])}, ${y.name} = ${formatNumber(y.values[row])}`;
  return `|Γ| = ${fixed(size, 6)} (${decibels(size)} dB) at ${place}`;
}

/** |Γ| on a grid that fits a screen. */
function* mapTable(result: PackedMap, file: CaseFile): Generator<string> {
  const { x, y, gamma, error } = result;
  const [columns, rows] = [spread(x.values.length, SHOWN_COLUMNS), spread(y.values.length, SHOWN_ROWS)];
  yield `|Γ|, with ${x.name} across and ${y.name} down\n\n`;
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
  yield "\n";
  const largestError = error ? [["Largest error", extent(error)[1].toExponential(1)] as const] : [];
  yield facts([["Best match", bestMatch(result)], ...largestError]);
  yield footer(result, file);
}

export function mapCommand(): Command {
  return studyCommand("map", {
    summary: "Γ over two axes, such as the plane of the flange's impedance.",
    examples: [
      "case.json --x z.re=0:2:256 --y z.im=-3:3:256 --output map.csv",
      "case.json --x frequency=8.2GHz:12.4GHz:201 --y layers.0.thickness=1mm:10mm:91",
    ],
  })
    .requiredOption("--x <axis>", "the first axis, as name=from:to:points")
    .requiredOption("--y <axis>", "the second axis")
    .addOption(samplingFlag())
    .addHelpText("after", AXES_HELP)
    .action(async (path: string, flags: MapFlags) => {
      const { x, y, sampling } = flags;
      const file = await loadCase(path);
      await runStudy(flags, {
        label: "Mapping",
        file,
        inputs: [path],
        write: chooseWriter(flags, { table: mapTable, json: mapJson, csv: mapCsv }),
        compute: (options) => mapPacked(file, { ...options, x, y, sampling }),
      });
    });
}
