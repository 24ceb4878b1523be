import fc from "fast-check";
import { expect, test } from "vitest";
import { lazyCase, outlineOf } from "../../../src/app/state/outline.js";
import { checkCase } from "../../../src/case/check.js";

function outcome(check, input) {
  try {
    return { ...check(input) };
  } catch ({ message }) {
    return message;
  }
}

test("a case that is checked at its ends is the same case, or has the same fault", () => {
  const end = fc.constantFrom(-1, 1, 3.3, 6, 500, "x");
  const points = fc.constantFrom(0, 1, 2, 3, 2.5, "101", 2_000_002, undefined);
  fc.assert(
    fc.property(fc.boolean(), end, end, points, (inKa, from, to, points) => {
      const range = inKa ? { ka: { from, to, points } } : { frequency: { from: from * 2e9, to: to * 2e9, points } };
      const file = { guide: "WR-90", ...range };
      expect(outcome(lazyCase, file)).toEqual(outcome(checkCase, file));
    }),
    { seed: 5, numRuns: 400 },
  );
});

test("an outline lays out no frequencies", () => {
  const { frequency } = outlineOf({ guide: "WR-90", frequency: { from: 9e9, to: 12e9, points: 1_000_001 } });
  expect([...frequency]).toEqual([9e9, 12e9]);
});
