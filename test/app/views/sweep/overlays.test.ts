import { expect, test } from "vitest";
import { cutoffMarks } from "../../../../src/app/views/sweep/marks.js";
import { overlaysOf } from "../../../../src/app/views/sweep/overlays.js";
import { describePin } from "../../../../src/app/views/sweep/pins.js";
import { checkCase } from "../../../../src/case/check.js";

const overlays = (file) => overlaysOf(file, checkCase(file));

test("the overlays of TE10 are one mode, the paper's four, 15 and 120", () => {
  const found = overlays({ guide: "WR-90", tolerance: 1e-4 });
  expect(found.map(({ file }) => checkCase(file).method.modes.length)).toEqual([1, 4, 15, 120]);
  expect(found[1].file.modes).toEqual(["TE10", "TE30", "TE12", "TM12"]);
});

test.each([
  [{ guide: "RG-402" }, ["TEM", "TM01", "TM02", "TM03"]],
  [{ guide: "WC-94" }, ["TE11", "TM11", "TE12", "TM12"]],
  [{ guide: "WC-94", frequency: "16 GHz", incident: { TE01: 1 } }, ["TE01", "TE02", "TE03", "TE04"]],
])("the overlays of %j are modes of its own class", (file, four) => {
  const found = overlays(file);
  expect(found.map(({ file }) => checkCase(file).method.modes.length)).toEqual([1, 4, 16, 128]);
  expect(found[1].file.modes).toEqual(four);
});

test.each([{ TE20: 1 }, { TM11: 1, TE10: 0.5 }, { TE01: 1 }])(
  "every overlay can carry the incident wave %j",
  (incident) => {
    const found = overlays({ guide: "WR-90", frequency: "20 GHz", incident, modes: { maxM: 2, maxN: 2 } });
    expect(found.map(({ file }) => checkCase(file).method.kind)).toEqual([
      "converged",
      "modal",
      "modal",
      "modal",
      "modal",
    ]);
  },
);

test("cutoffs are marked where the textbook has them, with those that coincide as one", () => {
  const marks = cutoffMarks(checkCase({ guide: "WR-90" }), Float64Array.of(8e9, 17e9));
  expect(marks.map(({ label, x }) => `${label} ${(x / 1e9).toFixed(2)}`)).toEqual([
    "TE20 13.11",
    "TE01 14.75",
    "TE11, TM11 16.15",
  ]);
});

test("a pin is named by what sets it apart", () => {
  const pinned = checkCase({ guide: "WR-90", flange: { z: "2j" } });
  expect(describePin(pinned, checkCase({ guide: "WR-90" }))).toBe("Z 2j");
  expect(describePin(pinned, pinned)).toBe("WR-90, Z 2j");
  expect(describePin(checkCase({ guide: { diameter: "20 mm" }, ka: 2 }), checkCase({ guide: "WR-90" }))).toBe(
    "Ø 20 mm, TE11",
  );
});
