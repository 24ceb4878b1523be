import fc from "fast-check";
import { expect, test } from "vitest";
import {
  FREQUENCY_LIST,
  IMPEDANCE_TABLE,
  materialTable,
  RELAXATIONS,
  LENGTH,
  NUMBER,
  WORD_LIST,
} from "../../../src/app/inputs/text.js";
import { checkCase } from "../../../src/case/check.js";
import { INTRICATE } from "../cases.js";

test("what is typed in a single field reads back letter for letter", () => {
  const typed = fc.oneof(fc.string(), fc.double().map(String), fc.constantFrom("1.", "01", "1e3", "-0", " 2", ""));
  fc.assert(
    fc.property(typed, fc.constantFrom(NUMBER, LENGTH), (text, { toText, fromText }) => {
      expect(toText(JSON.parse(JSON.stringify(fromText(text))))).toBe(text);
    }),
    { seed: 5 },
  );
});

test("lists and tables give the same case after a trip through their text", () => {
  const trip = ({ toText, fromText }, value) => fromText(toText(value));
  const retyped = {
    ...INTRICATE,
    frequency: trip(FREQUENCY_LIST, INTRICATE.frequency),
    modes: trip(WORD_LIST, INTRICATE.modes),
    flange: { table: trip(IMPEDANCE_TABLE, INTRICATE.flange.table) },
  };
  expect(checkCase(retyped)).toEqual(checkCase(INTRICATE));
});

test("a comma between digits does not split a list", () => {
  expect(WORD_LIST.fromText("TE10,TE11,2 TM12;TE30")).toEqual(["TE10", "TE11,2", "TM12", "TE30"]);
  expect(FREQUENCY_LIST.fromText("9,5 GHz\n10 GHz,11 GHz")).toEqual(["9,5 GHz", "10 GHz", "11 GHz"]);
});

test("a table takes three columns from a spreadsheet", () => {
  expect(IMPEDANCE_TABLE.fromText("8 GHz\t0.1\t-0.4\n\n")).toEqual([{ frequency: "8 GHz", z: [0.1, -0.4] }]);
});

test("a material's table takes complex cells, or a spreadsheet's ε′ and ε″, and reads back the same", () => {
  const { fromText, toText } = materialTable(-1);
  const tableOf = (table) => checkCase({ guide: "RG-402", frequency: 1e9, medium: { table } }).medium.table;
  for (const [text, eps, mu] of [
    ["1e9\t4\t0.5", [4, -0.5]],
    ["1e9; 4; 0; 2; 0", [4, 0], [2, 0]],
    ["1 GHz, 4-0.5j, 2", [4, -0.5], [2, 0]],
    ["1 GHz, -, 2", undefined, [2, 0]],
  ]) {
    const wanted = { frequency: [1e9], eps: eps && [eps], mu: mu && [mu] };
    expect([tableOf(fromText(text)), tableOf(fromText(toText(fromText(text))))]).toEqual([wanted, wanted]);
  }
});

test("relaxations read back the same", () => {
  const terms = [
    { delta: 50, relaxationTime: "7 ps" },
    { delta: 4, relaxationTime: "1 ns", alpha: 0, beta: 0.8 },
  ];
  expect(RELAXATIONS.fromText(RELAXATIONS.toText(terms))).toEqual(terms);
});
