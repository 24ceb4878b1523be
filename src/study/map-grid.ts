import type { Case } from "../case/case.js";
import { checkResolved } from "../case/check.js";
import { InputError } from "../case/input-error.js";
import { frequencyOf, kaOf } from "../case/guide.js";
import { centreFrequency } from "../case/problem.js";
import { evenlySpaced } from "../case/range.js";
import { overBand, type CasePoint } from "../case/warnings/flange.js";
import { dependsOnOther, type Axis } from "./map-axis.js";
import { cornersOf, type Grid } from "../sampling/grid.js";

/** The case over one or two axes, checked at the corners: every limit is monotonic along an axis. */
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
  for (const corner of cornersOf(grid)) checkPoint(grid, corner, rangeKey);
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

function checkPoint(grid: Grid, index: number, rangeKey: "ka" | "frequency"): void {
  const { current } = grid;
  current.frequency[0] = grid.visit(index);
  current.ka[0] = kaOf(current, current.frequency[0]);
  try {
    checkResolved(current, rangeKey);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.reason} ${grid.y.length > 1 ? "The map's axes reach" : "The axis reaches"} this at ${grid.describe(index)}.`,
      error,
    );
  }
}
