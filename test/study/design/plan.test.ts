import { expect, test } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { InputError } from "../../../src/case/input-error.js";
import { parseLimit } from "../../../src/study/design/limit.js";
import { planDesign } from "../../../src/study/design/plan.js";
import { design, EPS, GAP, sheet } from "./support.js";

const vary = { [GAP]: [0, "5 mm"] };
const debye = { medium: { debye: { epsStatic: 9, epsInfinity: 2, relaxationTime: "8 ps" } } };
const nine = Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`layers.${at}.thickness`, [0, 1]]));

test.each([
  [{ vary: {} }, {}, /^vary: name at least one/],
  [{ vary: nine }, {}, /^vary: 9 parameters are past the limit of 8/],
  [{ vary: { [GAP]: ["5 mm", "1 mm"] } }, {}, /^vary.layers.0.thickness: .*reversed: 5 mm is above 1 mm/],
  [{ vary: { [GAP]: [1, "12 mm"] } }, {}, /reversed: 1 m is above 12 mm/],
  [{ vary: { [EPS]: [2, 2] } }, {}, /^vary.layers.1.eps.re: the range is empty/],
  [{ vary: { [EPS]: [2, ""] } }, {}, /^vary.layers.1.eps.re: a bound is missing/],
  [{ vary: { [EPS]: [2, NaN] } }, {}, /^vary.layers.1.eps.re: /],
  [{ vary: { [EPS]: 2 } }, {}, /^vary.layers.1.eps.re: expected its bounds/],
  [{ vary: { [GAP]: [0, "3 GHz"] } }, {}, /^vary.layers.0.thickness: /],
  [{ vary: { "layers.2.thickness": [0, 1] } }, {}, /^vary.layers.2.thickness: .*the last is layers.1/],
  [{ vary: { z: [0, 1] } }, {}, /^vary.z: it is complex. Use z.re/],
  [{ vary: { "z.re": [0, 1], "flange.z.re": [0, 1] } }, {}, /^vary.flange.z.re: z.re sets the same thing/],
  [{ vary: { ...vary, "z.re": [-1, 1] } }, {}, /^vary.z.re: the bounds reach z.re = -1, .*passive/],
  [{ vary: { "layers.1.eps.im": [-1, 1], ...vary } }, {}, /^vary.layers.1.eps.im: .*gain/],
  [{ vary: { "layers.1.eps.im": [-1, 0] } }, { convention: "physics" }, /^vary.layers.1.eps.im: .*gain/],
  [{ vary: { [GAP]: ["-1 mm", 0] } }, {}, /^vary.layers.0.thickness: .*negative/],
  [{ vary: { "guide.a": ["5 mm", "20 mm"] } }, {}, /^vary.guide.a: the bounds reach guide.a = 5 mm.*cut/],
  [
    { vary: { "medium.debye.epsStatic": [3, 9], "medium.debye.epsInfinity": [2, 4] } },
    debye,
    /epsStatic = 3, .*epsInfinity = 4/,
  ],
  [{ vary, aim: "power" }, debye, /^aim: no power can be radiated/],
  [{ vary, aim: "bandwidth" }, { frequency: "15 GHz" }, /^aim: a bandwidth needs a range/],
  [{ vary, limit: 20 }, {}, /^limit: 20 is not a limit/],
  [{ vary, tolerances: { [GAP]: "-1 mm" } }, {}, /^tolerances.layers.0.thickness: a tolerance is above 0/],
  [{ vary, tolerances: { depth: 1 } }, {}, /^tolerances.depth: not a parameter/],
  [{ vary, seed: 0.5 }, {}, /^seed: /],
  [{ vary, effort: 0 }, {}, /^effort: /],
])("%j is refused by name", (settings, rest, message) => {
  const plan = () => planDesign(checkCase(sheet(rest)), settings);
  expect(plan).toThrow(InputError);
  expect(plan).toThrow(message);
});

test.each([[0.1], ["0.1"], ["-20 dB"], ["20dB"], ["−20 dB"], ["VSWR 1.22222"], ["1.22222:1"]])(
  "%j is a limit of 0.1",
  (text) => expect(parseLimit(text, "limit")).toBeCloseTo(0.1, 5),
);

test("bounds that hold more minima than a search visits are told", async () => {
  const { warnings } = await design(sheet({ frequency: "15 GHz" }), { vary: { [GAP]: [0, 0.5] } });
  expect(warnings.join()).toMatch(/ripples about 50 times as layers.0.thickness goes from 0 mm to 500 mm/);
});
