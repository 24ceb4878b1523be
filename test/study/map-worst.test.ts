import { expect, test } from "vitest";
import { createEngine } from "../../src/engine/create-engine.js";
import { abs, complexAt, unpack } from "../../src/math/complex.js";
import { parseAxis } from "../../src/study/map-axis.js";
import { runMap, runScan } from "../../src/study/map.js";
import { runSweep } from "../../src/study/sweep.js";
import { band, formulaEngine, FOUR_MODES, largestGap, wr90 } from "../sampling/support.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const stack = (gap, eps, rest = {}) =>
  wr90({ layers: [{ thickness: gap }, { thickness: "2 mm", eps }], modes: FOUR_MODES, frequency: band(101), ...rest });
const [x, y] = ["layers.0.thickness=0:20mm:5", "layers.1.eps.re=2:8:3"].map((axis) => parseAxis(axis));

test("each pixel is the worst point of its own sweep, in the case's convention", async () => {
  const rest = { convention: "physics", frequency: ["12 GHz", "9 GHz", "10 GHz", "9 GHz"] };
  const map = await runMap(stack(0, 1, rest), engine, { x, y, worst: true });
  for (let pixel = 0; pixel < 15; pixel++) {
    const sweep = await runSweep(stack(map.x.values[pixel % 5], map.y.values[Math.floor(pixel / 5)], rest), engine);
    const sizes = unpack(sweep.gamma).map(abs);
    const at = sizes.indexOf(Math.max(...sizes));
    expect([map.worst[pixel], map.worstFrequency[pixel]]).toEqual([expect.closeTo(sizes[at], 9), sweep.frequency[at]]);
    expect(complexAt(map.gamma, pixel)).toEqual(complexAt(sweep.gamma, at).map((part) => expect.closeTo(part, 9)));
  }
});

test("auto skips frequencies, and loses no more than it allows", async () => {
  const [auto, every] = await Promise.all(
    ["auto", "every"].map((sampling) => runMap(stack(0, 1), engine, { x, y, worst: true, sampling })),
  );
  expect([every.solves, auto.solves < every.solves / 1.5]).toEqual([15 * 101, true]);
  auto.worst.forEach((worst, pixel) => expect(Math.abs(every.worst[pixel] - worst)).toBeLessThan(1e-4));
});

test("the error covers a peak among the skipped frequencies", async () => {
  const hill = formulaEngine(({ k, flange }) => [0.5 - 0.01 * (k - 4.2 - flange[0]) ** 2, 0]);
  const scan = await runScan(wr90({ frequency: band(1001) }), hill, { x: parseAxis("z.re=0:1:5"), worst: true });
  expect(scan.solves).toBeLessThan(200);
  scan.worst.forEach((worst, at) => expect(0.5 - worst).toBeLessThanOrEqual(scan.error[at]));
  expect(Math.max(...scan.error)).toBeLessThan(1e-3);
});

test("a scan is a row of the map, and along frequency it is the sweep", async () => {
  const axis = parseAxis("layers.0.thickness=0:20mm:300");
  const scan = await runScan(stack(0, 4), engine, { x: axis });
  const row = await runMap(stack(0, 1), engine, { x: axis, y: parseAxis("layers.1.eps.re=4:4:1"), sampling: "every" });
  expect([largestGap(scan.gamma, row.gamma) < 6e-7, scan.solves < 150]).toEqual([true, true]);
  const along = await runScan(stack(0, 4), engine, { x: parseAxis("frequency=8.2GHz:12.4GHz:101") });
  expect(largestGap(along.gamma, (await runSweep(stack(0, 4), engine)).gamma)).toBeLessThan(2e-6);
});

test("the worst refuses an axis of frequency, and axes that fail anywhere in the band", async () => {
  const refusal = (axis) => expect(runScan(stack(0, 1), engine, { x: parseAxis(axis), worst: true })).rejects;
  await refusal("ka=4:5:3").toThrow(/^worst: .*ka cannot be an axis/);
  await refusal("guide.a=17mm:20mm:3").toThrow(/cut.*The axis reaches this at guide.a = 17 mm/);
});
