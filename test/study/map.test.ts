import { expect, test } from "vitest";
import { createEngine } from "../../src/engine/create-engine.js";
import { complexAt, distance } from "../../src/math/complex.js";
import { parseAxis } from "../../src/study/map-axis.js";
import { runMap } from "../../src/study/map.js";
import { runSweep } from "../../src/study/sweep.js";
import { formulaEngine, largestGap, wr90, FOUR_MODES } from "../sampling/support.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const mapOf = (file, x, y, sampling?, on = engine) =>
  runMap(wr90(file), on, { x: parseAxis(x), y: parseAxis(y), sampling });
const onMetal = { layers: [{ thickness: "5 mm", eps: "4-0.1j" }], medium: "conductor" };

test.each([
  [{}, "z.re=0:1:3", "z.im=-1:2:2", { flange: { z: "0.5+2j" }, frequency: "10.3 GHz" }],
  [
    { convention: "physics" },
    "medium.eps.im=0:2:3",
    "medium.eps.re=1:4:2",
    { medium: { eps: "4+1j" }, frequency: 1.03e10 },
  ],
  [{}, "aspect=2:3:3", "ka=4:5:2", { guide: { a: 1, b: 0.4 }, ka: 5 }],
  [{}, "ka=4:6:3", "guide.a=20mm:25.4mm:2", { guide: { a: 1, b: 0.4 }, ka: 5 }],
  [onMetal, "frequency=9GHz:11GHz:3", "layers.0.thickness=1mm:5mm:2", { frequency: 1e10 }],
])("in %j over %s by %s, the middle of the second row is its own case", async (file, x, y, pixel) => {
  const map = await mapOf({ modes: FOUR_MODES, ...file }, x, y);
  const { gamma } = await runSweep(wr90({ modes: FOUR_MODES, ...file, ...pixel }), engine);
  expect(distance(complexAt(map.gamma, 4), complexAt(gamma, 0))).toBeLessThan(1e-9);
  expect(map.solves).toBe(6);
});

test.each([
  [{}, "z.re=0:2:80", "z.im=-3:3:80", 250],
  [onMetal, "layers.0.eps.im=-2:0:60", "layers.0.eps.re=1:10:80", 150],
  [{ flange: { z: 0.3 } }, "z.im=-2:2:70", "frequency=8.2GHz:22GHz:90", 3000],
  [onMetal, "frequency=8.2GHz:12.4GHz:80", "layers.0.thickness=1mm:10mm:80", 3000],
  [{}, "medium.eps.re=1:9:500", "z.re=0:1:3", 100],
  [{}, "z.re=0.5:0.5:1", "z.im=-3:3:500", 60],
])("auto keeps the modal method's accuracy in %j over %s by %s", async (file, x, y, mostSolves) => {
  const auto = await mapOf({ modes: FOUR_MODES, ...file }, x, y);
  const every = await mapOf({ modes: FOUR_MODES, ...file }, x, y, "every");
  expect(largestGap(auto.gamma, every.gamma)).toBeLessThan(6e-7);
  expect(auto.solves).toBeLessThan(mostSolves);
});

test("points that share a shape are solved together, whichever axis sets it", async () => {
  for (const axes of [
    ["aspect=1:3:5", "z.re=0:1:40"],
    ["guide.a=20mm:30mm:40", "aspect=1:3:5"],
  ]) {
    const counting = formulaEngine(() => [0, 0]);
    await mapOf({}, axes[0], axes[1], "every", counting);
    expect(counting.calls.map(({ count }) => count)).toEqual([40, 40, 40, 40, 40]);
  }
});

test.each([[undefined], [FOUR_MODES]])("auto interpolates between shapes, with modes %j", async (modes) => {
  const shaped = formulaEngine(({ flange }, { shape: { ratio: height } }) => [1 / (1 + height), flange[0] * height]);
  const run = (sampling) => mapOf({ modes }, "aspect=1.5:3:100", "z.re=0:1:40", sampling, shaped);
  const auto = await run("auto");
  expect(new Set(shaped.calls.map(({ height }) => height)).size).toBeLessThan(15);
  expect(largestGap(auto.gamma, (await run("every")).gamma)).toBeLessThan(6e-7);
});

test("the converged impedance plane takes at most 300 solves, and its errors hold", async () => {
  const map = await mapOf({ frequency: 1e10 }, "z.re=0.02:2:512", "z.im=-3:3:512");
  expect(map.solves).toBeLessThanOrEqual(300);
  expect(map.error.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(1e-3);
  for (const [column, row] of [
    [0, 250],
    [3, 131],
    [45, 7],
    [300, 400],
  ]) {
    const z = [map.x.values[column], map.y.values[row]];
    const { gamma } = await runSweep(wr90({ flange: { z }, frequency: 1e10, tolerance: 1e-4 }), engine);
    const index = 512 * row + column;
    expect(distance(complexAt(map.gamma, index), complexAt(gamma, 0))).toBeLessThan(map.error[index]);
  }
});
