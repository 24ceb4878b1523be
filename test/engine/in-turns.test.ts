// The choice of device under `auto`, on made-up devices and a clock that only they move.
import { describe, expect, it } from "vitest";
import { inTurns } from "../../src/engine/in-turns.js";
import { Timings } from "../../src/engine/timings.js";
import { between, forAll, logBetween } from "../support/physics.js";
import { handClock } from "../support/clock.js";

const CPU = (count) => 1e-5 * count;

/** `gpu` gives the seconds for a number of items, and `start` when it opens. */
function machine({ gpu, cpu = CPU, start = 0 }) {
  const [clock, timings] = [handClock(), new Timings()];
  /** Does one piece, and gives its time and the share of its items that the GPU did. */
  async function work(count, kind = "sums", control = {}) {
    const before = clock.now();
    const rivals = {
      gpuReady: () => clock.now() >= start,
      async run(backend, first, end, { signal, onProgress }) {
        clock.pass({ cpu, gpu }[backend](end - first, kind), signal);
        onProgress?.(1);
        return { backend, first, end };
      },
    };
    const parts = await inTurns({ kind, count, unit: 1, least: 1000 }, rivals, timings, clock, control);
    expect([0, ...parts.map(({ end }) => end)]).toEqual([...parts.map(({ first }) => first), count]);
    const onGpu = parts.reduce((sum, { backend, first, end }) => sum + (backend === "gpu" ? end - first : 0), 0);
    return { seconds: clock.now() - before, onGpu: onGpu / count };
  }
  async function repeat(times, ...piece) {
    const runs = [];
    while (runs.length < times) runs.push(await work(...piece));
    return runs;
  }
  return { work, repeat };
}

const total = (runs) => runs.reduce((sum, { seconds }) => sum + seconds, 0);
const quick = (count) => 0.004 + 2e-7 * count;

describe("with a quick adapter", () => {
  it("large pieces move to it, and small ones stay on the CPU", async () => {
    const { work, repeat } = machine({ gpu: quick });
    expect((await work(2e6)).seconds).toBeLessThan(CPU(2e6) / 8);
    expect((await work(50_000)).onGpu).toBeGreaterThan(0.9);
    const small = await repeat(200, 100);
    expect(small.filter(({ onGpu }) => onGpu > 0).length).toBeLessThan(10);
  });

  it("each kind of work goes its own way", async () => {
    const { repeat } = machine({ gpu: (count, kind) => (kind === "sums" ? quick(count) : 5 * CPU(count)) });
    const [sums, solves] = [await repeat(20, 1e5, "sums"), await repeat(20, 1e5, "solves")];
    expect(sums.at(-1).onGpu).toBeGreaterThan(0.9);
    expect(solves.at(-1).onGpu).toBeLessThan(0.1);
  });

  it("a first run that makes tables does not count against it for long", async () => {
    let runs = 0;
    const { repeat } = machine({ gpu: (count) => quick(count) + (runs++ < 2 ? 0.9 : 0) });
    expect((await repeat(40, 1e5)).at(-1).onGpu).toBeGreaterThan(0.9);
  });

  it("round trips of 100 ms keep all but long work on the CPU", async () => {
    const { repeat } = machine({ gpu: (count) => 0.1 + 2e-7 * count });
    expect((await repeat(30, 1e5)).at(-1).onGpu).toBeGreaterThan(0.9);
    expect(total(await repeat(300, 2000))).toBeLessThan(1.1 * 300 * CPU(2000));
  });
});

describe("with a late adapter", () => {
  it("nothing waits for it, and the piece under way moves to it once it is there", async () => {
    const { work } = machine({ gpu: quick, start: 5 });
    expect(await work(2000)).toEqual({ seconds: CPU(2000), onGpu: 0 });
    expect((await work(5e6)).seconds).toBeLessThan(5 + CPU(5e6) / 10);
  });
});

describe("with a slow adapter", () => {
  it("trials lose at most a tenth of the time and one overdue run, whatever its speed", () =>
    forAll([logBetween(1e-3, 30), logBetween(1, 1e3), between(2, 6)], 60, async (latency, factor, power) => {
      const { repeat } = machine({ gpu: (count) => latency + factor * CPU(count) });
      const count = Math.round(10 ** power);
      expect(total(await repeat(50, count))).toBeLessThan(1.1 * 50 * CPU(count) + 0.8);
    }));

  it("trials die away", async () => {
    const { repeat } = machine({ gpu: (count) => 10 * CPU(count) });
    await repeat(100, 1e5);
    expect(total(await repeat(200, 1e5))).toBeLessThan(1.02 * 200 * CPU(1e5));
  });

  it("short work never tries it", async () => {
    const { repeat } = machine({ gpu: () => expect.unreachable() });
    expect(total(await repeat(5, 2000))).toBeCloseTo(5 * CPU(2000), 12);
  });

  it("one that never answers is stopped, and the CPU does its share", async () => {
    const { work } = machine({ gpu: () => Infinity });
    const { seconds, onGpu } = await work(1e6);
    expect(onGpu).toBe(0);
    expect(seconds).toBeLessThan(1.15 * CPU(1e6));
  });

  it("one that only seemed quicker, beside a cold CPU, loses its lead", async () => {
    let runs = 0;
    const { repeat } = machine({ gpu: (count) => 3 * CPU(count), cpu: (count) => CPU(count) * (runs++ < 3 ? 8 : 1) });
    expect((await repeat(30, 1e5)).at(-1).onGpu).toBeLessThan(0.1);
  });
});

it("a piece that is cancelled between its turns ends with the caller's reason", async () => {
  const controller = new AbortController();
  const onProgress = (share) => share > 0.2 && controller.abort(new Error("stop"));
  await expect(machine({ gpu: quick }).work(1e6, "sums", { signal: controller.signal, onProgress })).rejects.toThrow(
    "stop",
  );
});
