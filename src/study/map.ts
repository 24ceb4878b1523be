import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { caseWarnings } from "../case/warnings.js";
import type { Engine } from "../engine/engine.js";
import { cover } from "../sampling/cover.js";
import type { Glimpse } from "../sampling/preview.js";
import { accuracyWarnings } from "../sampling/shortfall.js";
import { Survey } from "../sampling/survey.js";
import type { Control } from "../solver/control.js";
import { resolveAxes } from "./map-axis.js";
import { mapGrid } from "./map-grid.js";
import type { MapAxis, PackedMap, Sampling } from "./results.js";

export interface MapOptions extends Control {
  readonly x: MapAxis;
  readonly y: MapAxis;
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
  /** Under `auto`, takes a coarse, unverified map on its own axes after each round of solves. */
  readonly onPreview?: (partial: PackedMap) => void;
}

/** Γ over two axes. Unless frequency is one of them, it is the middle of the case's range. */
export async function runMap(c: Case, engine: Engine, options: MapOptions): Promise<PackedMap> {
  const [x, y] = resolveAxes(c, options.x, options.y);
  const survey = new Survey(mapGrid(c, x, y), engine);
  const resultOf = (glimpse: Glimpse): PackedMap => ({
    backend: engine.device.backend,
    x: { name: x.name, values: glimpse.x },
    y: { name: y.name, values: glimpse.y },
    gamma: convertPacked(glimpse.gamma, c.convention),
    solves: survey.solves,
    fullSolves: survey.fullSolves,
    warnings: [],
  });
  const { onPreview } = options;
  await cover(survey, options, onPreview && ((glimpse) => onPreview(resultOf(glimpse))));
  return {
    ...resultOf({ x: x.values, y: y.values, gamma: survey.gamma }),
    ...(survey.error && { error: survey.error }),
    warnings: [...caseWarnings(c), ...accuracyWarnings(survey)],
  };
}
