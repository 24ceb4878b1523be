import { afterEach, beforeEach, expect, test, vi } from "vitest";

// The page's settings are read from storage as they are imported.
vi.stubGlobal("localStorage", { getItem: () => null });
const { Job } = await import("../../../src/app/worker/job.svelte.js");
vi.unstubAllGlobals();

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const HOUR = 3_600_000;

/** A job whose worker takes each request's `ms` to give it back as the result. */
function jobOnFakeWorker() {
  const [running, finished] = [new Set(), []];
  const call = (_, request, signal) =>
    new Promise((resolve) => {
      running.add(request);
      const timer = setTimeout(() => {
        running.delete(request);
        finished.push(request);
        resolve({ result: request });
      }, request.ms);
      signal.addEventListener("abort", () => {
        running.delete(request);
        clearTimeout(timer);
        resolve({ failure: { message: "aborted" } });
      });
    });
  return { job: new Job("sweep", call), running, finished };
}

async function drag(job, { steps, pace, ms }) {
  for (let step = 0; step < steps; step++) {
    void job.run({ step, ms });
    await wait(pace);
  }
}

const PACES = [16, 130, 500, 3000];

test.each(PACES.flatMap((pace) => [50, 450, 2500, 20_000].map((ms) => [pace, ms])))(
  "steps %i ms apart that take %i ms each keep showing results, and end on the last",
  async (pace, ms) => {
    const { job, finished } = jobOnFakeWorker();
    const steps = Math.ceil((20 * Math.max(pace, ms)) / pace);
    await drag(job, { steps, pace, ms });
    expect(finished.length).toBeGreaterThanOrEqual(15);
    expect(job.result).toEqual(finished.at(-1));
    await wait(2 * ms + 200);
    expect([job.result.step, job.running, job.lagging]).toEqual([steps - 1, false, false]);
  },
);

test.each([0, 100, 60_000])("an edit %i ms into a mistaken long job takes over within 0.4 s", async (delay) => {
  const { job, running } = jobOnFakeWorker();
  // What a slow drag was allowed before has no bearing.
  await drag(job, { steps: 100, pace: 200, ms: 5000 });
  await wait(10_000);
  void job.run({ ms: HOUR });
  await wait(delay);
  void job.run({ ms: 10 });
  await wait(Math.max(0, 400 - delay) + 10);
  expect([job.result, running.size]).toEqual([{ ms: 10 }, 0]);
});

test("a second mistake holds up its correction for under a second", async () => {
  const { job } = jobOnFakeWorker();
  await drag(job, { steps: 1, pace: 60_000, ms: HOUR });
  await drag(job, { steps: 1, pace: 0, ms: 2 * HOUR });
  void job.run({ ms: 10 });
  await wait(810);
  expect(job.result).toEqual({ ms: 10 });
});

test("no step of a drag runs beside or after a change of method", async () => {
  const { job, running, finished } = jobOnFakeWorker();
  await drag(job, { steps: 10, pace: 16, ms: HOUR });
  const modal = { modes: ["TE10"], ms: 100 };
  void job.run(modal);
  await wait(300);
  expect([...running]).toEqual([modal]);
  await wait(2 * HOUR);
  expect([finished, running.size]).toEqual([[modal], 0]);
});
