/** Auto sampling on formulas that are built to trip it. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { abs, add, complexAt, distance, div, polar, sqrt, sub, ONE } from "../../src/math/complex.js";
import { rimResonates } from "../../src/physics/medium.js";
import { parseAxis } from "../../src/study/map-axis.js";
import { runMap } from "../../src/study/map.js";
import { runSweep } from "../../src/study/sweep.js";
import { band, formulaEngine, largestGap, wr90 } from "./support.js";

const background = ({ k }) => polar(1 / k, k);
const noise = (seed) => polar(1, 1e5 * Math.sin(1e4 * seed));

/** Runs both samplings, and checks that every point is within its error and that every solve is counted. */
async function checked(run, engine, truth = engine) {
  const auto = await run(engine, "auto");
  expect(auto.solves).toBe(engine.calls.reduce((sum, { count }) => sum + count, 0));
  expect(largestGap(auto.gamma, (await run(truth, "every")).gamma, auto.error)).toBeLessThan(1);
  return auto;
}
const sweepOf = (file) => (engine, sampling) => runSweep(wr90(file), engine, { sampling });
const mapOf = (file, x, y) => (engine, sampling) =>
  runMap(wr90(file), engine, { x: parseAxis(x), y: parseAxis(y), sampling });

test("a resonance as narrow as the step between points is found from its tails", async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 3930, max: 5930 }), fc.integer({ min: 2, max: 100 }), async (centre, width) => {
      const pole = [centre / 1000 + 1e-4, width * 1e-4];
      const engine = formulaEngine((point) => add(background(point), div([pole[1], 0], sub([point.k, 0], pole))));
      expect((await checked(sweepOf({ frequency: band(5001) }), engine)).solves).toBeLessThan(80);
    }),
    { seed: 2, numRuns: 25 },
  );
});

test("a thick layer's ripple cannot hide between the first samples", async () => {
  // The echo is loud in one short stretch only.
  const echo = ({ k, layers }) => polar(0.1 * Math.exp(-(((k - 4.5) / 0.02) ** 2)), 4 * k * layers[0].thickness);
  const engine = formulaEngine((point) => add(background(point), echo(point)));
  const { solves } = await checked(sweepOf({ layers: [{ thickness: 0.5, eps: 4 }], frequency: band(5001) }), engine);
  expect(solves).toBeLessThan(500);
});

test("a cutoff's branch point costs few solves", async () => {
  const engine = formulaEngine(({ k }) => div(ONE, add([3, 0], sqrt([(3 * Math.PI) ** 2 - k * k, 0]))));
  const { solves } = await checked(sweepOf({ ka: { from: 8, to: 11, points: 20_001 } }), engine);
  expect(solves).toBeLessThanOrEqual(24);
});

test("the knots of a flange's table cost few solves", async () => {
  const table = [8e9, 9.1e9, 11e9, 13e9].map((frequency, row) => ({ frequency, z: [0.2, row % 2] }));
  const engine = formulaEngine(({ flange }) => div(flange, add(ONE, flange)));
  const { solves } = await checked(sweepOf({ flange: { table }, frequency: band(20_001) }), engine);
  expect(solves).toBeLessThanOrEqual(36);
});

test("a jump that nothing foretells is traced to the very point", async () => {
  const engine = formulaEngine((point) => add(background(point), [point.k > 4.71 ? 0.01 : 0, 0]));
  expect((await checked(sweepOf({ frequency: band(20_001) }), engine)).solves).toBeLessThan(200);
});

test("where nothing can be verified, every point is solved, once", async () => {
  const engine = formulaEngine(({ k }) => noise(k));
  expect((await checked(sweepOf({ frequency: band(400) }), engine)).solves).toBe(400);
});

test.each([
  ["engineering", "z.re=0:2:60", "z.im=3:-3:70"],
  ["engineering", "z.im=-3:3:70", "z.re=0:2:60"],
  ["physics", "z.re=2:0:60", "z.im=-3:3:70"],
  ["physics", "z.im=-3:3:70", "z.re=0:2:60"],
])("the plane of one complex value is one function: %s, %s by %s", async (convention, x, y) => {
  const engine = formulaEngine(({ flange }) => div(flange, add([1, 0], flange)));
  expect((await checked(mapOf({ convention }, x, y), engine)).solves).toBeLessThan(80);
});

