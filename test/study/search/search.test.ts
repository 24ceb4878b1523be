import { expect, test } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { parameterOf } from "../../../src/case/parameters.js";
import { indices } from "../../../src/math/indices.js";
import { leastSquares } from "../../../src/math/least-squares.js";
import { largestSize, minimax } from "../../../src/math/minimax.js";
import { lowestApart, multistart, onePerValley } from "../../../src/study/search/multistart.js";
import { Axis, Space, workingCopy } from "../../../src/study/search/space.js";

const c = checkCase({ guide: "WR-90" });
const axisOf = (path, bounds, scale?) => new Axis(parameterOf(c, path), bounds, scale);

test("an axis gives its bounds back exactly, and its slope is that of its values", () => {
  for (const scale of [{}, { unit: 0.3 }, { unit: 0.3, stride: 1 }, { stride: 0.2 }]) {
    const axis = axisOf("z.re", [0.1, 7.3], scale);
    expect(axis.ends.map((end) => axis.value(end))).toEqual([0.1, 7.3]);
    const at = axis.coordinate(2);
    expect(axis.value(at)).toBeCloseTo(2, 12);
    expect((axis.value(at + 1e-6) - axis.value(at - 1e-6)) / 2e-6).toBeCloseTo(axis.slope(at), 6);
  }
});

test("a case holds the values of a position, whichever of them is named first", () => {
  const space = new Space([axisOf("aspect", [1, 3]), axisOf("guide.a", [0.02, 0.03])], [2, 0.025]);
  const copy = workingCopy(c);
  space.apply(copy, [1, 1]);
  expect(copy.guide).toMatchObject({ a: 0.03, b: 0.01 });
});

/** Its size has a local minimum near each eighth, and is least at 0.75. Nothing from 0.45 to 0.55 is allowed. */
const residualAt = ([x]) => Float64Array.of(Math.sin(8 * Math.PI * x), x - 0.75);
const allowed = ([x]) => x >= 0 && x <= 1 && Math.abs(x - 0.5) > 0.05;

test.each([
  [
    "least squares",
    (at) => leastSquares(at, { box: { lower: [0], upper: [1] }, worthwhile: () => 1e-14, maxSteps: 50 }),
  ],
  ["minimax", (at) => minimax(at, { radius: 0.05, worthwhile: () => 1e-7, snap: 1e-5, maxSteps: 50 })],
])(
  "a multistart by %s finds the lowest minimum and its rivals, and solves nothing that is not allowed",
  async (_, from) => {
    const solved = [];
    const solve = async (trials) => trials.map(({ at }) => (solved.push(at), { residual: residualAt(at) }));
    const objective = { allows: ({ at }) => allowed(at), solve, step: 1e-7 };
    const survey = async () => indices(30).map((n) => ({ at: [n / 29], cost: largestSize(residualAt([n / 29])) }));
    const round = { survey, starts: (surveyed) => lowestApart(surveyed) };
    const minima = await multistart({ objective, descentFrom: ({ at }) => from(at) }, [round], {});
    expect(minima[0].at[0]).toBeCloseTo(0.75, 5);
    expect(
      minima
        .slice(1, 3)
        .map(({ at }) => Math.round(8 * at[0]))
        .sort(),
    ).toEqual([5, 7]);
    expect(solved.filter((at) => !allowed(at))).toEqual([]);
  },
);

test("minima are one if a level line joins them, and two if a ridge or an invalid case lies between", async () => {
  const space = new Space([axisOf("z.re", [0, 1]), axisOf("z.im", [0, 1])], [0, 0]);
  const heights = async (positions) => positions.map(([x]) => Math.sin(2 * Math.PI * x) ** 2);
  const ranked = [{ at: [0, 0] }, { at: [0, 1] }, { at: [0.5, 0] }];
  const kept = (allows) => onePerValley(ranked, 9, { space, shares: [0.4], rise: 0.01, allows, heights });
  expect(await kept(() => true)).toEqual([ranked[0], ranked[2]]);
  expect(await kept(([, y]) => y !== 0.6)).toEqual(ranked);
});
