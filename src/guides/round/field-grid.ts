/** The field in a round aperture, with x and y from its axis. */
import { add, complexAt, polar, scale, setComplex, type Complex } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import { checkpoint, type Control } from "../../solver/control.js";
import { addShape, cellCount, seriesOver, taper, CELLS, type FieldGrid } from "../../solver/field-grid.js";
import type { IncidentWave } from "../../solver/problem.js";
import { modesBelow, modesUpTo, orderOf } from "./modes.js";
import { rimsOf } from "./potential.js";
import { modeProfile } from "./profiles.js";
import { aroundAxis } from "./spectra.js";

/** A polygon with a corner every 2° looks round. */
const RIM_CORNERS = 180;
/** The fewest cells across an annulus. */
const LEAST_ACROSS = 16;
/** Stands for ρ = 0, where f/ρ has a limit. */
const AXIS = 1e-9;

/** For each azimuthal order, Σ amplitude · a and Σ amplitude · b at even steps from rim to rim. */
async function radialLines(waves: readonly IncidentWave[], ratio: number, steps: number, control: Control) {
  const radii = new Float64Array(steps + 1).map((_, at) => Math.max(AXIS, ratio + ((1 - ratio) * at) / steps));
  const lines = new Map<number, Float64Array[]>();
  for (const { mode, amplitude } of waves) {
    const own = lines.get(mode.m) ?? [0, 1].map(() => new Float64Array(2 * radii.length));
    lines.set(mode.m, own);
    const profile = Array.from(radii, modeProfile(mode, ratio));
    const shapes = own.map((_, part) => radii.map((_, at) => profile[at][part]));
    own.forEach((line, part) => addShape(line, amplitude, shapes[part]));
    await checkpoint(control);
  }
  return lines;
}

function interpolated(line: Float64Array, at: number): Complex {
  const below = Math.min(Math.floor(at), line.length / 2 - 2);
  return add(scale(complexAt(line, below), below + 1 - at), scale(complexAt(line, below + 1), at - below));
}

export function fieldGrid(
  ratio: number,
  classes: readonly number[],
  wavenumber: number,
  named?: readonly Mode[],
): FieldGrid {
  const gap = 1 - ratio;
  const resolved = named ?? modesBelow(wavenumber, ratio, classes);
  const [order, exact] = (["m", "n"] as const).map((index) => Math.max(0, ...resolved.map((mode) => mode[index])));
  const across = Math.max(LEAST_ACROSS, CELLS.perHalfWave * exact);
  const cells = cellCount(Math.max(CELLS.longSide, (2 * across) / gap, CELLS.perHalfWave * order));
  const series = seriesOver((cells * gap) / 2, exact);
  const modes = named ?? modesUpTo(Math.max(...classes.map(orderOf)), series.highest, ratio, classes);

  const centreOf = (cell: number) => [cell % cells, Math.floor(cell / cells)].map((at) => (2 * at + 1) / cells - 1);
  const inside = new Uint8Array(cells * cells).map((_, cell) => {
    const radius = Math.hypot(...centreOf(cell));
    return Number(radius >= ratio && radius < 1);
  });
  const rims = rimsOf(ratio).map(({ radius }) =>
    Array.from({ length: RIM_CORNERS }, (_, at) => polar(radius, (2 * Math.PI * at) / RIM_CORNERS)),
  );
  return {
    cells: { columns: cells, rows: cells, corner: [-1, -1], sides: [2, 2], rims, inside },
    modes: modes.map((mode) => ({ mode, share: taper(mode.n, series) })),
    async sum(waves, control) {
      const steps = Math.ceil(cells * gap);
      const [ex, ey] = [0, 1].map(() => new Float64Array(2 * inside.length));
      for (const [m, [radial, azimuthal]] of await radialLines(waves, ratio, steps, control)) {
        for (let cell = 0; cell < inside.length; cell++) {
          if (cell % cells === 0) await checkpoint(control);
          if (!inside[cell]) continue;
          const [x, y] = centreOf(cell);
          const at = (steps * (Math.hypot(x, y) - ratio)) / gap;
          const field = aroundAxis(m, Math.atan2(y, x), interpolated(radial, at), interpolated(azimuthal, at));
          setComplex(ex, cell, add(complexAt(ex, cell), field[0]));
          setComplex(ey, cell, add(complexAt(ey, cell), field[1]));
        }
      }
      return [ex, ey];
    },
  };
}
