import fc from "fast-check";
import { expect, test } from "vitest";
import { cardinals, combine, evaluate, poles } from "../../src/math/aaa-form.js";
import { leastSingularVector } from "../../src/math/aaa-weights.js";
import { fitRational } from "../../src/math/aaa.js";
import { add, complexAt, distance, div, exp, mul, ONE, pack, polar, sub, unpack } from "../../src/math/complex.js";

const line = (count) => Array.from({ length: count }, (_, n) => [Math.cos((Math.PI * n) / (count - 1)), 0]);

function fitTo(nodes, functions, tolerance) {
  const values = pack(nodes.flatMap((z) => functions.map((f) => f(z))));
  const samples = { nodes: pack(nodes), values, width: functions.length, tolerances: nodes.map(() => tolerance) };
  const fit = fitRational(samples, [...nodes.keys()]);
  const at = (z) => {
    const coefficients = new Float64Array(fit.nodes.length);
    const out = new Float64Array(2 * functions.length);
    cardinals(fit, z[0], z[1], coefficients);
    combine(coefficients, values, fit.support, functions.length, out, 0);
    return unpack(out);
  };
  return { fit, at };
}

test("a rational function comes back with its degree and its poles", () => {
  const unit = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);
  fc.assert(
    fc.property(fc.array(fc.tuple(unit, unit), { minLength: 1, maxLength: 4 }), (places) => {
      const wanted = places.map(([x, y], n) => [-0.9 + 0.5 * n + 0.3 * x, (0.02 + y) * (-1) ** n]);
      const f = (z) => wanted.reduce((sum, pole) => add(sum, div([0.3, 0.1], sub(z, pole))), ONE);
      const { fit, at } = fitTo(line(20), [f], 1e-11);
      expect(fit.support).toHaveLength(wanted.length + 1);
      expect(distance(at([0.123, 0])[0], f([0.123, 0]))).toBeLessThan(1e-9);
      const found = poles(fit);
      for (const pole of wanted) expect(Math.min(...found.map((other) => distance(pole, other)))).toBeLessThan(1e-7);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("samples on a circle give an analytic function inside it", () => {
  const nodes = Array.from({ length: 24 }, (_, n) => polar(1, (Math.PI * n) / 12));
  const { fit } = fitTo(nodes, [exp], 1e-12);
  const values = pack(fit.support.map((sample) => exp(nodes[sample])));
  const out = new Float64Array(2);
  for (const z of [[0, 0], [0.3, -0.6], nodes[fit.support[1]]]) {
    evaluate(fit, values, z[0], z[1], out, 0);
    expect(distance(complexAt(out, 0), exp(z))).toBeLessThan(1e-11);
  }
});

test("one set of weights serves several functions, even if one is zero", () => {
  const functions = [() => [0, 0], (z) => div(ONE, sub(z, [0.2, 0.05])), (z) => exp(mul([0, 3], z))];
  const { at } = fitTo(line(30), functions, 1e-10);
  at([0.21, 0]).forEach((value, n) => expect(distance(value, functions[n]([0.21, 0]))).toBeLessThan(1e-8));
});

test("a constant needs one node", () => {
  const { fit, at } = fitTo(line(9), [() => [2, -1]], 1e-12);
  expect(fit.support).toHaveLength(1);
  expect(poles(fit)).toEqual([]);
  expect(distance(at([0.4, 0])[0], [2, -1])).toBeLessThan(1e-15);
});

test("the least singular vector of a wide matrix lies in its null space", () => {
  // The one row (1 + j, 2).
  const [first, second] = unpack(leastSingularVector(Float64Array.of(1, 1, 2, 0), 1, 2));
  expect(distance(mul([1, 1], first), mul([-2, 0], second))).toBeLessThan(1e-14);
  expect(Math.hypot(...first, ...second)).toBeCloseTo(1, 14);
});
