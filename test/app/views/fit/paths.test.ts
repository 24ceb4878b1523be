import { expect, test } from "vitest";
import { describeDominant } from "../../../../src/app/views/fit/budget.js";
import { renumbered, thicknessPairs, valuesOf } from "../../../../src/app/views/fit/paths.js";
import { checkCase } from "../../../../src/case/check.js";
import { FitSpace } from "../../../../src/study/fit/space.js";

const slab = (count) => checkCase({ guide: "WR-90", layers: Array(count).fill({ thickness: "1 mm" }) });

test("paths follow their measurements when one is removed", () => {
  const paths = ["medium.eps", "1:medium.mu", "2:medium.mu", "3:layers.0.thickness+layers.1.thickness"];
  expect(paths.flatMap((path) => renumbered(path, 1, 3))).toEqual([
    "medium.eps",
    "1:medium.mu",
    "2:layers.0.thickness+layers.1.thickness",
  ]);
  expect(paths.slice(0, 3).flatMap((path) => renumbered(path, 0, 2))).toEqual(["medium.eps", "medium.mu"]);
});

test("every sum that is offered is one that a fit takes", () => {
  const cases = [slab(2), slab(3)];
  const all = valuesOf(cases);
  const solve = ["layers.0.thickness", "2:layers.1.thickness"];
  const marked = all.filter(({ path }) => solve.includes(path));
  const sums = thicknessPairs(marked, all).map((pair) => pair.map(({ path }) => path).join("+"));
  expect(sums).toContain(solve.join("+"));
  expect(sums).toHaveLength(5);
  for (const sum of sums) expect(() => new FitSpace(cases, { solve, sums: { [sum]: "3 mm" } })).not.toThrow();
});

test("the largest part of a budget is told by stretches, or by shares where it keeps changing", () => {
  const frequency = Float64Array.of(1e9, 2e9, 3e9, 4e9, 5e9);
  const told = (dominant) => describeDominant(frequency, dominant.split(" "), [slab(1)]);
  expect(told("noise noise solver solver layers.0.thickness")).toBe(
    "noise of the reading up to 2 GHz, then solver up to 4 GHz, then ± of thickness of layer 1",
  );
  expect(told("solver temperature solver temperature solver")).toBe(
    "solver at 60% and temperature at 40% of the frequencies",
  );
});
