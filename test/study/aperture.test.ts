import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { abs, add, complexAt, conj, distance, scale, unpack } from "../../src/math/complex.js";
import { runAperture } from "../../src/study/aperture.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { runSweep } from "../../src/study/sweep.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
const caseOf = (overrides) => checkCase({ guide: "WR-90", frequency: "10 GHz", ...overrides });
const gammaOf = async (c) => complexAt((await runSweep(c, engine)).gamma, 0);

test.each(["engineering", "physics"])("one mode gives (1 + Γ) sin(πx/a) along y, in %s", async (convention) => {
  const c = caseOf({ modes: ["TE10"], incident: { TE10: 5 }, convention });
  const { ex, ey, columns } = await runAperture(c, engine);
  const total = add([1, 0], await gammaOf(c));
  const expected = (cell) => scale(total, Math.sin((Math.PI * ((cell % columns) + 0.5)) / columns));
  expect(Math.max(...unpack(ey).map((value, cell) => distance(value, expected(cell))))).toBeLessThan(1e-9);
  expect(Math.max(...unpack(ex).map(abs))).toBe(0);
});

test.each([0, "0.5j"])("the converged field at Z = %s rises to the rim without ringing, and holds Γ", async (z) => {
  const c = caseOf({ flange: { z } });
  const { ey, columns, rows } = await runAperture(c, engine);
  const centreLine = Array.from({ length: (rows + 1) / 2 }, (_, row) =>
    abs(complexAt(ey, row * columns + (columns - 1) / 2)),
  );
  expect(centreLine).toEqual(centreLine.toSorted((a, b) => b - a));
  expect(centreLine[0]).toBeGreaterThan(2 * centreLine.at(-1));
  const weight = (cell) => (2 * Math.sin((Math.PI * ((cell % columns) + 0.5)) / columns)) / (columns * rows);
  const projection = unpack(ey).reduce((sum, value, cell) => add(sum, scale(value, weight(cell))), [-1, 0]);
  expect(distance(projection, await gammaOf(c))).toBeLessThan(1e-3);
});

test("turning the guide by a quarter turns the picture", async () => {
  const wide = await runAperture(caseOf({ guide: { a: 0.02, b: 0.01 }, tolerance: 1e-4 }), engine);
  const turned = { guide: { a: 0.01, b: 0.02 }, incident: { TE01: 1 }, tolerance: 1e-4, convention: "physics" };
  const tall = await runAperture(caseOf(turned), engine);
  expect([tall.columns, tall.rows]).toEqual([wide.rows, wide.columns]);
  const mirrored = (cell) =>
    scale(conj(complexAt(tall.ex, (cell % wide.columns) * wide.rows + Math.floor(cell / wide.columns))), -1);
  expect(Math.max(...unpack(wide.ey).map((value, cell) => distance(value, mirrored(cell))))).toBeLessThan(5e-3);
});

test("a lossy medium has a picture, at any frequency above cutoff", async () => {
  const c = caseOf({ medium: { eps: "10-5j" }, modes: ["TE10", "TM12"] });
  expect(await runAperture(c, engine, { frequency: 9e9 })).toMatchObject({ frequency: 9e9, warnings: [] });
  await expect(runAperture(c, engine, { frequency: 1e9 })).rejects.toThrow(/cutoff/);
});
