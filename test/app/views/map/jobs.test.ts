import { afterAll, expect, test } from "vitest";
import { mapJob } from "../../../../src/app/views/map/jobs.js";
import { verifiedShare } from "../../../../src/app/views/map/picture.js";
import { onEdge, sampleAt, sampleNear } from "../../../../src/app/views/map/samples.js";
import { abs, add, distance, div, ONE, sqrt, unpack } from "../../../../src/math/complex.js";
import { createEngine } from "../../../../src/engine/create-engine.js";
import { formulaEngine } from "../../../sampling/support.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
afterAll(() => engine.dispose());

const FILE = { guide: "WR-90", frequency: "10 GHz", modes: ["TE10", "TE30", "TE12", "TM12"] };
const x = { name: "z.re", from: 0.05, to: 2, points: 129 };
const y = { name: "z.im", from: -3, to: 3, points: 129 };

async function run(onPreview = () => {}, signal = new AbortController().signal) {
  const previews = [];
  const preview = (partial) => onPreview(previews.push(partial));
  const context = { engine, signal, onProgress() {}, preview };
  const map = await mapJob({ file: FILE, x, y, sampling: "auto" }, context);
  return { map, previews };
}

test("a preview claims no accuracy, and is close to the map", async () => {
  const { map, previews } = await run();
  for (const { error, best } of previews) expect([error, best]).toEqual([undefined, undefined]);
  const point = [0.65, 0.5] as const;
  expect(distance(sampleNear(previews[0], point).gamma, sampleNear(map, point).gamma)).toBeLessThan(0.02);

  const best = sampleAt(map, map.best);
  expect(abs(best.gamma)).toBe(Math.min(...unpack(map.gamma).map(abs)));
  expect([onEdge(map, sampleNear(map, [2, 0.5])), onEdge(map, sampleNear(map, point))]).toEqual([true, false]);
  expect(sampleNear(map, [0.01, 0.5])).toBeUndefined();
});

test("a converged preview is read with an error only where it is verified", async () => {
  const file = { guide: "WR-90", frequency: "10 GHz" };
  const engine = formulaEngine(({ flange }) => div(ONE, add([2, 0], sqrt(add(flange, [0, 1])))));
  const previews = [];
  await mapJob({ file, x, y, sampling: "auto" }, { engine, preview: (partial) => previews.push(partial) });
  const partial = previews.find((preview) => verifiedShare(preview) > 0.5);
  expect([verifiedShare(partial) < 1, partial.best, partial.largestError]).toEqual([true, undefined, undefined]);
  expect(partial.verified.map((_, at) => sampleAt(partial, at).error !== undefined)).toEqual(partial.verified);
});

test("a converged map gives its largest error", async () => {
  const file = { guide: "WR-90", frequency: "10 GHz", tolerance: 0.01 };
  const map = await mapJob({ file, x: { ...x, from: 1, points: 2 }, y: { ...y, from: 0, points: 2 } }, { engine });
  expect(map.largestError).toBe(Math.max(...map.error));
});

test("a job that is cancelled at its first preview sends no other", async () => {
  const controller = new AbortController();
  let previews = 0;
  const cancel = (count) => controller.abort(new Error(`cancelled after ${(previews = count)}`));
  await expect(run(cancel, controller.signal)).rejects.toThrow("cancelled after 1");
  expect(previews).toBe(1);
});
