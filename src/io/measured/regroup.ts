/** Makes one table of each design: blocks that hold a part each are joined, and designs that share rows are parted. */
import { group } from "d3-array";
import { isPart, isPhase, pairOf, type Heading } from "./heading.js";
import { frequencyOf, holdsComplex, type Table } from "./table.js";

/** A cell's number, to compare with another that may be spelled differently. */
const plain = (cell = "") => Number(cell.replace(",", ".")) || cell;

/** Tables with the same key have the same design and frequencies, and each lacks a part of Γ. */
function joinKey(table: Table): unknown {
  const { headings, rows, variables } = table;
  const axis = frequencyOf(table);
  if (!axis || pairOf(headings) || headings.some((heading) => holdsComplex(table, heading))) return table;
  return `${[...variables]}|${axis.unit}|${rows.map(({ cells }) => plain(cells[axis.column]))}`;
}

function sideBySide(tables: Table[]): Table {
  if (tables.length === 1) return tables[0];
  const rows = tables[0].rows.map(({ line }, at) => ({
    cells: tables.flatMap(({ headings, rows }) => headings.map(({ column }) => rows[at].cells[column] ?? "")),
    line,
    lines: tables.flatMap(({ headings, rows }) => headings.map(() => rows[at].line)),
  }));
  return {
    ...tables[0],
    headings: tables.flatMap(({ headings }) => headings).map((heading, column) => ({ ...heading, column })),
    rows,
    evidence: tables.reduceRight((later, { evidence }) => ({ ...later, ...evidence }), {}),
    warnings: tables.flatMap(({ warnings }) => warnings),
  };
}

/** A simulator's sweep of a variable repeats each frequency, with the variable in a column of its own. */
function byDesign(table: Table): Table[] {
  const { headings, rows } = table;
  const axis = frequencyOf(table);
  const distinct = (among: Table["rows"], { column }: Heading) => new Set(among.map(({ cells }) => cells[column])).size;
  if (!axis || headings.length < 3 || distinct(rows, axis) === rows.length) return [table];

  const mayVary = (heading: Heading) =>
    heading !== axis && !heading.parameter && (!isPart(heading) || (isPhase(heading) && heading.column < axis.column));
  const varied = headings.filter((heading) => {
    const values = mayVary(heading) ? distinct(rows, heading) : 0;
    return values > 1 && values <= rows.length / 2 && heading.kind !== "frequency";
  });
  const designs = [...group(rows, ({ cells }) => varied.map(({ column }) => cells[column]).join("|")).values()];
  if (designs.some((own) => own.length < 2 || distinct(own, axis) < own.length)) return [table];
  return designs.map((own) => ({
    ...table,
    rows: own,
    variables: new Map([
      ...table.variables,
      ...varied.map(({ text, column }) => [text, own[0].cells[column]] as const),
    ]),
  }));
}

export function regroup(tables: Table[]): Table[] {
  const joined = tables.length > 1 ? [...group(tables, joinKey).values()].map(sideBySide) : tables;
  return joined.flatMap(byDesign);
}
