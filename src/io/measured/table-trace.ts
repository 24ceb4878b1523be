/** One port's reflection from a table. */
import { convert } from "../../case/convention.js";
import { InputError } from "../../case/input-error.js";
import { counted } from "../../case/wording.js";
import { polar, type Complex } from "../../math/complex.js";
import { isNumeric, splitComplex, splitUnit } from "./cells.js";
import { chooseColumns, groupsOf, listed, partsOf, sourceOf, type Columns } from "./columns.js";
import { isPart, isPhase, pairOf, type Heading, type Kind } from "./heading.js";
import { numberReader, unitExponent, unitName, type NumberReader } from "./numbers.js";
import { CHOICE, type DataFormat, type PhaseUnit, type TraceRequest } from "./request.js";
import type { Table } from "./table.js";
import { formName, readMagnitude, unusedFormat, type OtherTrace, type Row, type Trace } from "./trace.js";
import { assumeFrequencyUnit, judgePhaseUnit, RADIANS } from "./units.js";
import { checkSweep, steadyValue } from "./verdict.js";

const KINDS_OF: Record<DataFormat, readonly [Kind, Kind]> = {
  ri: ["real", "imaginary"],
  ma: ["magnitude", "angle"],
  db: ["decibels", "angle"],
};
const CELL_UNITS: Record<string, PhaseUnit | undefined> = { "°": "deg", deg: "deg", rad: "rad" };
const HEADING_UNITS: Partial<Record<Kind, PhaseUnit>> = { degrees: "deg", radians: "rad" };

const MAX_OTHER_TRACES = 256;

const lineOf = ({ line, lines }: Row, { column }: Heading) => lines?.[column] ?? line;
const cellOf = ({ cells }: Row, { column }: Heading) => cells[column] ?? "";

/** A row with more or fewer values than the others would put them under the wrong headings. */
function checkWidths({ headings, rows }: Table): void {
  const usual = rows.reduce((most, { cells }) => Math.max(most, 1 + cells.findLastIndex(isNumeric)), 0);
  const excess = usual > headings.length;
  const row = rows.find(({ cells }) => (excess ? cells.slice(headings.length).some(isNumeric) : cells.length < usual));
  if (!row) return;
  const cure = excess
    ? "If commas are decimal marks, part the columns with semicolons."
    : "Mend the line, or remove it.";
  const reason = `this row has ${counted(row.cells.length, "value")} under ${headings.length} headings. ${cure}`;
  throw new InputError(reason, { line: row.line });
}

/** The two parts of each row's value, as text, with headings that give their form. */
interface Parts {
  readonly headings: readonly [Heading, Heading];
  readonly text: (row: Row, part: 0 | 1) => string;
  /** The phase's unit, as the cells give it. */
  readonly unit?: PhaseUnit;
  /** Whether the form has degrees by custom. */
  readonly customary: boolean;
}

function inOneCell({ rows }: Table, heading: Heading, format?: DataFormat): Parts {
  const split = (row: Row) => splitComplex(cellOf(row, heading));
  const { polar } = split(rows.find(split)!)!;
  const inDecibels = polar?.inDecibels || /\bdb\b/i.test(heading.text) || format === "db";
  const [first, second] = KINDS_OF[polar ? (inDecibels ? "db" : "ma") : "ri"];
  return {
    headings: [
      { ...heading, kind: first },
      { ...heading, kind: polar && isPhase(heading) ? heading.kind : second },
    ],
    text(row, part) {
      const cell = split(row);
      if (cell && !cell.polar === !polar) return cell.parts[part];
      // A real number needs no second part. Anything else is reported as no number.
      return part === 0 ? cellOf(row, heading) : "0";
    },
    unit: CELL_UNITS[polar?.unit ?? ""],
    customary: true,
  };
}

