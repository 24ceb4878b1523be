/** A design, for people to read. */
import { formatFrequency } from "../case/units.js";
import { formatCount } from "../case/wording.js";
import type { PackedDesign } from "../study/design/types.js";
import {
  describeBand,
  describeScan,
  describeSize,
  describeSpan,
  describeWhere,
  MEASURES,
  percent,
  signed,
} from "../study/design/wording.js";
import type { PowerShares } from "../study/field-results.js";
import { formatQuantity } from "../study/fit/format.js";
import { facts, fixed, frequencyColumn, table, type Fact, type TableColumn } from "./table.js";

const powerColumns = (shares: (row: number) => PowerShares): TableColumn[] => [
  ["reflected", (row) => percent(shares(row).reflected)],
  ["radiated", (row) => percent(shares(row).radiated)],
  ["surface wave", (row) => percent(shares(row).surfaceWave)],
  ["absorbed", (row) => percent(shares(row).absorbed)],
];

function summary(result: PackedDesign): string {
  const { parameters, values, worst, error, fine, limit, band, radiated, aim, scan, where } = result;
  const within = error === undefined ? "" : `, to within ${error.toExponential(1)}`;
  const checked = `${describeSize(fine.worst)} at ${formatFrequency(fine.frequency, 5)}`;
  return facts([
    ...parameters.map(({ path, quantity }): Fact => [path, formatQuantity(values[path], quantity, 6)]),
    [`Worst ${MEASURES[aim]}`, describeSize(worst) + within],
    where && ["Worst for", describeWhere(where)],
    scan && ["Scan range", describeScan(scan)],
    fine.points > 1 && [`On ${formatCount(fine.points)} points`, checked],
    limit !== undefined && [`Band under ${fixed(limit, 4)}`, describeBand(band)],
    radiated !== undefined && ["Least radiated", percent(radiated)],
  ]);
}

function rivalsTable({ parameters, rivals, limit, aim }: PackedDesign): Iterable<string> {
  return table(rivals.length, [
    ...parameters.map(({ path, quantity }): TableColumn => [
      path,
      (row) => formatQuantity(rivals[row].values[path], quantity),
    ]),
    [`worst ${MEASURES[aim]}`, (row) => fixed(rivals[row].worst, 4)],
    limit !== undefined && ["band", (row) => describeBand(rivals[row].band)],
    aim === "power" && ["least radiated", (row) => percent(rivals[row].radiated!)],
    ...powerColumns((row) => rivals[row].power).slice(1),
  ]);
}

function sensitivityTable({ sensitivity: rows, aim }: PackedDesign): Iterable<string> {
  return table(rows.length, [
    ["", (row) => rows[row].path],
    ["off by", (row) => formatQuantity(rows[row].tolerance, rows[row].quantity, 3)],
    ["below", (row) => signed(rows[row].below)],
    ["above", (row) => signed(rows[row].above)],
    aim === "power" && ["radiated share", (row) => signed(-rows[row].radiatedLoss!)],
  ]);
}

function yieldFacts({ yield: made, aim }: PackedDesign): Fact[] {
  if (!made) return [["Yield", "give --tolerance path=size to have it"]];
  const { share, trials, limit, band, median, percentile95 } = made;
  return [
    ["Yield", `${percent(share)} of ${trials} trials are within ${describeSize(limit)}, at ${describeSpan(band)}`],
    [`Worst ${MEASURES[aim]}`, `half are within ${fixed(median, 4)}, and 95% within ${fixed(percentile95, 4)}`],
  ];
}

export function* designTable(result: PackedDesign): Generator<string> {
  const { budget, rivals } = result;
  yield summary(result);
  yield "\nWhere the power goes\n";
  yield* table(budget.length, [
    frequencyColumn(Float64Array.from(budget, ({ frequency }) => frequency)),
    ...powerColumns((row) => budget[row]),
  ]);
  yield `\nHow the worst ${MEASURES[result.aim]} changes when one value is off\n`;
  yield* sensitivityTable(result);
  yield `\n${facts(yieldFacts(result))}`;
  yield rivals.length > 0 ? "\nRivals, with their power at mid-band\n" : "\nThe search found no other minimum.\n";
  if (rivals.length > 0) yield* rivalsTable(result);
}
