/** Numbers as instruments and spreadsheets write them, in any locale. */
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";

type Mark = "." | ",";

const LONGEST_NUMBER = 100;
const UNGROUPED = /^[+-]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[ed][+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?$/;
/** 8,200 or 8.200: a fraction or a whole number, by the file's habit. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Most numbers: finite, unambiguous, and as JavaScript writes them. */
const ORDINARY = /^[+-]?(?![1-9]\d{0,2}\.\d{3}$)\d{1,20}(?:\.\d{1,30})?(?:[eE][+-]?0?\d\d?)?$/;

const otherMark = (mark: string): Mark => (mark === "." ? "," : ".");
/** A spreadsheet's ways to write a negative number: `−0.5`, `(0.5)` and `0.5-`. A lone `(1)` is a unit. */
const withPlainMinus = (text: string) =>
  text.replace(/[−–]/g, "-").replace(/^\((?!1\))([\d.]+)\)$|^([\d.,]+)-$/, "-$1$2");

export function isNumber(cell: string): boolean {
  if (cell.length > LONGEST_NUMBER) return false;
  if (UNGROUPED.test(cell)) return true;
  const text = withPlainMinus(cell);
  return UNGROUPED.test(text) || GROUPED.test(text);
}

/** The decimal mark that a number shows by itself, if any. */
function decimalMarkOf(text: string): Mark | undefined {
  if (text.length > LONGEST_NUMBER || AMBIGUOUS.test(text)) return undefined;
  const plain = UNGROUPED.exec(text);
  if (plain) return (plain[1] ?? plain[2]) as Mark | undefined;
  const [, separator, mark] = GROUPED.exec(text) ?? [];
  return separator === "." || separator === "," ? otherMark(separator) : (mark as Mark | undefined);
}

/** Reads a cell times 10^exponent. The shift is decimal, so 8.2 GHz is exactly 8.2e9 Hz. */
export type NumberReader = (cell: string, line: number, exponent?: number) => number;

/** `cells` lists the file's numbers. It is consulted only if one of them is ambiguous. */
export function numberReader(cells: () => Iterable<string>): NumberReader {
  let marks: Set<Mark | undefined> | undefined;
  let groupedMarks: Set<string | undefined> | undefined;

  function groupsThousands(text: string, line: number): boolean {
    const mark = AMBIGUOUS.exec(text)?.[1] as Mark | undefined;
    if (!mark) return !UNGROUPED.test(text);
    if (!marks || !groupedMarks) {
      [marks, groupedMarks] = [new Set(), new Set()];
      for (const cell of cells()) {
        const other = withPlainMinus(cell);
        const shown = decimalMarkOf(other);
        marks.add(shown);
        if (shown && !UNGROUPED.test(other)) groupedMarks.add(GROUPED.exec(other)?.[1]);
      }
    }
    if (!marks.has(otherMark(mark))) return false;
    if (!marks.has(mark) && groupedMarks.has(mark)) return true;
    throw new InputError(
      `${show(text)} may be ${text.replace(mark, "")} or have three decimals, as other numbers in the file use ` +
        `"${otherMark(mark)}" for their decimal mark. Save it with one decimal mark and no thousands separators.`,
      { line },
    );
  }

  return (cell, line, exponent = 0) => {
    if (exponent === 0 && ORDINARY.test(cell)) return Number(cell);
    if (!isNumber(cell)) {
      const fault = cell === "" ? "a value is missing" : `${show(cell)} is not a number`;
      throw new InputError(`${fault}. Correct it, or remove the line.`, { line });
    }
    let text = withPlainMinus(cell);
    if (groupsThousands(text, line)) text = text.replaceAll(GROUPED.exec(text)![1], "");
    const [mantissa, power = 0] = text.replace(",", ".").split(/[ed]/i);
    const value = Number(`${mantissa}e${Number(power) + exponent}`);
    if (Number.isFinite(value)) return value;
    throw new InputError(`${show(cell)} is out of range. Correct it, or remove the line.`, { line });
  };
}

const UNIT_NAMES = ["Hz", "kHz", "MHz", "GHz", "THz"];
const UNIT_EXPONENTS = new Map(
  [UNIT_NAMES, ["Гц", "кГц", "МГц", "ГГц", "ТГц"]].flatMap((names) =>
    names.map((name, at) => [name.toLowerCase(), 3 * at] as const),
  ),
);

/** The pattern of any frequency unit. */
export const FREQUENCY_UNIT = "[kmgt]?hz|[кмгт]?гц";

/** The power of ten of a frequency unit, in any letter case. */
export const unitExponent = (unit: string): number | undefined => UNIT_EXPONENTS.get(unit.toLowerCase());

export const unitName = (exponent: number): string => UNIT_NAMES[exponent / 3] ?? `1e${exponent} Hz`;
