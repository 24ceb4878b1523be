import { expect, test } from "vitest";
import { distance } from "../../src/math/complex.js";
import { runConvergence } from "../../src/study/convergence.js";
import { createEngine } from "../../src/engine/create-engine.js";
import { formulaEngine, wr90 } from "../sampling/support.js";

test("truncation at Z = 0.5j costs what an independent solver found", async () => {
  const engine = await createEngine({ backend: "cpu", threads: 1 });
  const c = wr90({ flange: { z: "-0.5j" }, convention: "physics", modes: ["TE10"] });
  const { converged, truncations, effects } = await runConvergence(c, engine, { frequency: 1e10 });
  expect(distance(converged.gamma, [0.0554, 0.2234])).toBeLessThan(2e-4);
  expect(converged.error).toBeLessThanOrEqual(1e-4);

  const errors = new Map(truncations.map(({ modes, error }) => [modes, error]));
  for (const [modes, error] of [
    [1, 0.078],
    [4, 0.041],
    [15, 0.032],
    [120, 0.019],
  ]) {
    expect(errors.get(modes)).toBeCloseTo(error, 3);
  }
  expect(effects[0].mode).toBe("TM12");
  expect(effects.map(({ mode }) => mode)).toEqual(expect.arrayContaining(["TE14", "TM14"]));
});

test("the sets grow from the incident modes, in any class", async () => {
  const c = wr90({ incident: { TE20: 1, TE10: 0.5 }, frequency: "15 GHz" });
  const { truncations, effects } = await runConvergence(
    c,
    formulaEngine(() => [0, 0]),
  );
  const counts = truncations.map(({ modes }) => modes);
  expect(counts[0]).toBe(2);
  expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
  expect(counts.at(-1)).toBeGreaterThan(100);
  for (const { mode } of effects) expect(mode).toMatch(/^T[EM][0246][0246]$/);
});

test("a frequency under the cutoff is refused", async () => {
  await expect(
    runConvergence(
      wr90({}),
      formulaEngine(() => [0, 0]),
      { frequency: 5e9 },
    ),
  ).rejects.toThrow(/cutoff/);
});
