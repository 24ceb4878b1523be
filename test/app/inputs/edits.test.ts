import { expect, test } from "vitest";
import * as edits from "../../../src/app/inputs/edits.js";
import {
  MATERIAL_FORMS,
  materialFormOf,
  withLiquid,
  withMaterialForm,
} from "../../../src/app/inputs/material-edits.js";
import { checkCase } from "../../../src/case/check.js";
import { centreFrequency } from "../../../src/case/problem.js";
import { ALL_SHAPES, NAMED_GUIDES, standardGuide } from "../../../src/case/shapes.js";
import { caseWarnings } from "../../../src/case/warnings.js";
import { distance } from "../../../src/math/complex.js";
import { LIQUIDS } from "../../../src/physics/liquids.js";
import { materialAt } from "../../../src/physics/material.js";
import { INTRICATE } from "../cases.js";

const c = checkCase(INTRICATE);

test("the other convention is the same physical case", () => {
  expect(checkCase(edits.inConvention(INTRICATE, "engineering"))).toEqual({ ...c, convention: "engineering" });
});

test.each(["complex", "lossTangent", "conductivity"])("a material given as %s keeps its ε at mid-band", (form) => {
  const rewritten = withMaterialForm(INTRICATE, c, "layers.0", c.layers[0], form);
  const eps = ({ layers }) => materialAt(layers[0], centreFrequency(c)).eps;
  expect(materialFormOf(rewritten, "layers.0")).toBe(form);
  expect(distance(eps(checkCase(rewritten)), eps(c))).toBeLessThan(1e-5);
});

test.each(["constant", "metal", "coating", "corrugations", "table"])(
  "a %s flange starts valid on any guide",
  (kind) => {
    for (const { name } of NAMED_GUIDES) {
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

test.each(["WR-42", "WC-94", "RG-405", "airline-7mm"])(
  "%s by its size is the same guide over the same band",
  (name) => {
    const named = checkCase({ guide: name });
    const sized = checkCase(edits.withSizedGuide({ guide: name }, named.guide));
    expect(sized).toEqual({ ...named, guide: { ...named.guide, name: undefined } });
  },
);

test.each(ALL_SHAPES)(
  "a case stays valid as its guide turns $kind, and in the band proposed for a new size",
  (shape) => {
    const from = { guide: { diameter: "30 mm" }, ka: 3, incident: { TM01: 1 }, modes: ["TM01"], medium: "water" };
    const named = edits.withStandardGuide(from, standardGuide(shape.usual));
    const { guide } = checkCase(named);
    const small = edits.withSizedGuide(named, { kind: guide.kind, a: guide.a / 7, b: guide.b / 7 });
    const sized = checkCase({
      ...small,
      ka: undefined,
      incident: undefined,
      modes: undefined,
      frequency: edits.proposedRange(small),
    });
    expect([sized.guide.kind, sized.medium.liquid.name]).toEqual([shape.kind, "water"]);
  },
);

test.each([
  ["list", INTRICATE],
  ["span", { guide: "WR-90" }],
])("a %s in ka keeps its frequencies", (form, file) => {
  const before = checkCase(file);
  const after = checkCase(edits.withRange(file, before, "ka", form));
  expect(after.frequency).toHaveLength(before.frequency.length);
  after.frequency.forEach((frequency, index) => expect(frequency / before.frequency[index]).toBeCloseTo(1, 6));
});

test.each(MATERIAL_FORMS)("a layer given as $value can take any other form", ({ value: first }) => {
  const reform = (file, form) => withMaterialForm(file, checkCase(file), "layers.0", checkCase(file).layers[0], form);
  const start = reform({ guide: "RG-402", layers: [{ thickness: "1 mm", eps: "4-j", mu: 2 }] }, first);
  for (const { value: form } of MATERIAL_FORMS) {
    const file = reform(start, form);
    const warnings = form === "solid" ? [expect.stringContaining("typical values")] : [];
    expect([materialFormOf(file, "layers.0"), caseWarnings(checkCase(file))]).toEqual([form, warnings]);
  }
});

test("each built-in material is chosen with all that it needs, and nothing that it does not", () => {
  let file = { guide: "RG-402", frequency: "1 GHz", medium: "saline" };
  for (const { name } of LIQUIDS) {
    file = withLiquid(file, "medium", name);
    expect([checkCase(file).medium.liquid.name, caseWarnings(checkCase(file))]).toEqual([name, []]);
  }
});

test("ohms stay ohms in the other convention", () => {
  expect(edits.inConvention({ guide: "WR-90", flange: { z: "50+20j Ω" } }, "physics").flange.z).toBe("50-20j Ω");
});
