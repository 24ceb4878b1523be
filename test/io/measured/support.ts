import { strToU8, zipSync } from "fflate";

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

function cellXml(value, column, row) {
  const address = `${String.fromCharCode(65 + column)}${row}`;
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  return value ? `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>` : "";
}

const rowsXml = (rows) =>
  rows
    .map(
      (cells, at) =>
        `<row r="${at + 1}">${cells.map((value, column) => cellXml(value, column, at + 1)).join("")}</row>`,
    )
    .join("");

/** An .xlsx file. Each sheet is a list of rows, or the XML of its rows. */
export function workbook(sheets: Record<string, string | (string | number)[][]>) {
  const each = (write: (name: string, number: number) => string) =>
    Object.keys(sheets)
      .map((name, at) => write(name, at + 1))
      .join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, n) => `<Relationship Id="rId${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet><sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
}
