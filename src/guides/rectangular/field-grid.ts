/** The field in a rectangle's aperture, with x and y from its corner. */
import { scale } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import { checkpoint, type Control } from "../../solver/control.js";
import { addShape, cellCount, seriesOver, taper, CELLS, type FieldGrid, type Place } from "../../solver/field-grid.js";
import type { IncidentWave } from "../../solver/problem.js";
import { modeAmplitudes, modesUpTo } from "./modes.js";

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

export function fieldGrid(
  height: number,
  classes: readonly number[],
  wavenumber: number,
  named?: readonly Mode[],
): FieldGrid {
  const along = (index: "m" | "n", side: number) => {
    const exact = named ? Math.max(...named.map((mode) => mode[index])) : Math.floor((wavenumber / Math.PI) * side);
    const share = side / Math.max(1, height);
    const cells = cellCount(Math.max(CELLS.least, CELLS.longSide * share, CELLS.perHalfWave * exact));
    return { cells, ...seriesOver(cells, exact) };
  };
  const [x, y] = [along("m", 1), along("n", height)];
  const grid = { height, columns: x.cells, rows: y.cells };
  const modes = named ?? modesUpTo(x.highest, y.highest, classes);
  const rim = [0, 1, 1, 0].map((u, corner): Place => [u, corner < 2 ? 0 : height]);
  const inside = new Uint8Array(x.cells * y.cells).fill(1);
  return {
    cells: { columns: x.cells, rows: y.cells, corner: [0, 0], sides: [1, height], rims: [rim], inside },
    modes: modes.map((mode) => ({ mode, share: taper(mode.m, x) * taper(mode.n, y) })),
    sum: async (waves, control) => [
      await sumModes(waves, "x", grid, control),
      await sumModes(waves, "y", grid, control),
    ],
  };
}
