import { afterAll, expect, test } from "vitest";
import { sweepJob } from "../../../../src/app/views/sweep/jobs.js";
import { stagesOf } from "../../../../src/app/views/sweep/stages.js";
import { checkCase } from "../../../../src/case/check.js";
import { abs, complexAt, distance, unpack } from "../../../../src/math/complex.js";
import { createEngine } from "../../../../src/engine/create-engine.js";

const engine = await createEngine({ backend: "cpu", threads: 1 });
afterAll(() => engine.dispose());

const frequency = { from: "8.2 GHz", to: "12.4 GHz", points: 2001 };

test.each([
  ["an impedance flange", { flange: { z: "0.1+0.5j" } }],
  ["a slab on metal", { layers: [{ thickness: "3 mm", eps: "7-0.7j" }], medium: "conductor" }],
])("the preview of %s has the shape of the full sweep, and claims no accuracy", async (_, rest) => {
  const file = { guide: "WR-90", frequency, ...rest };
  const [coarse, fine] = await Promise.all(
    stagesOf(file, checkCase(file), "auto").map((stage) => sweepJob(stage, { engine })),
  );
  expect(coarse.error).toBeUndefined();
  expect(coarse.solves).toBeLessThan(30);

  const stride = (fine.frequency.length - 1) / (coarse.frequency.length - 1);
  const points = unpack(coarse.gamma);
  const offsets = points.map((gamma, at) => distance(gamma, complexAt(fine.gamma, stride * at)));
  expect(Math.max(...offsets)).toBeLessThan(0.01);
  // A kink would look like a resonance.
  const sizes = points.map(abs);
  const bends = sizes.slice(2).map((size, at) => Math.abs(size - 2 * sizes[at + 1] + sizes[at]));
  expect(Math.max(...bends)).toBeLessThan(2e-3);
});
