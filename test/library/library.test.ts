import { describe, expect, test } from "vitest";
import { compare, InputError, map, mapPacked, pattern, readMeasurement, release } from "../../src/index.js";
import { sweep, sweepPacked } from "../../src/index.js";

const SIZED = { guide: { a: "22.86 mm", b: "10.16 mm" }, modes: ["TE10", "TE30"] };
const CASE = { ...SIZED, frequency: ["9 GHz", "10 GHz", "11 GHz"] };
const close = (value) => value.map((part) => expect.closeTo(part, 5));

test("a sweep is its packed form, in plain arrays", async () => {
  const options = { backend: "cpu", matrix: true };
  const [plain, packed] = await Promise.all([sweep(CASE, options), sweepPacked(CASE, options)]);
  expect(JSON.parse(JSON.stringify(plain))).toEqual(plain);
  expect(plain).toMatchObject({ frequency: [9e9, 10e9, 11e9], modes: CASE.modes, solves: 3, warnings: [] });
  expect(plain).not.toHaveProperty("error");
  expect(plain.matrix.flat(3)).toEqual([...packed.matrix]);
  expect(plain.matrix.map((matrix) => matrix[0][0])).toEqual(plain.gamma.map(close));
});

test("a map is [y][x], with axes as text or as objects", async () => {
  const x = { name: "frequency", from: "9 GHz", to: 11e9, points: 3 };
  const plain = await map(SIZED, { x, y: "z.im=0:0.5:2" });
  const row = await sweep({ ...CASE, flange: { z: "0.5j" } });
  expect([plain.x.values, plain.y.values]).toEqual([row.frequency, [0, 0.5]]);
  expect(plain.gamma[1]).toEqual(row.gamma.map(close));
  const packed = await mapPacked(SIZED, {
    x: "frequency=9GHz:11GHz:3",
    y: { name: "z.im", from: 0, to: 0.5, points: 2 },
  });
  expect([...packed.gamma]).toEqual(plain.gamma.flat(2));
});

test("the converged method adds its error to both", async () => {
  const file = { guide: "WR-90", frequency: "10 GHz" };
  const small = expect.closeTo(0, 3);
  expect((await sweep(file)).error).toEqual([small]);
  expect((await map(file, { x: "aspect=2:3:2", y: "ka=4:4:1" })).error).toEqual([[small, small]]);
});

test("work that brings its own frequencies needs none in the case", async () => {
  const { frequency, gamma } = await sweep(CASE);
  const shifted = gamma.map(([re, im]) => [re + 0.03, im - 0.04]);
  const rows = frequency.map((hertz, point) => `${hertz} ${shifted[point].join(" ")}`);
  const bytes = new TextEncoder().encode(["# Hz S RI R 50", ...rows].join("\n"));
  const measured = readMeasurement(bytes.buffer);
  expect(measured).toMatchObject({ frequency, gamma: shifted, impedance: 50, warnings: [] });
  expect(await compare(SIZED, measured)).toMatchObject({ rms: expect.closeTo(0.05, 5), measured: shifted });
  expect((await pattern(SIZED, { frequency: "10 GHz" })).frequency).toBe(1e10);
});

test("a measurement below cutoff is blamed, not a frequency that the case never gave", async () => {
  await expect(compare(SIZED, { frequency: [1e9], gamma: [[0, 0]] })).rejects.toThrow(/^The measurement .*cutoff/);
});

describe("control", () => {
  const long = { ...SIZED, frequency: { from: "9 GHz", to: "11 GHz", points: 200_001 } };

  test("progress rises to 1", async () => {
    const seen = [];
    await sweep(CASE, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });

  test("a signal rejects with its reason, before or during the work, and spares other calls", async () => {
    await expect(sweep(CASE, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    const stop = new AbortController();
    const options = { sampling: "every", signal: stop.signal, onProgress: () => stop.abort("enough") };
    const [stopped, other] = await Promise.allSettled([sweepPacked(long, options), sweep(CASE)]);
    expect([stopped.reason, other.status]).toEqual(["enough", "fulfilled"]);
  });

  test("release lets a call under way finish, and later calls start afresh", async () => {
    const running = sweep(CASE);
    await release();
    expect((await running).gamma).toEqual((await sweep(CASE)).gamma);
  });
});

test.each([
  ["backend", () => sweep(CASE, { backend: "cuda" })],
  ["smapling", () => sweep(CASE, { smapling: "every" })],
  ["matrix", () => sweep(CASE, { matrix: "yes" })],
  ["signal", () => sweep(CASE, { signal: new AbortController() })],
  ["onProgress", () => sweep(CASE, { onProgress: true })],
  ["guide", () => sweep({})],
  ["x", () => map(CASE)],
  ["y.step", () => map(CASE, { x: "z.re=0:1:2", y: { name: "z.im", from: 0, to: 1, step: 1 } })],
  ["x.from", () => map(CASE, { x: { name: "z.re", to: 1, points: 2 }, y: "z.im=0:1:2" })],
  ["measured", () => compare(CASE, "data.s1p")],
  ["measured.frequency.1", () => compare(CASE, { frequency: [1e10, 9e9], gamma: [0, 0] })],
  ["measured.gamma.0", () => compare(CASE, { frequency: [1e10], gamma: [[NaN, 0]] })],
  ["port", async () => readMeasurement("", { port: "first" })],
])("a bad %s rejects with an InputError that names it", async (field, call) => {
  const error = await call().catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.field).toBe(field);
});
