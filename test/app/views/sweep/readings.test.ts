import fc from "fast-check";
import { expect, test } from "vitest";
import { bandUnder, extremes, unwrappedPhase } from "../../../../src/app/views/sweep/readings.js";
import { inConvention, samplesOf } from "../../../../src/app/views/sweep/samples.js";
import { polar } from "../../../../src/math/complex.js";
import { widestUnder } from "../../../../src/study/design/limit.js";

function sampled(count, gammaAt) {
  const frequency = Float64Array.from({ length: count }, (_, at) => at);
  return samplesOf({ frequency, gamma: Float64Array.from([...frequency].flatMap(gammaAt)) });
}

test("the band under a limit and the extremes are those of every point, a lone spike included", () => {
  const cases = fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.nat(40), fc.nat(3000), fc.integer({ min: 1, max: 99 }));
  fc.assert(
    fc.property(cases, ([count, ripples, spike, level]) => {
      const size = (at) => (at === spike % count ? 0.95 : 0.45 + 0.4 * Math.sin(1 + (ripples * at) / count));
      const samples = sampled(count, (at) => [size(at), 0]);
      const sizes = samples.frequency.map(size);
      expect(bandUnder(samples, level / 100)).toEqual(widestUnder(samples.frequency, sizes, level / 100));
      expect(extremes(samples).map(size)).toEqual([Math.min(...sizes), Math.max(...sizes)]);
    }),
    { seed: 13 },
  );
});

test("the unwrapped phase of a delay is a straight line, which rises in the physics convention", () => {
  const samples = sampled(200, (at) => polar(0.5, (-17 * at * Math.PI) / 180));
  for (const [convention, slope] of [
    ["engineering", -17],
    ["physics", 17],
  ]) {
    const { y } = unwrappedPhase(inConvention(samples, "engineering", convention));
    for (const at of samples.frequency) expect(y(at)).toBeCloseTo(slope * at, 9);
  }
});
