/** Makes one table of each design: blocks that hold a part each are joined, and designs that share rows are parted. */
import { extent, group } from "d3-array";
import { isPart, isPhase, pairOf, type Heading } from "./heading.js";
import { frequencyOf, holdsComplex, type Table } from "./table.js";
import type { Row } from "./trace.js";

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

/** Whether two sets of rows cover some of the same band. */
function overlap(designs: Row[][], { column }: Heading): boolean {
  const [a, b] = designs.slice(0, 2).map((rows) => extent(rows, ({ cells }) => Number(plain(cells[column]))));
  return a[0]! < b[1]! && b[0]! < a[1]!;
}

/** A simulator's sweep of a variable goes over the band again and again, with the variable in a column of its own. */
function byDesign(table: Table): Table[] {
  const { headings, rows } = table;
  const axis = frequencyOf(table);
  if (!axis) return [table];
  const distinct = (among: Row[], { column }: Heading) => new Set(among.map(({ cells }) => cells[column])).size;
  const others = headings.filter(
    (heading) =>
      heading.kind !== "frequency" &&
      !heading.parameter &&
      (!isPart(heading) || (isPhase(heading) && heading.column < axis.column)),
  );
  const repeats = others.length > 0 && distinct(rows, axis) < rows.length;
  const varied = others.filter((heading) => {
    // Where each design has frequencies of its own, only a column before them is taken for a variable.
    const values = repeats || heading.column < axis.column ? distinct(rows, heading) : 0;
    return values > 1 && values <= rows.length / 2;
  });
  if (varied.length === 0) return [table];
  const designs = [...group(rows, ({ cells }) => varied.map(({ column }) => cells[column]).join("|")).values()];
  const areSweeps = designs.length <= rows.length / 2 && designs.every((own) => distinct(own, axis) === own.length);
  const runs = rows.filter(({ cells }, at) =>
    varied.some(({ column }) => cells[column] !== rows[at - 1]?.cells[column]),
  );
  if (!areSweeps || !(repeats || (runs.length === designs.length && overlap(designs, axis)))) return [table];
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
