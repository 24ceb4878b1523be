import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { decimate } from "../../../../src/app/charts/decimate.js";
import { curveOf, QUANTITIES } from "../../../../src/app/views/sweep/curves.js";
import { sweepJob } from "../../../../src/app/views/sweep/jobs.js";
import { Idle } from "../../../../src/app/worker/idle.js";
import { Solver } from "../../../../src/solver/solver.js";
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

describe("what a quick drag passed over", () => {
  /** Drags in long steps on a new engine, and gives the way to ask for more. */
  async function dragged() {
    const file = { guide: "WC-94", frequency: { from: 9e9, to: 11e9, points: 201 } };
    const idle = new Idle();
    const context = { engine: engine.afresh(), whenIdle: (work) => (idle.work = work) };
    const sweepAt = (im, more = {}) =>
      sweepJob({ file: { ...file, flange: { z: [0.02, im] }, ...more }, sampling: "auto", live: true }, context);
    for (const im of [0.3, 1, 2.5, 6]) expect((await sweepAt(im)).largestError).toBeLessThan(1e-3);
    return { idle, sweepAt };
  }

  async function assembliesIn(work) {
    const assemble = vi.spyOn(Solver.prototype, "assemble");
    await work();
    const { length } = assemble.mock.calls;
    assemble.mockRestore();
    return length;
  }

  const assembliesBetween = (sweepAt) =>
    assembliesIn(async () => {
      for (const im of [1.3, 1.7, 3, 4, 5]) await sweepAt(im);
    });

  test("is learned when the worker is idle", async () => {
    const { idle, sweepAt } = await dragged();
    await idle.work({});
    expect(await assembliesBetween(sweepAt)).toBe(0);
  });

  test("is dropped when the method changes", async () => {
    const { idle, sweepAt } = await dragged();
    await sweepAt(6, { modes: ["TE11"] });
    expect(await assembliesIn(() => idle.work({}))).toBe(0);
    await sweepAt(6);
    expect(await assembliesIn(() => idle.work({}))).toBe(0);
    expect(await assembliesBetween(sweepAt)).toBeGreaterThan(0);
  });

  test("gives way to a new job", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const [idle, signals] = [new Idle(), []];
    idle.work = ({ signal }) => signals.push(signal);
    idle.resume();
    await vi.advanceTimersByTimeAsync(100);
    idle.interrupt();
    idle.resume();
    await vi.advanceTimersByTimeAsync(200);
    expect(signals.map(({ aborted }) => aborted)).toEqual([false]);
    idle.interrupt();
    expect(signals[0].aborted).toBe(true);
  });
});
