import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { surfaceError } from "../../src/case/warnings/flange.js";
import { compare, fit, map, optimize, pattern, predict, scan, sweep } from "../../src/index.js";
import { distance, ONE } from "../../src/math/complex.js";
import surfaces from "../reference/surfaces.json";

const backend = "cpu";

test("the warning tells where the model leaves a full-wave solution of the real surface, and by how much", async () => {
  const results = [];
  for (const { name, case: file, expected } of surfaces) {
    const { gamma, frequency, warnings } = await sweep(file, { backend });
    const unit = file.guide.innerDiameter ? Math.min(1, distance(gamma[0], ONE)) : 1;
    results.push({
      name,
      error: distance(gamma[0], expected.gamma[0]) / unit,
      estimate: surfaceError(checkCase(file), frequency[0]),
      warned: warnings.some((text) => /^flange.*Γ may be off/.test(text)),
      ringedLine: file.guide.innerDiameter && file.flange.corrugations,
    });
  }
  const warned = results.filter((result) => result.warned);
  expect(results.filter(({ warned, error }) => !warned && error > 0.013)).toEqual([]);
  expect(warned.filter(({ error, estimate }) => error > 2 * estimate || error < 0.003)).toEqual([]);
  expect(warned.filter(({ error }) => error < 0.005).length).toBeLessThanOrEqual(5);
  expect(results.filter(({ ringedLine, error }) => ringedLine && error > 1e-3)).toEqual([]);
  expect(warned).toHaveLength(90);
});

const COATING = [expect.stringMatching(/^flange.coating: .* may be off/)];
const ofFlange = ({ warnings }) => warnings.filter((text) => text.startsWith("flange."));
const QUICK = { guide: "WR-90", frequency: ["9 GHz", "10 GHz", "11 GHz"], modes: ["TE10"] };
const [THIN, THICK] = ["0.02 mm", "2 mm"].map((thickness) => ({
  ...QUICK,
  flange: { coating: { thickness, eps: 2.1 } },
}));
const PATH = "flange.coating.thickness";

test("maps, scans and patterns are judged at the points that they solve", async () => {
  const [inside, outside] = [`${PATH}=0:0.02mm:3`, `${PATH}=0:2mm:3`];
  expect(ofFlange(await map(THIN, { x: "aspect=2:3:2", y: outside, backend }))).toEqual(COATING);
  expect(ofFlange(await scan(THIN, { x: outside, worst: true, backend }))).toEqual(COATING);
  expect(ofFlange(await scan(THICK, { x: inside, backend }))).toEqual([]);
  expect(ofFlange(await pattern(THICK, { frequency: "12 GHz", backend }))).toEqual([expect.stringMatching(/12 GHz/)]);
});

test("designs and fits are judged at the values that they find", async () => {
  const [thin, thick] = [await sweep(THIN, { backend }), await sweep(THICK, { backend })];
  const dataOf = ({ frequency, gamma }) => ({ frequency, gamma });
  expect(ofFlange(await optimize(THIN, { vary: { [PATH]: ["1 mm", "2 mm"] }, backend }))).toEqual(COATING);
  expect(ofFlange(await fit(THIN, dataOf(thick), { solve: PATH, backend }))).toEqual(COATING);
  expect(ofFlange(await fit(THICK, dataOf(thin), { solve: PATH, backend }))).toEqual([]);
  expect(ofFlange(await compare(THICK, dataOf(thick), { backend }))).toEqual(COATING);
  expect(ofFlange(await predict(THICK, { solve: "medium.eps", noise: 1e-3, backend }))).toEqual(COATING);
});
