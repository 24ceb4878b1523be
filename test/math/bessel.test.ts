import { expect, it } from "vitest";
import { besselJ, hankel, modifiedBessel } from "../../src/math/bessel.js";
import { abs, distance, exp, mul } from "../../src/math/complex.js";
import { modified, ordinary } from "../reference/bessel.json";

const relative = (found, expected) => distance(found, expected) / abs(expected);

it.each([
  [1, 0.765197686557967],
  [2, 0.223890779141236],
  [5, -0.177596771314338],
  [10, -0.245935764451348],
  [100, 0.019985850304223],
])("gives the tabulated J₀(%d)", (x, expected) => {
  expect(distance(besselJ(0, [x, 0])[0], [expected, 0])).toBeLessThan(5e-15);
});

it.each(ordinary)("gives J, H and their slopes of order $order at $z", ({ order, z, j, jSlope, h, hSlope }) => {
  const [value, slope] = besselJ(order, z);
  const outgoing = hankel(order, z);
  expect(relative(value, j)).toBeLessThan(1e-12);
  expect(relative(slope, jSlope)).toBeLessThan(1e-12);
  expect(relative(exp(outgoing.log), h)).toBeLessThan(1e-12);
  expect(relative(mul(outgoing.slope, exp(outgoing.log)), hSlope)).toBeLessThan(1e-12);
});

it.each(modified)("gives I and K of order $order at $x", ({ order, x, ...expected }) => {
  const found = modifiedBessel(order, x);
  for (const kind of ["i", "k"]) {
    expect(Math.abs(found[kind].log - expected[kind].log)).toBeLessThan(1e-13 * (1 + Math.abs(expected[kind].log)));
    expect(found[kind].slope / expected[kind].slope).toBeCloseTo(1, 12);
  }
});

it.each([0, 1, 7])("keeps the phase of order %d rising, with no jump", (order) => {
  const phases = Array.from({ length: 400 }, (_, at) => hankel(order, [0.01 + at / 10, 0]).log[1]);
  expect(phases[0]).toBeLessThan(-1.2);
  phases.slice(1).forEach((phase, at) => {
    expect(phase - phases[at]).toBeGreaterThan(-1e-14);
    expect(phase - phases[at]).toBeLessThan(0.3);
  });
});
