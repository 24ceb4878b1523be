import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { caseWarnings } from "../case/warnings.js";
import { warningText } from "../case/warnings/warning.js";
import type { Engine } from "../engine/engine.js";
import { cover } from "../sampling/cover.js";
import type { Glimpse } from "../sampling/preview.js";
import { accuracyWarnings } from "../sampling/shortfall.js";
import { Survey } from "../sampling/survey.js";
import type { Control } from "../solver/control.js";
import { resolveAxes, resolveLoneAxis, type Axis } from "./map-axis.js";
import { checkWalls, mapGrid, samplesOf } from "./map-grid.js";
import { worstOverBand, type OnSheet, type Sheet } from "./map-worst.js";
import type { MapAxis, PackedMap, PackedScan, Sampling } from "./results.js";

export interface ScanOptions extends Control {
  readonly x: MapAxis;
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
  /** Takes each point at the worst of the case's frequencies. */
  readonly worst?: boolean;
}

/** A map in progress. Without `verified`, none of its points is. */
export type MapPreview = PackedMap & Partial<Pick<Glimpse, "verified">>;

export interface MapOptions extends ScanOptions {
  readonly y: MapAxis;
  /** Takes a coarse or partial map on its own axes now and then. */
  readonly onPreview?: (partial: MapPreview) => void;
}

async function atOneFrequency(survey: Survey, options: ScanOptions, onSheet?: OnSheet): Promise<Sheet> {
  const effort = () => ({ solves: survey.solves, fullSolves: survey.fullSolves });
  const onGlimpse = ({ x, y, ...seen }: Glimpse) => onSheet?.({ ...seen, ...effort(), warnings: [] }, { x, y });
  await cover(survey, options, onSheet && onGlimpse);
  const { gamma, error } = survey;
  return { gamma, ...effort(), ...(error && { error }), warnings: accuracyWarnings(survey).map(warningText) };
}

async function sheetOf(c: Case, engine: Engine, axes: [Axis, Axis?], options: ScanOptions, onSheet?: OnSheet) {
  await checkWalls(c, axes, options);
  if (options.worst) return worstOverBand(c, engine, axes, options, onSheet);
  return atOneFrequency(new Survey(mapGrid(c, ...axes), engine), options, onSheet);
}

const told = (c: Case, engine: Engine, sheet: Sheet) => ({
  backend: engine.device.backend,
  ...sheet,
  gamma: convertPacked(sheet.gamma, c.convention),
});

/** Γ over two axes. Unless frequency is one of them, it is the middle of the case's range, or its worst. */
export async function runMap(c: Case, engine: Engine, options: MapOptions): Promise<PackedMap> {
  const [x, y] = resolveAxes(c, options.x, options.y);
  const resultOf = (sheet: Sheet, at = { x: x.values, y: y.values }): PackedMap => ({
    ...told(c, engine, sheet),
    x: { name: x.name, values: at.x },
    y: { name: y.name, values: at.y },
  });
  const { onPreview } = options;
  const sheet = await sheetOf(c, engine, [x, y], options, onPreview && ((...seen) => onPreview(resultOf(...seen))));
  return { ...resultOf(sheet), warnings: [...caseWarnings(c, samplesOf(c, [x, y], options.worst)), ...sheet.warnings] };
}

/** The same along one axis. */
export async function runScan(c: Case, engine: Engine, options: ScanOptions): Promise<PackedScan> {
  const x = resolveLoneAxis(c, options.x);
  const sheet = await sheetOf(c, engine, [x], options);
  const warnings = [...caseWarnings(c, samplesOf(c, [x], options.worst)), ...sheet.warnings];
  return { ...told(c, engine, sheet), x: { name: x.name, values: x.values }, warnings };
}