function inTwoColumns(table: Table, parts: readonly Heading[], requested?: DataFormat): Parts {
  const { rows, line, evidence } = table;
  const unitIn = (heading: Heading) => splitUnit(cellOf(rows[0], heading))[1] ?? "";
  const stated = pairOf(parts);
  const format = (unitIn(parts[0]) === "db" ? "db" : evidence.format?.value) ?? requested;
  // An analyser pads a trace of plain numbers with zeros.
  if (!stated && rows.length > 1 && rows.every((row) => Number(cellOf(row, parts[1]).replace(",", ".")) === 0)) {
    const reason = `column ${parts[1].column + 1} is 0 throughout, so this is a magnitude alone, with no phase.`;
    throw new InputError(`${reason} Save the trace from a polar or Smith display, or as Touchstone.`, { line });
  }
  if (!stated && !format) {
    const reason =
      `the file does not say whether ${listed(parts)} are real and imaginary parts, magnitude and phase, ` +
      `or dB and phase. Choose ${CHOICE.format}.`;
    throw new InputError(reason, { line });
  }
  const kinds = stated?.map(({ kind }) => kind) ?? [...KINDS_OF[format!]];
  if (kinds[1] === "angle" && isPhase(parts[1])) kinds[1] = parts[1].kind;
  // "Magnitude" is said of decibels too.
  const isNegative = (row: Row) => /^[-−–]/.test(cellOf(row, parts[0]));
  if (kinds[0] === "magnitude" && format === "db" && rows.some(isNegative)) kinds[0] = "decibels";
  const headings = [0, 1].map((part) => ({ ...parts[part], kind: kinds[part] })) as [Heading, Heading];
  return {
    headings,
    text(row, part) {
      const cell = cellOf(row, headings[part]);
      const [number, unit = ""] = splitUnit(cell);
      const { kind } = headings[part];
      const fits =
        unit === "db"
          ? kind === "decibels" || kind === "returnLoss"
          : CELL_UNITS[unit] && (kind === "angle" || CELL_UNITS[unit] === HEADING_UNITS[kind!]);
      return fits ? number : cell;
    },
    unit: CELL_UNITS[unitIn(parts[1])],
    customary: !stated,
  };
}

function magnitudeOf(read: NumberReader, cell: string, line: number, { kind, tenLog }: Heading): number {
  if (kind === "magnitude" && read(cell, line) < 0) {
    throw new InputError(`the magnitude ${cell} is negative. If it is in dB, choose that form (--data-format db).`, {
      line,
    });
  }
  const value = readMagnitude(read, cell, line, kind === "decibels" || kind === "returnLoss") ** (tenLog ? 2 : 1);
  // Return loss is written with either sign.
  if (kind === "returnLoss") return Math.min(value, 1 / value);
  if (kind !== "vswr") return value;
  if (value >= 1) return (value - 1) / (value + 1);
  throw new InputError(`a VSWR of ${value} is below 1. Correct it, or remove the line.`, { line });
}

interface Values {
  readonly gamma: Complex[];
  readonly form: string;
  readonly format: DataFormat;
  readonly warning?: string;
}

function readValues(table: Table, parts: Parts, read: NumberReader, request: TraceRequest, falls: boolean): Values {
  const { rows, line, evidence } = table;
  const [first, second] = parts.headings;
  const seconds = () => rows.map((row) => read(parts.text(row, 1), lineOf(row, second)));
  if (first.kind === "real") {
    const reals = rows.map((row) => read(parts.text(row, 0), lineOf(row, first)));
    return { gamma: seconds().map((im, at) => [reals[at], im]), form: formName("ri"), format: "ri" };
  }
  const sizes = rows.map((row) => magnitudeOf(read, parts.text(row, 0), lineOf(row, first), first));
  const phases = seconds();
  const { value: unit, warning } = judgePhaseUnit(
    {
      values: falls ? phases.toReversed() : phases,
      subject: listed([second]),
      line,
      stated: HEADING_UNITS[second.kind!] ?? parts.unit,
      customary: parts.customary,
    },
    request,
    evidence,
  );
  const format = first.kind === "decibels" || first.kind === "returnLoss" ? "db" : "ma";
  const size = first.tenLog ? "10 log |Γ|" : { returnLoss: "return loss", vswr: "VSWR" }[first.kind as string];
  const gamma = sizes.map((value, at) => polar(value, RADIANS[unit] * phases[at]));
  return { gamma, form: formName(format, unit, size), format, warning };
}

function readFrequencies(table: Table, axis: Heading, read: NumberReader, request: TraceRequest) {
  const { rows, line, headings, evidence } = table;
  const cells = rows.map((row) => splitUnit(cellOf(row, axis)));
  const numbers = (unit: number) =>
    cells.map(([number, suffix], at) => {
      const own = suffix === undefined ? unit : unitExponent(suffix);
      return read(own === undefined ? cellOf(rows[at], axis) : number, lineOf(rows[at], axis), own);
    });
  // Keysight's ENA, which alone writes this heading, always writes hertz.
  const custom = headings.some(({ text }) => text === "Formatted Data") ? 0 : undefined;
  const inCells = cells.every(([, suffix]) => suffix) ? unitExponent(cells[0][1]!) : undefined;
  const stated = inCells ?? axis.unit ?? evidence.frequencyUnit?.value ?? request.unit ?? custom;
  if (stated !== undefined) return { frequency: numbers(stated), unit: stated };

  checkSweep(evidence);
  const subject = listed([axis]);
  if (cells.some(([, suffix]) => suffix)) {
    throw new InputError(`some cells under ${subject} have no frequency unit. Choose ${CHOICE.unit}.`, { line });
  }
  const { value, warning } = assumeFrequencyUnit(numbers(0), subject, line);
  return { frequency: numbers(value), unit: value, warning };
}