test("an edge where the solver scatters gets honest errors and a warning, and stays at the edge", async () => {
  const exact = ({ flange }) => div(ONE, add([2, 0], sqrt(flange)));
  const scatter = ({ flange }) => (rimResonates(flange) ? 1e-3 * (1 - (20 * flange[0]) / abs(flange)) : 0);
  const engine = formulaEngine(
    (point) => add(exact(point), polar(scatter(point), 1e5 * Math.sin(1e4 * abs(point.flange)))),
    ({ flange }) => (rimResonates(flange) ? 3e-3 : 1e-4),
  );
  const map = await checked(mapOf({}, "z.re=0:2:256", "z.im=-3:3:256"), engine, formulaEngine(exact));
  expect(map.solves).toBeLessThan(300);
  expect(map.warnings).toEqual([expect.stringMatching(/not met at .* z\.re = .* capacitive flange/)]);
  const calm = map.error.filter((_, at) => !rimResonates([map.x.values[at % 256], map.y.values[at >> 8]]));
  expect(calm.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(1e-3);
});

test("a resonance that moves across any other map is followed", async () => {
  const engine = formulaEngine(({ k, layers }) => div([0.02, 0], [k * layers[0].thickness - 1.5, 0.02]));
  const file = { layers: [{ thickness: "5 mm", eps: 2 }] };
  const map = await checked(mapOf(file, "frequency=8.2GHz:12.4GHz:150", "layers.0.thickness=1mm:12mm:130"), engine);
  expect(map.solves).toBeLessThan(400);
});

test.each([
  ["smooth", ({ k, layers }) => polar(1 / k, k * layers[0].thickness)],
  ["crossed by a resonance", ({ k, layers }) => div([0.01, 0], [k * layers[0].thickness - 1.5, 0.01])],
  [
    "stepped across its lines",
    ({ k, layers }) => [1 / k + (k > 4.71 ? 1e-3 : 0), layers[0].thickness > 0.3 ? 1e-3 : 0],
  ],
  ["kinked", ({ k, layers }) => [Math.abs(k - 5.1) / 10, Math.abs(layers[0].thickness - 0.21)]],
])("the lines between the first ones of a large map are within their error: %s", async (_, gammaOf) => {
  const file = { layers: [{ thickness: "5 mm", eps: 2 }] };
  const run = mapOf(file, "frequency=8.2GHz:12.4GHz:403", "layers.0.thickness=1mm:12mm:390");
  expect((await checked(run, formulaEngine(gammaOf))).solves).toBeLessThan(3000);
});

test.each([
  ["a plane", {}, "z.re=0:2:129", "z.im=-3:3:129"],
  ["woven lines", { layers: [{ thickness: "5 mm", eps: 2 }] }, "z.im=-1.5:-1:129", "layers.0.thickness=1mm:9mm:129"],
])("a preview gives an error only where it is verified, and keeps to it: %s", async (_, file, x, y) => {
  const engine = formulaEngine(({ flange, layers }) =>
    div(ONE, add([2, 0], sqrt(add(flange, [0.02, 1 + (layers[0]?.thickness ?? 0)])))),
  );
  const [previews, axes] = [[], { x: parseAxis(x), y: parseAxis(y) }];
  await runMap(wr90(file), engine, { ...axes, onPreview: (preview) => previews.push(preview) });
  const exact = await runMap(wr90(file), engine, { ...axes, sampling: "every" });
  const shares = previews.map(({ gamma, error, verified, ...shown }) => {
    const [columns, rows] = ["x", "y"].map((axis) => shown[axis].values.map((at) => exact[axis].values.indexOf(at)));
    const wrong = verified.filter((known, at) => {
      const index = 129 * rows[Math.floor(at / columns.length)] + columns[at % columns.length];
      const miss = distance(complexAt(gamma, at), complexAt(exact.gamma, index));
      return known ? !(miss <= error[at] && error[at] <= 1e-3) : error[at] !== Infinity;
    });
    expect(wrong.length).toBe(0);
    return verified.filter(Boolean).length / verified.length;
  });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] < shares.at(-1), shares.at(-1) > 0.8]).toEqual([true, true]);
});

test("previews are coarse and come before the result; progress rises to 1", async () => {
  const engine = formulaEngine(({ flange }) => div(ONE, add([2, 0], sqrt(flange))));
  const [previews, progress] = [[], []];
  const map = await runMap(wr90({ convention: "physics" }), engine, {
    x: parseAxis("z.re=0:2:257"),
    y: parseAxis("z.im=-3:3:257"),
    onPreview: (preview) => previews.push(preview),
    onProgress: (fraction) => progress.push(fraction),
  });
  expect(previews[0].solves).toBeLessThan(map.solves);
  expect(previews[0].x.values).toEqual(map.x.values.filter((_, at) => at % 2 === 0));
  const shown = map.gamma.filter((_, at) => ((at >> 1) % 257) % 2 === 0 && Math.floor((at >> 1) / 257) % 2 === 0);
  expect(largestGap(previews[0].gamma, shown)).toBeLessThan(0.1);
  expect(largestGap(previews.at(-1).gamma, shown)).toBeLessThan(1e-3);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
});

test("a sweep starts again when the engine takes back its earlier answers", async () => {
  const engine = formulaEngine((point) => add(background(point), [engine.calls.length === 1 ? 0.01 : 0, 0]));
  const { solve } = engine;
  engine.solve = async (...work) => ({ ...(await solve(...work)), retracted: engine.calls.length === 2 });
  const run = sweepOf({ frequency: band(70_000) });
  const truth = await run(formulaEngine(background), "every");
  expect(largestGap((await run(engine, "every")).gamma, truth.gamma)).toBe(0);
});
