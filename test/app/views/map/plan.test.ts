import { describe, expect, test } from "vitest";
import { atFrequency } from "../../../../src/app/views/at-frequency.js";
import { axisKind, axisNames, roundedTo } from "../../../../src/app/views/map/axes.js";
import { availableAxes, caseAt, checkRegion, freed, OPENING_AXES } from "../../../../src/app/views/map/plan.js";
import { ownPoint, stagesOf, typedSpan } from "../../../../src/app/views/map/plan.js";
import { checkCase } from "../../../../src/case/check.js";
import { extent } from "../../../../src/case/range.js";

const PLAIN = { guide: "WR-90", flange: { z: "0.1+0.5j" } };
const SLAB = { ...PLAIN, layers: [{ thickness: "2 mm", eps: 4, lossTangent: 0.02 }], medium: "conductor" };
const WATER = { debye: { epsStatic: 80, epsInfinity: 5, relaxationTime: "9 ps" } };
const CASES = {
  plain: PLAIN,
  slab: SLAB,
  "physics, in ka": { guide: { a: "10 mm", b: "10 mm" }, ka: 3.3, medium: { eps: "3+1i" }, convention: "physics" },
  "metal on water": { guide: "WR-1.5", flange: { conductivity: 5.8e7 }, medium: WATER },
  coating: { guide: "WR-284", flange: { coating: { thickness: "1 mm", eps: "4-1j" } } },
  corrugations: { guide: "WR-90", flange: { corrugations: { depth: "3 mm" } } },
  circular: { guide: "WC-94", layers: [{ sheetResistance: 377 }] },
  "coax in saline": { guide: "RG-402", medium: { material: "saline", temperature: 20, concentration: 0 } },
  "coax with a narrow gap": {
    guide: { innerDiameter: "9.5 mm", outerDiameter: "10 mm" },
    frequency: "1 GHz",
    medium: { relaxations: { epsInfinity: 3, terms: [{ delta: 20, relaxationTime: "9 ps" }] } },
  },
  "coax with a thin wire": { guide: { innerDiameter: "0.2 mm", outerDiameter: "10 mm" }, frequency: "1 GHz" },
  "tight tolerance": { guide: "WR-90", tolerance: 1e-6 },
};
const Z = ["z.re", "z.im"] as const;
const PLANE = [
  [0.02, 2],
  [-3, 3],
] as const;

describe.each(Object.entries(CASES))("%s", (_, file) => {
  const c = checkCase(file);
  const [cursor] = c.frequency;

  test("every axis opens on a range that can be mapped, and a click lands where it was made", () => {
    for (const name of axisNames(c)) {
      const names = [name, /^(z\.im|flange\.)/.test(name) ? "ka" : "z.im"] as const;
      const kinds = names.map((each) => axisKind(c, each));
      const region = kinds.map(({ home }) => home);
      const mapped = freed(file, c, names, cursor);
      expect(() => checkRegion(checkCase(atFrequency(mapped, cursor)), names, region), name).not.toThrow();

      const point = region.map(([from, to]) => 0.3 * from + 0.7 * to);
      const clicked = caseAt(mapped, names, point);
      const landed = ownPoint(checkCase(atFrequency(clicked.file, clicked.frequency ?? cursor)), names);
      landed.forEach((value, axis) => expect(value / point[axis], name).toBeCloseTo(1, 9));
      expect(kinds[0].parse(kinds[0].format(point[0], 12), "x") / point[0], name).toBeCloseTo(1, 9);
    }
  });
});

test("a click outside the band widens it, and one inside leaves it as it was written", () => {
  const names = ["frequency", "z.im"] as const;
  expect(caseAt(PLAIN, names, [9e9, 1])).toEqual({ file: { ...PLAIN, flange: { z: "0.1+1j" } }, frequency: 9e9 });
  expect(extent(checkCase(caseAt(PLAIN, names, [13e9, 1]).file).frequency)).toEqual([8.2e9, 13e9]);
  const listed = { ...PLAIN, frequency: ["9 GHz", "10 GHz"] };
  expect(caseAt(listed, names, [11e9, 1]).file.frequency).toEqual(["9 GHz", "10 GHz", "11 GHz"]);
});

test("a point that the case's whole band cannot have is refused", () => {
  expect(() => caseAt(PLAIN, ["guide.a", "z.im"], [0.016, 0])).toThrow(/cutoff/);
});

test("the map's work depends on nothing that its axes override", () => {
  const work = (file, cursor, names, region) => stagesOf(atFrequency(file, cursor), names, region, 64, "auto");
  const clicked = caseAt(PLAIN, Z, [1, -1]).file;
  expect(work(clicked, 1e10, Z, PLANE)).toEqual(work(PLAIN, 1e10, Z, PLANE));
  expect(work(PLAIN, 9e9, Z, PLANE)).not.toEqual(work(PLAIN, 1e10, Z, PLANE));
  const overKa = [
    ["ka", "z.im"],
    [[4, 5], PLANE[1]],
  ];
  expect(work(PLAIN, 9e9, ...overKa)).toEqual(work(PLAIN, 1e10, ...overKa));
});

test("a map that solves every point grows to its size", () => {
  const stages = stagesOf(atFrequency(PLAIN, 1e10), Z, PLANE, 64, "every");
  expect(stages.map(({ x, y }) => `${x.points} × ${y.points}`)).toEqual(["4 × 4", "16 × 16", "64 × 64"]);
});

test("typed ends take units and either order, and an empty one is the usual one", () => {
  const name = "layers.0.thickness";
  const span = (from, to) => typedSpan(axisKind(checkCase(SLAB), name), { name, from, to }, "y");
  expect(span("3 mm", "500 um")).toEqual([5e-4, 3e-3]);
  expect(span("1 mm", " ")).toEqual([1e-3, 4e-3]);
  expect(() => span("1 mm", "0.1 cm")).toThrow("y.to: both ends are the same");
  expect(() => span("1 GHz", "")).toThrow(/^y.from: .* not a unit of a length/);
});

test("an axis that the case has lost gives way to the Z plane", () => {
  const chosen = [OPENING_AXES[0], { name: "layers.0.thickness", from: "", to: "" }] as const;
  expect(availableAxes(checkCase(SLAB), chosen)).toBe(chosen);
  expect(availableAxes(checkCase(PLAIN), chosen)).toBe(OPENING_AXES);
  const clashing = [OPENING_AXES[0], { name: "flange.coating.thickness", from: "", to: "" }] as const;
  expect(availableAxes(checkCase(CASES.coating), clashing)).toBe(OPENING_AXES);
});

test("a value is rounded to the place of its step", () => {
  expect([0.519843, -1.29746, 4e-17, 0.0007].map((value) => roundedTo(value, 1.4e-3))).toEqual([
    0.52, -1.297, 0, 0.001,
  ]);
  expect(roundedTo(10_312_345_678, 1.1e6)).toBe(10_312_000_000);
});
