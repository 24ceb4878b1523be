/** The traces of a Touchstone file. S data are never renormalised: a waveguide's R 50 is nominal. */
import { LuDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../../case/input-error.js";
import { counted, show } from "../../case/wording.js";
import { add, div, ONE, polar, scale, sub, ZERO, type Complex } from "../../math/complex.js";
import { quote, readEvidence, tidyNotes, type Evidence } from "./evidence.js";
import { isNumber, numberReader, unitName, type NumberReader } from "./numbers.js";
import { findParameter, isReflection, numberedName } from "./parameter.js";
import { CHOICE, type TraceRequest } from "./request.js";
import { extraColumns, portsFromData, readLayout, recordsOf, withoutNoise, type Layout } from "./touchstone-layout.js";
import { DEFAULT_OPTIONS, resistanceOf, type Options } from "./touchstone-options.js";
import { formName, readMagnitude, unusedFormat, type OtherTrace, type Row, type Trace } from "./trace.js";
import { assumeFrequencyUnit, judgePhaseUnit, RADIANS } from "./units.js";
import { checkSweep, checkUnmeasured, steadyValue } from "./verdict.js";

/** Z and Y data take a matrix inverse at each frequency. */
const MAX_CONVERTED_PORTS = 64;
/** Above the highest standard guide's band: a larger number is in some other unit. */
const PLAUSIBLE_GHZ = 3000;

type Entry = (i: number, j: number) => Complex;

/** Where entry (i, j) is in a record. A two-port alone is stored by columns, unless the file says otherwise. */
function pairIndex({ matrix, byRows }: Layout, ports: number, i: number, j: number): number {
  if (matrix === "full") return ports === 2 && !byRows ? j * ports + i : i * ports + j;
  const [low, high] = [Math.min(i, j), Math.max(i, j)];
  return matrix === "lower" ? (high * (high + 1)) / 2 + low : low * ports - (low * (low + 1)) / 2 + high;
}

/** Entry (to, from) of (M + I)⁻¹, through the real form [Re −Im; Im Re]. */
function inverseEntry(entry: Entry, ports: number, to: number, from: number): Complex {
  if (ports === 1) return div(ONE, add(entry(0, 0), ONE));
  const system = new Matrix(2 * ports, 2 * ports);
  for (let i = 0; i < ports; i++) {
    for (let j = 0; j < ports; j++) {
      const [re, im] = i === j ? add(entry(i, j), ONE) : entry(i, j);
      system.set(i, j, re).set(i + ports, j + ports, re);
      system.set(i + ports, j, im).set(i, j + ports, -im);
    }
  }
  const factors = new LuDecomposition(system);
  if (factors.isSingular()) return [Infinity, 0];
  const column = factors.solve(new Matrix(2 * ports, 1).set(from, 0, 1));
  return [column.get(to, 0), column.get(to + ports, 0)];
}

/** What normalises each port's Z or Y. Version 1 data are normalised already; version 2 data are in ohms or siemens. */
function portScales(layout: Layout, options: Options, ports: number): number[] {
  const { version, references, data } = layout;
  const line = references?.line ?? data[0].line;
  if (ports > MAX_CONVERTED_PORTS) {
    throw new InputError(`Z and Y data may have ${MAX_CONVERTED_PORTS} ports at most. Save S parameters.`, { line });
  }
  if (version === 1 && (references || layout.ports)) {
    throw new InputError("the file has keywords but no [Version] 2.0, so its units are unclear. Add it.", { line });
  }
  return Array.from({ length: ports }, (_, port) => {
    if (version === 1) return 1;
    const written = references ? (references.cells[port] ?? "") : options.resistance;
    const resistance = resistanceOf({ resistance: written }, references ? 1 : port + 1) ?? 0;
    if (resistance > 0) return resistance ** (options.parameter === "Z" ? -0.5 : 0.5);
    throw new InputError(`port ${port + 1} needs a real reference impedance above 0, not ${show(written)}.`, { line });
  });
}

/** Without any option line the defaults are only a guess: take it where the values allow nothing else. */
function checkDefaults(records: Row[], read: NumberReader, unitGiven: boolean): string {
  const values = (column: number) => records.map(({ cells, line }) => read(cells[column], line));
  const polar = values(1).every((size) => size >= 0 && size <= 1) && values(2).some((angle) => Math.abs(angle) > 7);
  if (polar && (unitGiven || values(0).every((frequency) => frequency < PLAUSIBLE_GHZ))) {
    return `The file has no option line, so it is read as S in magnitude and degrees${unitGiven ? "" : ", in GHz"}.`;
  }
  throw new InputError(
    'no option line gives the frequency unit and the format of these data. Add one above them, such as "# GHz S RI R 50", ' +
      `or choose ${CHOICE.format}.`,
    { line: records[0].line },
  );
}

function checkCells({ cells, line }: Row): void {
  // Ports that were not measured may hold NaN.
  const stray = cells.find((cell) => !isNumber(cell) && !/^[+-]?(nan|inf(inity)?)$/i.test(cell));
  if (stray === undefined) return;
  throw new InputError(`${show(stray)} is not a number. Correct it, or start a comment with "!".`, { line });
}

/** The file's records, each with a frequency and its matrix. */
function readRecords(layout: Layout, ports: number, read: NumberReader): Row[] {
  const { data, version, frequencies, warnings } = layout;
  const extra = ports === 1 && version === 1 ? extraColumns(data) : 0;
  if (extra > 0) {
    warnings.push(
      `Each line has ${counted(extra, "more value")} than a one-port file needs. The extra columns are ignored.`,
    );
    return data;
  }
  const mayHaveNoise = ports === 2 && version === 1;
  const network = mayHaveNoise ? withoutNoise(data, ({ cells, line }) => read(cells[0], line)) : data;
  const records = recordsOf(network, layout, ports);
  if (frequencies && frequencies.count !== records.length) {
    throw new InputError(
      `the file promises ${frequencies.count} frequencies but holds ${records.length}. ` +
        "It may be cut short: export it again, or correct this number.",
      { line: frequencies.line },
    );
  }
  return records;
}

/** What a one-port file's comments say that its trace is. Any S parameter may be saved as `.s1p`. */
function declaredTrace({ traces }: Evidence, hasExtraColumns: boolean): Trace["named"] {
  const parameters = traces?.value.flatMap((name) => findParameter(name) ?? []) ?? [];
  const parameter = (hasExtraColumns ? undefined : parameters.find(isReflection)) ?? parameters[0];
  return parameter && { parameter, source: quote(traces!) };
}

/** The port's reference impedance, and whether a solver or an analyser really referred the data to it. */
function referenceOf(layout: Layout, evidence: Evidence, ports: number, port: number) {
  const { references, options, portImpedances } = layout;
  const written = references?.cells.join(" ") ?? options?.resistance;
  const stated = resistanceOf({ resistance: written ?? DEFAULT_OPTIONS.resistance }, port);
  const listed = portImpedances.map((text) => text.trim().split(/\s+/)).filter(({ length }) => length === 2 * ports);
  const own = steadyValue(listed.map((cells) => Number(cells[2 * port - 2])));
  const { renormalised, fieldSolver, impedance } = evidence;
  if (renormalised?.value === false) return { impedance: fieldSolver || listed.length > 0 ? own : stated };
  // Where each frequency has its own impedance, the data are referred to that.
  if (listed.length > 0 && !own) return {};
  const isImposed = renormalised?.value ?? (fieldSolver && stated !== undefined && (written ?? own) !== undefined);
  return { impedance: own ?? (written ? stated : (impedance?.value ?? stated)), renormalised: isImposed };
}

/** The options in force, with what the user or the values must supply where there is no option line. */
function optionsOf(layout: Layout, records: Row[], read: NumberReader, request: TraceRequest, evidence: Evidence) {
  const { format } = request;
  let unit = request.unit;
  if (!layout.options) {
    checkSweep(evidence);
    unit = evidence.frequencyUnit?.value ?? unit;
    if (!format) layout.warnings.push(checkDefaults(records, read, unit !== undefined));
    else if (unit === undefined) {
      const numbers = records.map(({ cells, line }) => read(cells[0], line));
      const { value, warning } = assumeFrequencyUnit(numbers, "the file has no option line, and so", records[0].line);
      layout.warnings.push(warning!);
      unit = value;
    }
  }
  return { ...DEFAULT_OPTIONS, ...(unit !== undefined && { unit }), ...(format && { format }), ...layout.options };
}

/** `namedPorts` is the N of a file named `.sNp`. */
export function readTouchstone(text: string, request: TraceRequest, namedPorts?: number): Trace {
  const layout = readLayout(text);
  const { data, warnings } = layout;
  if (data.length === 0) throw new InputError("the file has no data, only comments and options. Export it again.");
  data.forEach(checkCells);
  const read = numberReader(function* () {
    for (const row of data) yield* row.cells;
  });
  const evidence = readEvidence(tidyNotes(layout.notes));
  const ports = layout.ports ?? namedPorts ?? portsFromData(data);
  const records = readRecords(layout, ports, read);
  const declared = ports === 1 ? declaredTrace(evidence, records[0].cells.length > 3) : undefined;
  const port = request.port && declared?.parameter.name !== numberedName(request.port) ? request.port : 1;
  if (port > ports) {
    throw new InputError(`the file has ${ports === 1 ? "one port" : `${ports} ports`}, so there is no port ${port}.`, {
      field: "port",
    });
  }

  const options = optionsOf(layout, records, read, request, evidence);
  const { format, parameter } = options;
  const name = declared?.parameter.name ?? numberedName(port);
  const place = (i: number, j: number) => 1 + 2 * pairIndex(layout, ports, i, j);
  const own = place(port - 1, port - 1);
  let radians = RADIANS.deg;
  function entryOf({ cells, line }: Row, at: number): Complex {
    if (format === "ri") return [read(cells[at], line), read(cells[at + 1], line)];
    return polar(readMagnitude(read, cells[at], line, format === "db"), read(cells[at + 1], line) * radians);
  }
  const scales = parameter === "S" ? undefined : portScales(layout, options, ports);
  function scattering(record: Row, to: number, from: number): Complex {
    if (!scales) return entryOf(record, place(to, from));
    // S = I − 2(z + I)⁻¹ = 2(y + I)⁻¹ − I
    const normalised: Entry = (i, j) => scale(entryOf(record, place(i, j)), scales[i] * scales[j]);
    const [twice, unit] = [scale(inverseEntry(normalised, ports, to, from), 2), to === from ? ONE : ZERO];
    return parameter === "Z" ? sub(unit, twice) : sub(twice, unit);
  }
  function* others(): Generator<OtherTrace> {
    for (let entry = 0; entry < ports ** 2; entry++) {
      const [i, j] = ports === 2 ? [entry % 2, entry >> 1] : [Math.floor(entry / ports), entry % ports];
      if (place(i, j) === own) continue;
      const reflection = i === j && { port: i + 1, impedance: referenceOf(layout, evidence, ports, i + 1).impedance };
      const gamma = () => records.map((record) => scattering(record, i, j));
      yield { name: numberedName(i + 1, j + 1), ends: [i + 1, j + 1], ...reflection, derived: Boolean(scales), gamma };
    }
  }
  if (records.every(({ cells }) => /nan/i.test(cells[own]))) checkUnmeasured({ name, format, others }, "NaN");

  const values = format === "ri" ? [] : records.map(({ cells, line }) => read(cells[own + 1], line));
  const phases = { values, subject: "the phase", line: records[0].line, customary: true };
  const phase = format === "ri" ? undefined : judgePhaseUnit(phases, request, evidence);
  radians = RADIANS[phase?.value ?? "deg"];

  const samples = records.map((record) => {
    const { cells, line } = record;
    return { frequency: read(cells[0], line, options.unit), gamma: scattering(record, port - 1, port - 1), line };
  });

  const form = formName(format, phase?.value);
  const unusedColumns =
    request.columns && "A Touchstone file fixes its own columns, so those that were chosen are not used.";
  const remarks = [phase?.warning, unusedFormat(request, format, form), unusedColumns];
  return {
    samples,
    name: scales ? `${name} from ${parameter} parameters` : name,
    // The layout of a larger matrix leaves no doubt which entry is which.
    named: ports > 1 || scales ? { parameter: findParameter(name)!, source: "its place" } : declared,
    ...(ports > 1 && { port }),
    format,
    form,
    unit: unitName(options.unit),
    ...referenceOf(layout, evidence, ports, port),
    evidence: scales ? { ...evidence, converted: undefined } : evidence,
    others,
    warnings: [...warnings, ...remarks.filter((remark) => remark !== undefined)],
  };
}
