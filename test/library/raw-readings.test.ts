import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, readMeasurement } from "../../src/index.js";

const text = (name) => readFileSync(`examples/synthetic-probe/${name}`, "utf8");

test("raw readings may exceed 1 without a warning", async () => {
  const [short, air, water, sample] = await Promise.all(
    ["short", "air", "water", "sample"].map((name) => readMeasurement(text(`${name}.s1p`))),
  );
  expect(short.warnings.join()).toMatch(/more than a passive load/);
  const file = { ...JSON.parse(text("probe.json")), medium: "methanol" };
  const options = { standards: { short, air, water }, temperature: 25, band: ["5 GHz", "8 GHz"], backend: "cpu" };
  const { rms, warnings } = await compare(file, sample, options);
  expect(rms).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});
