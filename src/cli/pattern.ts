import type { Command } from "commander";
import { formatFrequency, formatNumber } from "../case/units.js";
import { patternCsv, patternJson } from "../io/pattern-writer.js";
import { pattern } from "../library/pattern.js";
import type { PatternResult } from "../study/field-results.js";
import { NULL_FLOOR_DBI } from "../study/pattern.js";
import { caseAction, studyCommand } from "./study.js";
import { decibels, facts, fixed, table, type TableColumn } from "./table.js";

const percent = (share: number) => `${fixed(100 * share, 2).padStart(6)} %`;
const gain = (linear: number) =>
  `${fixed(linear, 4)} (${10 * Math.log10(linear) > NULL_FLOOR_DBI ? `${decibels(Math.sqrt(linear))} dBi` : "a null"})`;

function* patternTable(result: PatternResult): Generator<string> {
  const { frequency, theta, ePlane, hPlane, directivity, peakDirectivity, peakTheta, peakPhi, power } = result;
  const { scanPlane, embedded, otherGuides } = result;
  const cut = (name: string, gains?: number[]): TableColumn | undefined =>
    gains && [`${name} (dBi)`, (row) => fixed(gains[row], 2)];
  const others = otherGuides === undefined ? "" : `, with ${percent(otherGuides).trim()} through the other guides`;
  yield* table(theta.length, [
    ["θ (°)", (row) => formatNumber(theta[row])],
    cut("E-plane", ePlane),
    cut("H-plane", hPlane),
    cut("Scan plane", scanPlane),
    cut("Embedded E", embedded?.ePlane),
    cut("Embedded H", embedded?.hPlane),
  ]);
  yield "\n";
  yield facts([
    ["Frequency", formatFrequency(frequency)],
    ["Directivity", `${gain(directivity)} at broadside`],
    ["Peak", `${gain(peakDirectivity)} at θ = ${fixed(peakTheta, 1)}°, φ = ${fixed(peakPhi, 1)}°`],
    ["Reflected", percent(power.reflected) + others],
    ["Radiated", percent(power.radiated)],
    ["Surface wave", percent(power.surfaceWave)],
    ["Absorbed", percent(power.absorbed)],
    ["Realised gain", `${gain(result.realisedGain)} at broadside, ${gain(result.peakRealisedGain)} at the peak`],
  ]);
}

export function patternCommand(): Command {
  return studyCommand("pattern", {
    summary: "The far field, the directivity and gain, and where the power goes.",
    examples: ["case.json", "case.json --frequency 10GHz --output pattern.csv"],
  })
    .option("--frequency <frequency>", "in place of the case's first frequency")
    .action(caseAction("Solving", pattern, { table: patternTable, json: patternJson, csv: patternCsv }));
}
