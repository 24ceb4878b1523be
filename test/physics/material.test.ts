import { expect, test } from "vitest";
import { materialAt } from "../../src/physics/material.js";

const plain = { eps: [1, 0], mu: [1, 0], lossTangent: 0, conductivity: 0 };

test("a loss tangent is ε″/ε′", () => {
  expect(materialAt({ ...plain, eps: [4, 0], lossTangent: 0.02 }, 1e10).eps).toEqual([4, -0.08]);
});

test("1 S/m adds 17.975 to ε″ at 1 GHz", () => {
  expect(materialAt({ ...plain, eps: [80, -3], conductivity: 1 }, 1e9).eps).toEqual([80, expect.closeTo(-20.9751, 4)]);
});

test("a Debye model runs from ε_s to ε∞, with its greatest loss at ωτ = 1", () => {
  const water = { ...plain, debye: { epsStatic: 78, epsInfinity: 5, relaxationTime: 8e-12 } };
  const at = (omegaTau) => materialAt(water, omegaTau / (2 * Math.PI * 8e-12)).eps;
  expect(at(1e-6)[0]).toBeCloseTo(78, 6);
  expect(at(1e6)[0]).toBeCloseTo(5, 6);
  expect(at(1)).toEqual([expect.closeTo(41.5, 10), expect.closeTo(-36.5, 10)]);
});
