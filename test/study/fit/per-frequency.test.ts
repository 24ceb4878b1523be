import { expect, test } from "vitest";
import { onBand } from "../../../bench/fit-coverage.js";
import { checkCase } from "../../../src/case/check.js";
import { complexAt } from "../../../src/math/complex.js";
import { materialAt } from "../../../src/physics/material.js";
import { curveFit, measure } from "./support.js";

const debye = { epsStatic: 12, epsInfinity: 3, relaxationTime: "15 ps" };

/** Each part's error over its uncertainty. */
function deviations({ frequency, values, uncertainty }, path, material) {
  const wanted = Array.from(frequency, (value) => materialAt(material, value).eps).flat();
  return wanted.map((value, at) => (values[path][at] - value) / uncertainty[path][at]);
}

test("follows a Debye liquid across the band, with uncertainties of the right size", async () => {
  const truth = onBand({ medium: { debye } }, 35);
  const result = await curveFit(onBand({}), await measure(truth), { solve: ["medium.eps"] });
  const found = deviations(result, "medium.eps", checkCase(truth).medium);
  expect(Math.hypot(...found) / Math.sqrt(found.length)).toBeCloseTo(1, 0.25);
  expect(Math.max(...result.uncertainty["medium.eps"])).toBeLessThan(0.1);
  expect(result.warnings).toEqual([]);
  expect(result.reliable).toBe(true);
});

test("keeps to one branch on a slab that has several solutions at each frequency", async () => {
  const slab = (material) => onBand({ layers: [{ thickness: "10 mm", ...material }], medium: "conductor" });
  const truth = slab({ debye: { epsStatic: 5, epsInfinity: 4.4, relaxationTime: "15 ps" } });
  const result = await curveFit(slab({ eps: 15 }), await measure(truth), { solve: ["layers.0.eps"], noise: 1e-3 });
  const found = deviations(result, "layers.0.eps", checkCase(truth).layers[0]);
  expect(Math.max(...found.map(Math.abs))).toBeLessThan(3.5);
  expect(result.reliable).toBe(true);
});

test("marks just the frequency at which no passive value fits", async () => {
  const data = await measure(onBand({ medium: { eps: "4-1j" } }, 9));
  data.gamma.set([-0.2, -0.9], 8);
  const result = await curveFit(onBand({}), data, { solve: ["medium.eps"], noise: 1e-3 });
  const concerns = result.concerns["medium.eps"];
  expect(concerns[4]).toEqual(expect.arrayContaining(["poor-fit", "on-bound"]));
  expect(concerns.toSpliced(4, 1).flat()).toEqual([]);
  expect(complexAt(result.values["medium.eps"], 4)[1]).toBeLessThanOrEqual(0);
  expect(result.warnings).toContain("At 1 of 9 frequencies (10.3 GHz), no value within the bounds fits the data.");
  expect(result.reliable).toBe(false);
});
