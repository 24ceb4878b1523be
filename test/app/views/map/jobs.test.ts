import { afterAll, expect, test } from "vitest";
import { altered } from "../../../../src/app/views/engines.js";
import { mapJob } from "../../../../src/app/views/map/jobs.js";
import { onEdge, sampleAt, sampleNear } from "../../../../src/app/views/map/samples.js";
import { abs, distance, unpack } from "../../../../src/math/complex.js";
import { createEngine } from "../../../../src/engine/create-engine.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
afterAll(() => engine.dispose());

const FILE = { guide: "WR-90", frequency: "10 GHz", tolerance: 0.01 };
const x = { name: "z.re", from: 0.3, to: 1, points: 33 };

async function run(y, onPreview = () => {}, signal = new AbortController().signal) {
  const previews = [];
  let fullSolves = 0;
  const solve = (problem, points, control) => {
    if (problem.method.maxLevel !== 0) fullSolves++;
    return engine.solve(problem, points, control);
  };
  const preview = (partial) => onPreview(previews.push({ ...partial, fullSolves }));
  const context = { engine: altered(engine, { solve }), signal, onProgress() {}, preview };
  const map = await mapJob({ file: FILE, x, y, sampling: "auto" }, context);
  return { map, previews };
}

test("a draft comes before any full solve, claims no accuracy, and is close to the map", async () => {
  const { map, previews } = await run({ name: "z.im", from: 0, to: 1, points: 33 });
  expect(previews[0].fullSolves).toBe(0);
  for (const { error, best } of previews) expect([error, best]).toEqual([undefined, undefined]);
  const point = [0.65, 0.5] as const;
  expect(distance(sampleNear(previews[0], point).gamma, sampleNear(map, point).gamma)).toBeLessThan(0.02);

  const best = sampleAt(map, map.best);
  expect(abs(best.gamma)).toBe(Math.min(...unpack(map.gamma).map(abs)));
  expect([onEdge(map, best), onEdge(map, sampleNear(map, point))]).toEqual([true, false]);
  expect(map.largestError).toBe(Math.max(...map.error));
  expect(sampleNear(map, [0.2, 0.5])).toBeUndefined();
});

test("other axes start from a small grid, and a cancelled draft ends the job", async () => {
  const controller = new AbortController();
  const y = { name: "ka", from: 4, to: 5, points: 33 };
  let drafts = 0;
  const cancel = (count) => controller.abort(new Error(`cancelled after ${(drafts = count)}`));
  await expect(run(y, cancel, controller.signal)).rejects.toThrow("cancelled after 1");
  expect(drafts).toBe(1);
});
