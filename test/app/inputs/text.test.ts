import fc from "fast-check";
import { expect, test } from "vitest";
import {
  COUNT,
  FREQUENCY,
  FREQUENCY_LIST,
  TIME,
  IMPEDANCE_TABLE,
  materialTable,
  RELAXATIONS,
  LENGTH,
  NUMBER,
  WORD_LIST,
} from "../../../src/app/inputs/text.js";
import { isBare } from "../../../src/app/inputs/habits.js";
import { checkCase } from "../../../src/case/check.js";
import { INTRICATE } from "../cases.js";

test("what is typed in a single field reads back letter for letter, but for a unit or a decimal point", () => {
  const typed = fc.oneof(fc.string(), fc.double().map(String), fc.constantFrom("1.", "01", "1e3", "-0", " 2", ""));
  fc.assert(
    fc.property(typed, fc.constantFrom(NUMBER, LENGTH), (text, { toText, fromText }) => {
      fc.pre(!/\d,\d/.test(text) && !(toText === LENGTH.toText && isBare(text)));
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
  expect(FREQUENCY_LIST.fromText("9,5 GHz\n10 GHz,11 GHz")).toEqual(["9.5 GHz", "10 GHz", "11 GHz"]);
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

test.each([
  ["3", "", "3 mm", LENGTH],
  ["3", "0.9 in", "3 in", LENGTH],
  ["1,6", "381 µm", "1.6 µm", LENGTH],
  ["0,125", "3 furlongs", "0.125 mm", LENGTH],
  ["1,250", "3 mm", "1,250", LENGTH],
  ["10", "8.2 GHz", "10 GHz", FREQUENCY],
  ["10", "100 MHz", "10 MHz", FREQUENCY],
  ["10g", "100 MHz", "10 GHz", FREQUENCY],
  ["915 M", "1 GHz", "915 MHz", FREQUENCY],
  ["10e9", "1 GHz", "10e9 Hz", FREQUENCY],
  ["1, 2,5; 3G", "5 MHz, 6 MHz", ["1 MHz", "2.5 MHz", "3 GHz"], FREQUENCY_LIST],
  ["8,9,10", "", ["8,9,10"], FREQUENCY_LIST],
  ["500\t0,1\t0,4", "100 MHz, 1j", [{ frequency: "500 MHz", z: [0.1, 0.4] }], IMPEDANCE_TABLE],
  ["8.3", "", "8.3 ps", TIME],
  ["8.3e-12", "1 ns", "8.3e-12 s", TIME],
  ["4,3-j0,1", "", "4.3-j0.1", NUMBER],
  ["2,001", "", 2001, COUNT],
])("%j typed over %j is %j", (text, shown, value, notation) => expect(notation.fromText(text, shown)).toEqual(value));

test("a bare number that was stored is still in SI units, and shows it", () => {
  expect([LENGTH.toText("3"), LENGTH.toText(0.003), FREQUENCY.toText("1e10")]).toEqual(["3 m", "3 mm", "10 GHz"]);
});
