import fc from "fast-check";
import { expect, test } from "vitest";
import { dot, leastSquares } from "../../src/math/least-squares.js";
import { descend } from "../../src/study/search/multistart.js";

const vector = (...values) => Float64Array.from(values);
const settings = (lower, upper) => ({ box: { lower, upper }, worthwhile: () => 1e-22, maxSteps: 200 });

function minimise(start, linearise, options) {
  const descent = leastSquares(start, options);
  let state = descent.next();
  while (!state.done) state = descent.next(linearise(state.value.at));
  return state.value;
}

const rosenbrock = ([x, y]) => ({
  residual: vector(10 * (y - x * x), 1 - x),
  columns: [vector(-20 * x, -1), vector(10, 0)],
});

test("follows Rosenbrock's valley from several starts, in shared batches", async () => {
  const sizes = [];
  const solve = async (trials) => (sizes.push(trials.length), trials.map(({ at }) => rosenbrock(at)));
  const objective = { allows: () => true, solve, step: 1e-6, central: true };
  const descentFrom = ({ at }) => leastSquares(at, settings([-5, -5], [5, 5]));
  const minima = await descend({ objective, descentFrom }, [{ at: [-1.2, 1] }, { at: [3, -3] }, { at: [0, 0] }]);
  for (const { at } of minima) expect(Math.hypot(at[0] - 1, at[1] - 1)).toBeLessThan(1e-8);
  expect(sizes.slice(0, 3)).toEqual([15, 15, 15]);
});

test("ends exactly on a bound that cuts the valley", () => {
  const { at, cost } = minimise([-1, 2], rosenbrock, settings([-5, -5], [0.5, 5]));
  expect(at[0]).toBe(0.5);
  expect(at[1]).toBeCloseTo(0.25, 8);
  expect(cost).toBeCloseTo(0.25, 10);
});

test("leaves alone what the residual does not depend on", () => {
  const sum = ([x, y]) => ({ residual: vector(x + y - 2), columns: [vector(1), vector(1), vector(0)] });
  const { at } = minimise([0.5, -0.5, 3], sum, settings([-9, -9, -9], [9, 9, 9]));
  at.forEach((value, i) => expect(value).toBeCloseTo([1.5, 0.5, 3][i], 6));
});

test("stays out of a region that is not allowed, and reports a start within it", () => {
  const fenced = ([x]) => (x > 1 ? undefined : { residual: vector(x - 3), columns: [vector(1)] });
  const [inside, outside] = [[0.3], [2]].map((start) => minimise(start, fenced, settings([-9], [9])));
  expect(inside.at[0]).toBeLessThanOrEqual(1);
  expect(inside.at[0]).toBeGreaterThan(0.99);
  expect(outside.cost).toBe(Infinity);
});

test("meets the optimality conditions of any bounded linear problem", () => {
  const numbers = fc.array(
    fc.integer({ min: -20, max: 20 }).map((n) => n / 5),
    { minLength: 5, maxLength: 5 },
  );
  const problem = fc.property(numbers, numbers, numbers, numbers, (wanted, ...matrix) => {
    const columns = matrix.map((column) => vector(...column));
    const linear = (at) => ({
      residual: vector(
        ...wanted.map(
          (value, row) =>
            dot(
              at,
              matrix.map((column) => column[row]),
            ) - value,
        ),
      ),
      columns,
    });
    const { at } = minimise([0, 0, 0], linear, settings([-0.3, 0, -1], [0.2, 1, 0.1]));
    at.forEach((value, i) => {
      const slope = dot(columns[i], linear(at).residual);
      if (value > [-0.3, 0, -1][i]) expect(slope).toBeLessThan(1e-5);
      if (value < [0.2, 1, 0.1][i]) expect(slope).toBeGreaterThan(-1e-5);
    });
  });
  fc.assert(problem, { seed: 6, numRuns: 300 });
});
