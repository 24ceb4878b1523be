/** The tangential field in the aperture, E = Σ (α + β) e, on a grid of cells. */
import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { shapeOf } from "../case/guide.js";
import type { Engine } from "../engine/engine.js";
import { modeAmplitudes, modesUpTo, symmetryClass } from "../guides/rectangular/modes.js";
import { add, scale, type Complex } from "../math/complex.js";
import { fillingWavenumber } from "../physics/modes.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import type { IncidentWave } from "../solver/problem.js";
import { incidentAmplitude, solveField, type FieldOptions } from "./aperture-field.js";
import type { AperturePicture } from "./field-results.js";

const CELLS = { longSide: 160, least: 48, most: 1024, perHalfWave: 6 };

/** One side of the grid. Half-wave counts up to `exact` are summed in full, and those up to `highest` are tapered. */
interface Side {
  readonly cells: number;
  readonly exact: number;
  readonly highest: number;
}

/** An odd number of cells, so that one lies on the centre line. */
function sideOf(shareOfLongSide: number, exact: number): Side {
  const wanted = Math.max(CELLS.least, CELLS.longSide * shareOfLongSide, CELLS.perHalfWave * exact);
  const cells = Math.ceil(Math.min(wanted, CELLS.most)) | 1;
  return { cells, exact, highest: Math.max(exact + 1, Math.floor(cells / 1.5)) };
}

/** The field is singular at the rim, so a series that simply stopped would ring. A raised cosine ends it smoothly. */
const taper = (index: number, { exact, highest }: Side) =>
  index <= exact ? 1 : (1 + Math.cos((Math.PI * (index - exact)) / (highest + 1 - exact))) / 2;

/** target += amplitude · shape, for complex `target` and real `shape`. */
function addShape(target: Float64Array, [re, im]: Complex, shape: Float64Array): void {
  for (let cell = 0; cell < shape.length; cell++) {
    target[2 * cell] += re * shape[cell];
    target[2 * cell + 1] += im * shape[cell];
  }
}

/** One component of Σ amplitude · e, as [row][column]. The modes separate, so each n is summed along x first. */
async function sumModes(
  waves: readonly IncidentWave[],
  component: "x" | "y",
  { height, columns, rows }: { height: number; columns: number; rows: number },
  control: Control,
): Promise<Float64Array> {
  const [alongX, alongY] = component === "x" ? [Math.cos, Math.sin] : [Math.sin, Math.cos];
  const shape = (trig: (angle: number) => number, index: number, cells: number) =>
    new Float64Array(cells).map((_, cell) => trig((index * Math.PI * (cell + 0.5)) / cells));
  const shapes: Float64Array[] = [];
  const lines = new Map<number, Float64Array>();
  for (const { mode, amplitude } of waves) {
    if (!lines.has(mode.n)) lines.set(mode.n, new Float64Array(2 * columns));
    shapes[mode.m] ??= shape(alongX, mode.m, columns);
    addShape(lines.get(mode.n)!, scale(amplitude, modeAmplitudes(mode, height)[component]), shapes[mode.m]);
  }
  const field = new Float64Array(2 * columns * rows);
  for (const [n, line] of lines) {
    shape(alongY, n, rows).forEach((factor, row) => {
      for (let at = 0; at < line.length; at++) field[row * line.length + at] += factor * line[at];
    });
    await checkpoint(control);
  }
  return field;
}

function peakOf(ex: Float64Array, ey: Float64Array): number {
  let peak = 0;
  for (let at = 0; at < ex.length; at += 2) peak = Math.max(peak, Math.hypot(ex[at], ex[at + 1], ey[at], ey[at + 1]));
  return peak;
}

/** `ex` and `ey` are complex, with row 0 at y = 0 and column 0 at x = 0. */
export async function runAperture(c: Case, engine: Engine, options: FieldOptions = {}): Promise<AperturePicture> {
  const { frequency = c.frequency[0] } = options;
  const { point, solution, warnings } = await solveField(c, frequency, engine, within(options, 0, 0.7));
  const height = shapeOf(c).ratio;
  const named = c.method.kind === "modal" ? c.method.modes : undefined;
  const halfWaves = fillingWavenumber(point.k, point.filling) / Math.PI;
  const exact = (index: "m" | "n", side: number) =>
    named ? Math.max(...named.map((mode) => mode[index])) : Math.floor(halfWaves * side);
  const x = sideOf(Math.min(1, 1 / height), exact("m", 1));
  const y = sideOf(Math.min(1, height), exact("n", height));

  const classes = c.incident.map(({ mode }) => symmetryClass(mode));
  const waves: IncidentWave[] = [];
  for (const mode of named ?? modesUpTo(x.highest, y.highest, classes)) {
    const amplitude = add(incidentAmplitude(c, mode), solution.reflected(mode));
    waves.push({ mode, amplitude: scale(amplitude, taper(mode.m, x) * taper(mode.n, y)) });
    await checkpoint(options);
  }

  const grid = { height, columns: x.cells, rows: y.cells };
  const fieldOf = async (parts: readonly IncidentWave[]) =>
    [await sumModes(parts, "x", grid, options), await sumModes(parts, "y", grid, options)] as const;
  const peak = peakOf(...(await fieldOf(c.incident)));
  const [ex, ey] = (await fieldOf(waves)).map((field) =>
    convertPacked(
      field.map((value) => value / peak),
      c.convention,
    ),
  );
  options.onProgress?.(1);
  return { backend: engine.device.backend, frequency, columns: x.cells, rows: y.cells, ex, ey, warnings };
}
