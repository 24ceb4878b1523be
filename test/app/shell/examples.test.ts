import { expect, test } from "vitest";
import { EXAMPLES } from "../../../src/app/shell/examples.js";
import { checkCase } from "../../../src/case/check.js";

test.each(EXAMPLES)("the example $label is a valid, converged case", ({ file }) => {
  expect(checkCase(file).method.kind).toBe("converged");
});

test("the paper's figures have its aspect ratios", () => {
  const guides = EXAMPLES.slice(0, 2).map(({ file }) => checkCase(file).guide);
  expect(guides.map(({ a, b }) => a / b)).toEqual([expect.closeTo(2.25, 12), 1]);
});
