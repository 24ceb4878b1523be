import { expect, test } from "vitest";
import { assignRoles, liquidIn, startCalibration } from "../../../src/app/state/roles.js";

test.each([
  ["S11Short.csv S11Open.csv S11Water.csv S11Methanol.csv", "short air water sample"],
  ["mut.s1p AIR.s1p DI_water_25C.s1p shorted.s1p", "sample air water short"],
  ["s11short.csv open_air.csv H2O.csv chair.csv", "short air water sample"],
  ["tap-water.s1p water.s1p sea_water.s1p short.s1p air.s1p", "sample water sample short air"],
  ["open-ended_water.s1p open-ended_open.s1p", "water air"],
  ["short.s1p air.s1p muscle.s1p IPA.s1p", "short air sample 2-propanol"],
  ["short.s1p air.s1p ethanol_water.s1p sample_water.s1p", "short air sample sample"],
])("%s are %s", (names, roles) => {
  expect(assignRoles(names.split(" "))).toEqual(roles.split(" "));
});

test("a role that is taken is not given again", () => {
  expect(assignRoles(["water2.s1p", "methanol.s1p"], ["short", "air", "water"])).toEqual(["sample", "sample"]);
  expect(assignRoles(["water2.s1p"], ["short", "air", "unused"])).toEqual(["water"]);
});

test("a name tells the liquid that checks it, and whether a calibration starts", () => {
  const names = ["S11NaClL1.csv", "sample_MeOH.s1p", "methanol-water.s1p", "short.s1p"];
  expect(names.map(liquidIn)).toEqual(["saline", "methanol", undefined, undefined]);
  expect(
    [
      ["open2.s1p", "short2.s1p"],
      ["short.s1p", "water.s1p"],
    ].map(startCalibration),
  ).toEqual([true, false]);
});
