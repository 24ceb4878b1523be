import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import type { Control } from "../solver/control.js";
import type { Engine } from "./engine.js";
import { resolveAxes } from "./map-axis.js";
import { mapGrid } from "./map-grid.js";
import type { MapAxis, PackedMap, Sampling } from "./results.js";
import { toleranceWarnings } from "./sampling/shortfall.js";
import { Survey } from "./sampling/survey.js";

export interface MapOptions extends Control {
  readonly x: MapAxis;
  readonly y: MapAxis;
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
}

/** Γ over two axes. Unless frequency is one of them, it is the middle of the case's range. */
export async function runMap(c: Case, engine: Engine, options: MapOptions): Promise<PackedMap> {
  const [x, y] = resolveAxes(c, options.x, options.y);
  const survey = new Survey(mapGrid(c, x, y), engine);
  await survey.solveAll(options);
  options.onProgress?.(1);
  return {
    backend: engine.device.backend,
    x: { name: x.name, values: x.values },
    y: { name: y.name, values: y.values },
    gamma: convertPacked(survey.gamma, c.convention),
    ...(survey.error && { error: survey.error }),
    solves: survey.solves,
    warnings: toleranceWarnings(survey),
  };
}
