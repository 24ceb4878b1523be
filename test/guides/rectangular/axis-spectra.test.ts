import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layerDecay, profileAt, slopeCount, valueCount } from "../../../src/guides/rectangular/axis-basis.js";
import { AxisFractions } from "../../../src/guides/rectangular/axis-spectra.js";
import { SlopeTerms } from "../../../src/guides/rectangular/slope-terms.js";
import { abs, complexAt, distance, mul, ONE, polar } from "../../../src/math/complex.js";
import { multiplyTransposed } from "../../../src/math/dense.js";
import { pairIndex } from "../../../src/math/symmetric.js";
import { LEVELS } from "../../../src/solver/converged/ladder.js";
import { forAll } from "../../support/physics.js";

describe.each([true, false])("an axis that is even: %s", (even) => {
  it("has the overlaps of its profiles with each mode", () => {
    const basis = { side: 0.45, even, sines: 2, layers: 3, ratio: 2, growth: 1.2 };
    const [profile, steps] = [profileAt(basis), 20_000];
    for (let m = Number(even); m < 9; m += 2) {
      const sums = new Float64Array(slopeCount(basis));
      for (let step = 0.5; step < steps; step++) {
        const x = (step / steps) * basis.side;
        const weight = (Math.cos((m * Math.PI * step) / steps) * basis.side) / steps;
        profile(x, basis.side - x)
          .subarray(valueCount(basis))
          .forEach((slope, own) => (sums[own] += weight * slope));
      }
      new AxisFractions(basis).onLattice(m).slopes.forEach((slope, own) => expect(slope).toBeCloseTo(sums[own], 5));
    }
  });

  it("gives every product of two slopes from a few terms, at any wavenumber", () =>
    forAll([fc.constantFrom(...LEVELS), fc.double({ min: 0, max: 1, noNaN: true })], 60, async (level, share) => {
      const basis = { ...level, side: 0.45, even };
      const axis = new AxisFractions(basis);
      const size = (100 * layerDecay(basis, basis.layers - 1)) ** share;
      const quotients = axis.quotientsAt(polar(size, 0.3), [polar(1, 2), polar(0.7, 1)]);
      const terms = new SlopeTerms(axis);
      const column = new Float64Array(2 * terms.count);
      terms.add(column, 0, ONE, quotients);
      const products = multiplyTransposed(terms.expansion(), column, terms.count);
      const slopes = axis.slopes(quotients);
      const largest = Math.max(...axis.fractions.map((_, own) => abs(complexAt(slopes, own))));
      expect(terms.count).toBeLessThan(4 * slopeCount(basis));
      for (let i = 0; i < slopeCount(basis); i++) {
        for (let j = 0; j <= i; j++) {
          const expected = mul(complexAt(slopes, i), complexAt(slopes, j));
          expect(distance(complexAt(products, pairIndex(i, j)), expected)).toBeLessThan(1e-12 * largest ** 2);
        }
      }
    }));
});
