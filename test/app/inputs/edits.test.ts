import { expect, test } from "vitest";
import * as edits from "../../../src/app/inputs/edits.js";
import { checkCase } from "../../../src/case/check.js";
import { centreFrequency } from "../../../src/case/problem.js";
import { standardGuide, STANDARD_GUIDES } from "../../../src/guides/rectangular/standards.js";
import { distance } from "../../../src/math/complex.js";
import { materialAt } from "../../../src/physics/material.js";
import { INTRICATE } from "../cases.js";

const c = checkCase(INTRICATE);

test("the other convention is the same physical case", () => {
  expect(checkCase(edits.inConvention(INTRICATE, "engineering"))).toEqual({ ...c, convention: "engineering" });
});

test.each(["complex", "lossTangent", "conductivity"])("a material given as %s keeps its ε at mid-band", (form) => {
  const rewritten = edits.withMaterialForm(INTRICATE, c, "layers.0", c.layers[0], form);
  const eps = ({ layers }) => materialAt(layers[0], centreFrequency(c)).eps;
  expect(edits.materialFormOf(rewritten, "layers.0")).toBe(form);
  expect(distance(eps(checkCase(rewritten)), eps(c))).toBeLessThan(1e-5);
});

test.each(["constant", "metal", "coating", "corrugations", "table"])(
  "a %s flange starts valid on any guide",
  (kind) => {
    for (const { name } of STANDARD_GUIDES) {
      const file = edits.withFlange({ guide: name }, checkCase({ guide: name }), kind);
      expect([checkCase(file).flange.kind, edits.flangeKindOf(file)]).toEqual([kind, kind]);
    }
  },
);

test("a sweep follows a new guide to its band, and a list stays", () => {
  const guide = standardGuide("WR-28");
  const swept = { guide: "WR-90", frequency: { from: "9 GHz", to: "10 GHz", points: 7 } };
  expect(edits.withStandardGuide(swept, guide).frequency).toEqual({ from: "26.5 GHz", to: "40 GHz", points: 7 });
  expect(edits.withStandardGuide(INTRICATE, guide).frequency).toBe(INTRICATE.frequency);
});

test("a named guide given by its size is the same guide over the same band", () => {
  const named = checkCase({ guide: "WR-42" });
  const sized = checkCase(edits.withSizedGuide({ guide: "WR-42" }, named.guide));
  expect(sized).toEqual({ ...named, guide: { ...named.guide, name: undefined } });
});

test.each([
  ["list", INTRICATE],
  ["span", { guide: "WR-90" }],
])("a %s in ka keeps its frequencies", (form, file) => {
  const before = checkCase(file);
  const after = checkCase(edits.withRange(file, before, "ka", form));
  expect(after.frequency).toHaveLength(before.frequency.length);
  after.frequency.forEach((frequency, index) => expect(frequency / before.frequency[index]).toBeCloseTo(1, 6));
});
