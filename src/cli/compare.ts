import type { Command } from "commander";
import { formatNumber } from "../case/units.js";
import { comparisonCsv } from "../io/csv-writer.js";
import { comparisonJson } from "../io/json-writer.js";
import { comparePacked } from "../library/compare.js";
import { complexAt, distance } from "../math/complex.js";
import type { CalibratedComparison } from "../study/compare.js";
import { standardFacts } from "./fit-table.js";
import { loadCase, loadMeasurement } from "./input.js";
import { loadStandards, withMeasuredFile, type MeasuredFlags } from "./measured-flags.js";
import { chooseWriter, runStudy, studyCommand } from "./study.js";
import { entryFacts, errorColumn, facts, fixed, frequencyColumn, rectangularColumns, table } from "./table.js";

function* comparisonTable(result: CalibratedComparison): Generator<string> {
  const { frequency, entries, error, rms, max } = result;
  for (const { name, measured, gamma } of entries ?? [{ ...result, name: "" }]) {
    if (name) yield `${name}\n`;
    yield* table(frequency.length, [
      frequencyColumn(frequency),
      ...rectangularColumns("measured", measured),
      ...rectangularColumns("model", gamma),
      ["difference", (row) => fixed(distance(complexAt(measured, row), complexAt(gamma, row)), 6)],
      errorColumn(error),
    ]);
    yield "\n";
  }
  yield facts([
    ["rms difference", formatNumber(rms, 4)],
    ["max difference", formatNumber(max, 4)],
    ...entryFacts(entries),
    ...standardFacts(result.standards),
  ]);
}

export function compareCommand(): Command {
  const command = studyCommand("compare", {
    summary: "The model beside a measured file, with the rms and largest difference.",
    examples: [
      "case.json measured.s1p",
      "case.json measured.s2p --port 2 --reference-plane 12.5mm --format csv",
      "pair.json measured.s2p",
      "methanol.json raw.s1p --standard short=s.s1p --standard air=a.s1p --standard water=w.s1p --temperature 25",
    ],
  });
  return withMeasuredFile(command).action(async (casePath: string, measuredPath: string, flags: MeasuredFlags) => {
    const file = await loadCase(casePath);
    const measurement = await loadMeasurement(measuredPath, flags, file);
    const standards = await loadStandards(flags);
    const { referencePlane, temperature, band } = flags;
    const write = chooseWriter(flags, { table: comparisonTable, json: comparisonJson, csv: comparisonCsv });
    await runStudy("Comparing", file, flags, write, (options) =>
      comparePacked({ file, measurement, standards }, { ...options, referencePlane, temperature, band }),
    );
  });
}
