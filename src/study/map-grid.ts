import type { Case } from "../case/case.js";
import { faultOf } from "../case/check.js";
import { InputError } from "../case/input-error.js";
import { frequencyOf, kaOf } from "../case/guide.js";
import { centreFrequency } from "../case/problem.js";
import { evenlySpaced } from "../case/range.js";
import { overBand, type CasePoint } from "../case/warnings/flange.js";
import { wallFault } from "../case/rules/array.js";
import type { RangeKey } from "../case/rules/frequencies.js";
import { indicesBelow } from "../math/indices.js";
import { checkpoint, type Control } from "../solver/control.js";
import { dependsOnOther, type Axis } from "./map-axis.js";
import { cornersOf, type Grid } from "../sampling/grid.js";

/** The case over one or two axes, checked at the corners: every limit but the walls between apertures is monotonic along an axis. */
export function mapGrid(c: Case, x: Axis, y?: Axis, centre = centreFrequency(c)): Grid {
  const current = structuredClone({ ...c, frequency: Float64Array.of(centre), ka: Float64Array.of(kaOf(c, centre)) });
  const columns = x.values.length;
  const value: [number, number] = [0, 0];
  let frequency = centre;

  function set({ key, parameter, values }: Axis, at: number): void {
    value[0] = values[at];
    if (parameter) parameter.set(current, value);
    else frequency = key === "ka" ? frequencyOf(current, value[0]) : value[0];
  }

  const xFirst = !dependsOnOther(x);
  const grid: Grid = {
    x: x.values,
    y: y?.values ?? Float64Array.of(0),
    analyticSign: y && analyticSign(c, x, y),
    current,
    visit(index) {
      if (xFirst) set(x, index % columns);
      if (y) set(y, Math.floor(index / columns));
      if (!xFirst) set(x, index % columns);
      return frequency;
    },
    describe: (index) => label(x, index % columns) + (y ? `, ${label(y, Math.floor(index / columns))}` : ""),
  };
  const rangeKey = x.key === "ka" || y?.key === "ka" ? "ka" : "frequency";
  const corners = cornersOf(grid);
  for (const corner of corners) checkAt(grid, rangeKey, corner);
  // A table's rows lie between the ends of an axis of frequency.
  if (!x.parameter) for (const start of [0, 2]) checkAt(grid, rangeKey, corners[start], corners[start + 1]);
  if (y && !y.parameter) for (const start of [0, 1]) checkAt(grid, rangeKey, corners[start], corners[start + 2]);
  return grid;
}

/** The warnings about a model's validity change slowly along an axis, so this many steps find their worst. */
const SAMPLE_STEPS = 8;

/** A coarse lattice of a map's points, with its corners. With `worst`, each is taken over the case's band. */
export function* samplesOf(c: Case, axes: [Axis, Axis?], worst = false): Generator<CasePoint> {
  const grid = mapGrid(c, ...axes);
  const [columns, rows] = [grid.x, grid.y].map(
    ({ length }) => new Set(evenlySpaced(0, length - 1, SAMPLE_STEPS + 1).map(Math.round)),
  );
  const band = worst ? Array.from(overBand(c), ([, frequency]) => frequency) : undefined;
  for (const row of rows) {
    for (const column of columns) {
      const own = grid.visit(row * grid.x.length + column);
      for (const frequency of band ?? [own]) yield [grid.current, frequency];
    }
  }
}

const label = ({ name, values, format }: Axis, at: number) => `${name} = ${format(values[at])}`;

/** Γ for e^{+jωt} is analytic in Re + j Im, and so in Im − j Re. The other convention turns Im over. */
function analyticSign(c: Case, x: Axis, y: Axis): 1 | -1 | undefined {
  const partsOfOne = (re: Axis, im: Axis) => re.key.endsWith(".re") && im.key === re.key.replace(/re$/, "im");
  if (!partsOfOne(x, y) && !partsOfOne(y, x)) return undefined;
  return partsOfOne(x, y) === (c.convention === "engineering") ? 1 : -1;
}

/** Checks the case at one point, or over the frequencies from one point to another. */
function checkAt(grid: Grid, rangeKey: RangeKey, index: number, other = index): void {
  const frequencies = [other, index].map(grid.visit).sort((a, b) => a - b);
  const fault = faultOf(grid.current, frequencies[0], frequencies[1], rangeKey);
  if (!fault) return;
  const place =
    index === other ? `at ${grid.describe(index)}` : `between ${grid.describe(index)} and ${grid.describe(other)}`;
  throw new InputError(
    `${fault.reason} ${grid.y.length > 1 ? "The map's axes reach" : "The axis reaches"} this ${place}.`,
    fault,
  );
}

/** An aperture may pass through another between the ends of an axis, and at a point that would only be interpolated. */
export async function checkWalls(c: Case, axes: [Axis, Axis?], control: Control): Promise<void> {
  const moves = axes.map((axis) => axis?.key.startsWith("array.positions"));
  if (!moves.includes(true)) return;
  const grid = mapGrid(c, ...axes);
  const [columns, rows] = [grid.x, grid.y].map(({ length }, axis) =>
    moves[axis] ? indicesBelow(length) : [0, length - 1],
  );
  for (const row of rows) {
    for (const column of columns) {
      await checkpoint(control);
      const index = row * grid.x.length + column;
      grid.visit(index);
      // The whole check, which is far slower, adds the place to the message.
      if (wallFault(grid.current)) checkAt(grid, "frequency", index);
    }
  }
}
