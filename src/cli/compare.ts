import type { Command } from "commander";
import type { CaseFile } from "../case/case.js";
import { formatNumber } from "../case/units.js";
import { comparisonCsv } from "../io/csv-writer.js";
import { comparisonJson } from "../io/json-writer.js";
import { comparePacked } from "../library/compare.js";
import { complexAt, distance } from "../math/complex.js";
import type { Comparison } from "../study/results.js";
import { loadCase, loadMeasurement } from "./input.js";
import { withMeasuredFile, type MeasuredFlags } from "./measured-flags.js";
import { chooseWriter, runStudy, studyCommand } from "./study.js";
import { errorColumn, facts, fixed, footer, frequencyColumn, rectangularColumns, table } from "./table.js";

function* comparisonTable(result: Comparison, file: CaseFile): Generator<string> {
  const { frequency, measured, gamma, error, rms, max } = result;
  yield* table(frequency.length, [
    frequencyColumn(frequency),
    ...rectangularColumns("measured", measured),
    ...rectangularColumns("model", gamma),
    ["difference", (row) => fixed(distance(complexAt(measured, row), complexAt(gamma, row)), 6)],
    ...errorColumn(error),
  ]);
  yield "\n";
  yield facts([
    ["rms difference", formatNumber(rms, 4)],
    ["max difference", formatNumber(max, 4)],
  ]);
  yield footer(result, file);
}

export function compareCommand(): Command {
  const command = studyCommand("compare", {
    summary: "The model beside a measured file, with the rms and largest difference.",
    examples: ["case.json measured.s1p", "case.json measured.s2p --port 2 --reference-plane 12.5mm --format csv"],
  });
  return withMeasuredFile(command).action(async (casePath: string, measuredPath: string, flags: MeasuredFlags) => {
    const file = await loadCase(casePath);
    const measurement = await loadMeasurement(measuredPath, flags);
    await runStudy(flags, {
      label: "Comparing",
      file,
      inputs: [casePath, measuredPath],
      write: chooseWriter(flags, { table: comparisonTable, json: comparisonJson, csv: comparisonCsv }),
      compute: (options) => comparePacked(file, measurement, { ...options, referencePlane: flags.referencePlane }),
    });
  });
}