/** A reference impedance that stands beside the data: CST's `Ref.Imp.`, ADS's `PortZ[1]` or HFSS's `Zo`. */
function referenceColumn({ headings, rows }: Table, { parts: [first] }: Columns, read: NumberReader) {
  const port = first.parameter?.ends[0].port ?? "1";
  const heading = headings.find(({ text, kind, column }) => {
    const [found, own = port] = /(?:ref\.? ?imp|portz|\bz[o0]\b)(?:[([]([\w ]+)(?::1)?[)\]])?/i.exec(text) ?? [];
    return (
      found &&
      (own === port || /ohm/i.test(own)) &&
      column > first.column &&
      (!kind || kind === "real" || kind === "magnitude")
    );
  });
  if (!heading || !rows.every((row) => /^[\d.,e+]+$/i.test(cellOf(row, heading)) && isNumeric(cellOf(row, heading))))
    return undefined;
  const impedance = steadyValue(rows.map((row) => read(cellOf(row, heading), lineOf(row, heading))));
  // A hollow guide's own impedance varies over the band, so a solver's steady one was imposed.
  return { impedance, imposed: impedance !== undefined && rows.length > 1 && /ref/i.test(heading.text) };
}

function readColumns(table: Table, columns: Columns, request: TraceRequest): Trace {
  const { rows, evidence } = table;
  const [first] = columns.parts;
  const parts =
    columns.parts.length === 1
      ? inOneCell(table, first, request.format)
      : inTwoColumns(table, columns.parts, request.format);
  const read = numberReader(function* () {
    for (const row of rows)
      yield* [splitUnit(cellOf(row, columns.frequency))[0], parts.text(row, 0), parts.text(row, 1)];
  });
  const { frequency, unit, warning: assumed } = readFrequencies(table, columns.frequency, read, request);
  const { gamma, form, format, warning } = readValues(table, parts, read, request, frequency[0] > frequency.at(-1)!);
  const values = gamma.map((value) => convert(value, request.convention ?? "engineering"));
  const reference = referenceColumn(table, columns, read);
  const remarks = [assumed, warning, unusedFormat(request, format, form)].filter((remark) => remark !== undefined);
  return {
    samples: rows.map((row, at) => ({ frequency: frequency[at], gamma: values[at], line: lineOf(row, first) })),
    name:
      first.parameter?.name ??
      (isPart(first) || columns.parts.length === 1
        ? listed(columns.parts)
        : `columns ${columns.parts.map(({ column }) => column + 1).join(" and ")}`),
    named: first.parameter && { parameter: first.parameter, source: sourceOf(first) },
    format,
    form: columns.parts.length === 1 && format === "ri" ? "complex numbers" : form,
    unit: unitName(unit) + (assumed ? " (assumed)" : ""),
    impedance: reference ? reference.impedance : evidence.impedance?.value,
    renormalised: evidence.renormalised?.value ?? reference?.imposed,
    evidence,
    columns: [columns.frequency, ...columns.parts].map(({ column }) => column + 1),
    warnings: [...table.warnings, ...columns.warnings, ...remarks],
  };
}

/** Some files give each trace its own frequencies, which must then be the same. */
function checkSameFrequencies({ headings, rows }: Table, frequency: Heading, [first]: readonly Heading[]): void {
  const own = headings.findLast(({ kind, column }) => kind === "frequency" && column < first.column) ?? frequency;
  const row = rows.find((one) => cellOf(one, own) !== cellOf(one, frequency));
  if (row) throw new InputError("its frequency is not that of the first trace.", { line: row.line });
}

export function readTable(table: Table, request: TraceRequest): Trace {
  const columns = chooseColumns(table, request);
  checkWidths(table);
  const [groups, [chosen]] = [groupsOf(table), columns.parts];
  function* others(): Generator<OtherTrace> {
    for (const group of groups.slice(0, MAX_OTHER_TRACES)) {
      const parts = partsOf(table, group);
      const { parameter, design, converted } = group.headings[0];
      if (!parts || !parameter || parts.includes(chosen)) continue;
      const ends = design === chosen.design && !converted ? group.ends : undefined;
      const gamma = (collected?: string[]) => {
        if (collected) checkSameFrequencies(table, columns.frequency, parts);
        const { samples, warnings } = readColumns(table, { ...columns, parts }, request);
        collected?.push(...warnings);
        return samples.map((sample) => sample.gamma);
      };
      yield { name: parameter.name, port: group.port, ends, gamma };
    }
  }
  const port = groups.find(({ headings }) => headings.includes(chosen))?.port;
  return { ...readColumns(table, columns, request), port, others };
}
