import fc from "fast-check";
import { expect, test } from "vitest";
import { valueAt, withValues } from "../../../src/app/inputs/draft.js";
import { INTRICATE } from "../cases.js";

const PATHS = ["guide.mu", "flange.z", "layers.1.eps", "medium.debye.epsStatic", "frequency.points", "incident.TE10"];

test("an edit changes one value and leaves the rest as it was written", () => {
  const before = structuredClone(INTRICATE);
  const edited = withValues(INTRICATE, { "layers.1.eps": "5" });
  expect(edited).toEqual({ ...before, layers: [before.layers[0], { ...before.layers[1], eps: "5" }] });
  expect(INTRICATE).toEqual(before);
});

test("a guide is a bare name whenever it can be", () => {
  const filled = withValues({ guide: "WR-90" }, { "guide.eps": 2 });
  expect(filled).toEqual({ guide: { name: "WR-90", eps: 2 } });
  expect(withValues(filled, { "guide.eps": undefined })).toEqual({ guide: "WR-90" });
});

test("the band that a name implies is written out when a part of it is edited", () => {
  expect(withValues({ guide: "WR-90" }, { "frequency.points": 5 }).frequency).toEqual({
    from: "8.2 GHz",
    to: "12.4 GHz",
    points: 5,
  });
});

test("whatever the draft holds, a value that is set reads back", () => {
  const anything = fc.jsonValue({ maxDepth: 2 });
  const keys = ["guide", "flange", "layers", "medium", "frequency", "incident"];
  const draft = fc.record(Object.fromEntries(keys.map((key) => [key, anything])), { requiredKeys: [] });
  fc.assert(
    fc.property(draft, fc.constantFrom(...PATHS), fc.string(), (file, path, text) => {
      expect(valueAt(withValues(file, { [path]: text }), path)).toBe(text);
    }),
    { seed: 11 },
  );
});
