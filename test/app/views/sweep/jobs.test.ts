import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { decimate } from "../../../../src/app/charts/decimate.js";
import { curveOf, QUANTITIES } from "../../../../src/app/views/sweep/curves.js";
import { sweepJob } from "../../../../src/app/views/sweep/jobs.js";
import { complexAt, distance } from "../../../../src/math/complex.js";
import { createEngine } from "../../../../src/engine/create-engine.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
afterAll(() => engine.dispose());

test("a long, falling sweep through resonances is drawn from its landmarks as from all of its points", async () => {
  const file = {
    guide: "WR-90",
    frequency: { from: "12.4 GHz", to: "8.2 GHz", points: 20_001 },
    layers: [{ thickness: "20 mm", eps: "7-0.1j" }],
    medium: "conductor",
    modes: ["TE10"],
  };
  const { frequency, samples } = await sweepJob({ file, sampling: "auto" }, { engine });
  expect([frequency[0], samples.frequency[0]]).toEqual([12.4e9, 8.2e9]);
  for (const name of Object.keys(QUANTITIES)) {
    const { y, peaks } = curveOf(samples, name);
    const drawn = (...landmarks) => decimate(samples.frequency, y, [8.2e9, 12.4e9], 200, ...landmarks);
    expect(peaks.length, name).toBeGreaterThan(1);
    expect(drawn(peaks), name).toEqual(drawn());
  }

  const { gamma, locus } = samples;
  let [place, farthest] = [0, 0];
  for (const at of frequency.keys()) {
    if (locus[place + 1] === at) place++;
    farthest = Math.max(farthest, distance(complexAt(gamma, at), complexAt(gamma, locus[place])));
  }
  expect([locus.at(-1), farthest < 1e-4]).toEqual([20_000, true]);
});

test("a drag leaves no work behind for a change of method to wait for", async () => {
  const file = { guide: "WR-62", frequency: { from: "13 GHz", to: "17 GHz", points: 41 } };
  const solve = vi.spyOn(engine, "solve");
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  for (const z of ["0.2+0.7j", "0.2+0.6j"]) {
    const { largestError } = await sweepJob({ file: { ...file, flange: { z } }, sampling: "auto" }, { engine });
    expect(largestError).toBeLessThan(1e-3);
  }
  solve.mockClear();
  await sweepJob({ file: { ...file, modes: ["TE10"] }, sampling: "auto" }, { engine });
  await vi.advanceTimersByTimeAsync(60_000);
  expect(new Set(solve.mock.calls.map(([problem]) => problem.method.kind))).toEqual(new Set(["modal"]));
});
