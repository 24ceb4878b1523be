/** The tangential field in the aperture, E = Σ (α + β) e, on a grid of cells. */
import { withoutArray } from "../case/array.js";
import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { crossSectionOf } from "../case/guide.js";
import { add, scale } from "../math/complex.js";
import { fillingWavenumber } from "../physics/modes.js";
import { checkpoint, within } from "../solver/control.js";
import type { Cells, Place } from "../solver/field-grid.js";
import type { IncidentWave } from "../solver/problem.js";
import { incidentAmplitude, solveField, type FieldOptions, type FieldEngine } from "./aperture-field.js";
import type { AperturePicture } from "./field-results.js";

function peakOf(ex: Float64Array, ey: Float64Array): number {
  let peak = 0;
  for (let at = 0; at < ex.length; at += 2) peak = Math.max(peak, Math.hypot(ex[at], ex[at + 1], ey[at], ey[at + 1]));
  return peak;
}

function inMetres(cells: Cells, unit: number): Cells {
  const place = ([x, y]: Place): Place => [x * unit, y * unit];
  return {
    ...cells,
    corner: place(cells.corner),
    sides: place(cells.sides),
    rims: cells.rims.map((rim) => rim.map(place)),
  };
}

/** Of an array, it is the field of one aperture alone. */
export async function runAperture(c: Case, engine: FieldEngine, options: FieldOptions = {}): Promise<AperturePicture> {
  const { frequency = c.frequency[0] } = options;
  const { point, solution, warnings } = await solveField(withoutArray(c), frequency, engine, within(options, 0, 0.7));
  const section = crossSectionOf(c);
  const grid = section.fieldGrid(
    c.incident.map(({ mode }) => section.symmetryOf(mode)),
    fillingWavenumber(point.k, point.filling),
    c.method.kind === "modal" ? c.method.modes : undefined,
  );

  const waves: IncidentWave[] = [];
  for (const { mode, share } of grid.modes) {
    waves.push({ mode, amplitude: scale(add(incidentAmplitude(c, mode), solution.reflected(mode)), share) });
    await checkpoint(options);
  }
  const peak = peakOf(...(await grid.sum(c.incident, options)));
  const relative = (await grid.sum(waves, options)).map((field) => field.map((value) => value / peak));
  const [ex, ey] = relative.map((field) => convertPacked(field, c.convention));
  options.onProgress?.(1);
  return { backend: engine.device.backend, frequency, ...inMetres(grid.cells, c.guide.a), ex, ey, warnings };
}
