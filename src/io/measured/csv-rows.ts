/** Cuts delimited text into rows of cells. */
import Papa from "papaparse";
import type { Row } from "./trace.js";

const LONGEST_QUOTE = 1000;
/** The spaces within a complex number, `0.3 - 0.4i` or `0.5 / -53`, and before a unit. */
const INNER_SPACE =
  /(?<=[\d.] ?[-+−∠/<]) (?=[-+−]?[\d.ij])|(?<=[\d.]) (?=[-+−] |[∠/<°]|(?:[kMGT]?Hz|dB|deg|rad)\b)|(?<= \S{0,40}[\d.]) (?=[-+−](?:[\d.]{1,40}(?:e[-+]?\d+)?[ij]\b|[ij]))/g;

/** Spaces as tabs, but for those within a heading: before a bracket, or wherever wider gaps part the columns. */
export function spacesToTabs(line: string): string {
  const text = line.trim().replace(/^([#!%])\s+/, "$1");
  if (/^[-+−.\d(]/.test(text)) return text.replace(/\s+/g, " ").replace(INNER_SPACE, "").replaceAll(" ", "\t");
  if (/^[#!%]?"[^"]*"\s+"/.test(text)) return text.replace(/"\s+"/g, '"\t"');
  return text.replace(/\s\s|\t/.test(text) ? /\s{2,}|\t/g : /(?<! \/)\s(?![([]|\/ )/g, "\t");
}

/**
 * Mends the quoting that analysers and titles get wrong, such as `"A,1"(REAL)`, and keeps every line in its place.
 * A stray quote is dropped, so that it cannot swallow rows of numbers.
 */
function repairQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const quoted = new RegExp(
    `(^|[${delimiter}]) *=?"(?:((?:[^"]|""){0,${LONGEST_QUOTE}})"([^"\\n${delimiter}]*)(?=[${delimiter}]|$)|"*)`,
    "gm",
  );
  const holdsRow = new RegExp(`\\n.*\\d *[${delimiter}] *[-+]?\\d`);
  return text
    .replace(/^ *[#!%].*/gm, (comment) => comment.replaceAll('"', ""))
    .replace(quoted, (_, before, inside = "", after = "") =>
      inside && !holdsRow.test(inside) ? `${before}"${inside}${after}"` : before + inside.replaceAll('"', "") + after,
    );
}

/** Puts together what was cut at the comma of `S(1,1)`, `S1,1` or `(0.3,-0.4)`. */
function rejoin(cells: string[]): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const last = joined.at(-1) ?? "";
    const isCut =
      last.length < LONGEST_QUOTE &&
      ((/[([][^()[\]]*$/.test(last) && /^[^([]*[)\]]/.test(cell)) ||
        (/(?<![a-z])S\d$/.test(last) && /^\d(?![\d.])/.test(cell)));
    if (isCut) joined[joined.length - 1] += `,${cell}`;
    else joined.push(cell);
  }
  return joined;
}

/** The rows that are not blank. */
export function splitRows(text: string, delimiter: string): Row[] {
  if (delimiter === " ") return splitRows(text.split("\n").map(spacesToTabs).join("\n"), "\t");
  const rows: Row[] = [];
  const mayBeCut = delimiter === ",";
  let line = 1;
  Papa.parse<string[]>(repairQuotes(text, delimiter), {
    delimiter,
    newline: "\n",
    step({ data }) {
      const cells = data.map((cell) => cell.trim().replace(/^'([^']*)'?$/, "$1"));
      if (cells.some(Boolean))
        rows.push({ cells: mayBeCut && cells.some((cell) => /[([S]/.test(cell)) ? rejoin(cells) : cells, line });
      line += data.reduce((lines, cell) => lines + (cell.includes("\n") ? cell.split("\n").length - 1 : 0), 1);
    },
  });
  return rows;
}
