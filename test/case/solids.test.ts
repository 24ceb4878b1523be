import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { withParameter } from "../../src/case/rewrite.js";
import { caseWarnings } from "../../src/case/warnings.js";
import { findLiquid } from "../../src/physics/liquids.js";
import { materialAt } from "../../src/physics/material.js";
import { SOLIDS } from "../../src/physics/solids.js";

const slab = (layer, rest = {}) => ({ guide: "WR-90", layers: [{ thickness: "1.6 mm", ...layer }], ...rest });

test.each(["engineering", "physics"])(
  "a solid is lossy in the %s convention, and is said to be typical",
  (convention) => {
    const c = checkCase(slab({ material: "fr4" }, { convention }));
    expect(materialAt(c.layers[0], 1e10).eps).toEqual([4.5, expect.closeTo(-0.09, 12)]);
    expect(caseWarnings(c)).toEqual([expect.stringMatching(/^layers.0.material: typical values for FR-4.*RF View/)]);
  },
);

test("every name gives the manual's values, and is no liquid's", () => {
  const rows = readFileSync("docs/materials.md", "utf8").replace(/ +/g, " ").split("\n");
  for (const { name, aliases } of SOLIDS) {
    for (const medium of [name, ...aliases]) {
      const { eps, lossTangent } = checkCase({ guide: "WR-90", medium }).medium;
      expect(rows.find((row) => row.startsWith(`| \`${name}\``))).toContain(`| ${eps[0]} | ${lossTangent} |`);
      expect(findLiquid(medium)).toBeUndefined();
    }
  }
});

test("a solid whose ε is set keeps its loss, and loses its name", () => {
  const file = slab({ material: "FR4" });
  const written = checkCase(withParameter(file, "layers.0.eps.re", [4, 0]));
  expect(materialAt(written.layers[0], 1e10).eps).toEqual([4, expect.closeTo(-0.09, 1)]);
  expect(caseWarnings(written)).toEqual([]);
});

test.each([
  [{ material: "FR4", eps: 4 }, /layers.0.eps: .*whole of ε/],
  [{ material: "PTFE", temperature: 80 }, /layers.0.temperature: .*room temperature/],
  [{ material: "Alumnia" }, /Did you mean "Alumina"/],
])("%j is refused", (layer, message) => expect(() => checkCase(slab(layer))).toThrow(message));
