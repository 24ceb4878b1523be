import { describe, expect, it } from "vitest";
import { abs, add, distance, div, exp, mul, sub, J, ONE, ZERO } from "../../src/math/complex.js";
import { liftedContour } from "../../src/math/contour.js";
import { rollOff } from "../../src/math/window.js";
import { forAll, logBetween } from "../support/physics.js";

const nodes = liftedContour({ accuracy: 18, origin: 0.1, height: 2, turn: 120, end: 1e13 });
const integrate = (integrand) => nodes.reduce((sum, { at, weight }) => add(sum, mul(weight, integrand(at))), ZERO);

describe("the lifted contour", () => {
  it("passes above a real pole wherever it lies: ∫ dκ/(κ² − p²) = −jπ/2p", () =>
    forAll([logBetween(0.3, 1e4)], 100, async (pole) => {
      const value = integrate((kappa) => div([pole, 0], sub(mul(kappa, kappa), [pole * pole, 0])));
      expect(distance(value, [0, -Math.PI / 2])).toBeLessThan(1e-6);
    }));

  it("stays in the sector that passive layers leave free of poles", () => {
    for (const { at } of nodes) expect(at[1] > 0 && at[1] < at[0]).toBe(true);
  });
});

describe("the window", () => {
  const window = rollOff(40, 1, 16);

  it("is erfc/2 between its ends", () => {
    expect(window.at([72, 0])[0]).toBeCloseTo(0.5, 14);
    expect(window.at([80, 0])[0]).toBeCloseTo(0.157299207050285 / 2, 14);
    expect([window.at([40, 1]), window.at([window.end, 1])]).toEqual([ONE, ZERO]);
  });

  it("integrates an oscillation to nothing", () => {
    const wave = (kappa) => add(exp(mul(J, kappa)), exp(mul([0, -1], kappa)));
    expect(abs(integrate((kappa) => (kappa[0] < window.end ? mul(window.at(kappa), wave(kappa)) : ZERO)))).toBeLessThan(
      1e-6,
    );
  });
});
