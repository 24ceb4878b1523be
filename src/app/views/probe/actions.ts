/** What the probe view does to the rest of the page. */
import type { CaseFile } from "../../../case/case.js";
import { DEFAULT_POINTS } from "../../../case/check.js";
import { formatLength, parseFrequency } from "../../../case/units.js";
import { ROOM_TEMPERATURE } from "../../../physics/liquids.js";
import type { PackedCurveFit } from "../../../study/fit/types.js";
import { attempt } from "../../attempt.js";
import { frequencyRange, valueAt, withValues } from "../../inputs/draft.js";
import { inConvention } from "../../inputs/edits.js";
import { address } from "../../state/address.svelte.js";
import type { MeasuredSource } from "../../state/measured-source.js";
import { measured } from "../../state/measured.svelte.js";
import { outlineOf } from "../../state/outline.js";
import { onProbe } from "../../state/probe.svelte.js";
import { readings } from "../../state/readings.svelte.js";
import { assignRoles } from "../../state/roles.js";
import { workspace } from "../../state/workspace.svelte.js";
import { NO_ERRORS } from "../fit/errors.js";
import { NOTHING_MARKED, view as fitView } from "../fit/settings.js";
import { tableOf } from "./curves.js";
import { view } from "./settings.js";

export async function openExample(): Promise<void> {
  const { GUIDE, SOURCES, TEMPERATURE } = await import("./example.js");
  const roles = assignRoles(SOURCES.map(({ name }) => name));
  readings.items = SOURCES.map((source, at) => ({ source, role: roles[at], synthetic: true }));
  Object.assign(readings.typed, { guide: GUIDE, temperature: TEMPERATURE });
  Object.assign(view, NO_ERRORS);
}

export type Placement = "medium" | "layer" | "probe";

/** The case with the curve in it as a table, and its range cut to the table's. Otherwise, why that cannot be. */
export function withCurve(result: PackedCurveFit, placement: Placement): CaseFile | string {
  const table = tableOf(result);
  if (table.length < 2) return "The curve has too few points that are not doubtful";
  const [first, last] = [table[0], table.at(-1)!].map(({ frequency }) => parseFrequency(frequency, "table"));
  if (placement === "probe") return onProbe({ medium: { table } }, Float64Array.of(first, last));

  const [[lowest, highest], c] = [workspace.band, workspace.outline];
  const [from, to] = [Math.max(first, lowest), Math.min(last, highest)];
  if (from > to) return "The case's frequencies lie outside the curve's";
  const design = inConvention(workspace.file, "engineering");
  const layers = [...(design.layers ?? []), { thickness: formatLength(c.guide.a / 8, 1), table }];
  const points = valueAt(design, "frequency.points") ?? DEFAULT_POINTS;
  const file = withValues(design, {
    ...(placement === "medium" ? { medium: { table } } : { layers }),
    ...((from > lowest || to < highest) && { ka: undefined, frequency: frequencyRange([from, to], points, c.spacing) }),
  });
  return attempt(() => outlineOf(file)).fault?.message ?? inConvention(file, c.convention);
}

/** As one step that can be undone. */
export function showInSweep(file: CaseFile): void {
  workspace.edit(file);
  address.view = "";
}

/** Takes a sample and its calibration to the fit view, there to seek a Debye relaxation with water's as the guess. */
export async function fitRelaxation(source: MeasuredSource, { frequency }: PackedCurveFit): Promise<void> {
  const debye = { epsStatic: 78.4, epsInfinity: 5.2, relaxationTime: "8.3 ps" };
  workspace.edit(onProbe({ medium: { debye } }, frequency));
  const { noise, band, uncertainty } = view;
  const solve = Object.keys(debye).map((key) => `medium.debye.${key}`);
  Object.assign(fitView, NOTHING_MARKED, { solve, noise, band, uncertainty });
  measured.typed.raw = true;
  await measured.read(source);
  address.view = "fit";
}

/** Has the fit view predict what the probe would give for a liquid. */
export function predict(material: string): void {
  workspace.edit(onProbe({ medium: { material, temperature: readings.temperature.value ?? ROOM_TEMPERATURE } }));
  const { noise, band, uncertainty } = view;
  Object.assign(fitView, { solve: ["medium.eps"], noise, band, uncertainty, predicting: true, withStandards: true });
  address.view = "fit";
}
