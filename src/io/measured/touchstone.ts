/** One port's reflection from a Touchstone file. S data are never renormalised: a waveguide's R 50 is nominal. */
import { LuDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../../case/input-error.js";
import { show } from "../../case/wording.js";
import { add, div, ONE, scale, sub, type Complex } from "../../math/complex.js";
import { isNumber, numberReader, type NumberReader } from "./numbers.js";
import { portsFromData, readLayout, recordsOf, withoutNoise, type Layout } from "./touchstone-layout.js";
import { DEFAULT_OPTIONS, type Options } from "./touchstone-options.js";
import { readPair, type Row, type Trace, type TraceRequest } from "./trace.js";

/** Z and Y data take a matrix inverse at each frequency. */
const MAX_CONVERTED_PORTS = 64;
/** Above the highest standard guide's band: a larger number is in some other unit. */
const PLAUSIBLE_GHZ = 3000;

type Entry = (i: number, j: number) => Complex;

/** Where entry (i, j) is in a record. Two-port files are transposed, which changes no port's own reflection. */
function pairIndex(matrix: Layout["matrix"], ports: number, i: number, j: number): number {
  if (matrix === "full") return i * ports + j;
  const [low, high] = [Math.min(i, j), Math.max(i, j)];
  return matrix === "lower" ? (high * (high + 1)) / 2 + low : low * ports - (low * (low + 1)) / 2 + high;
}

/** Entry (port, port) of (M + I)⁻¹, through the real form [Re −Im; Im Re]. */
function inverseDiagonal(entry: Entry, ports: number, port: number): Complex {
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
  const column = factors.solve(new Matrix(2 * ports, 1).set(port, 0, 1));
  return [column.get(port, 0), column.get(port + ports, 0)];
}

/** What normalises each port's Z or Y. Version 1 data are normalised already; version 2 data are in ohms or siemens. */
function portScales(layout: Layout, options: Options, ports: number, read: NumberReader): number[] {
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
    const resistance = isNumber(written) ? read(written, line) : 0;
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
    'no option line gives the frequency unit and the format of these data. Add one above them, such as "# GHz S RI R 50".',
    { line: records[0].line },
  );
}

function checkCells({ cells, line }: Row): void {
  // Ports that were not measured may hold NaN.
  const stray = cells.find((cell) => !isNumber(cell) && !/^[+-]?(nan|inf(inity)?)$/i.test(cell));
  if (stray === undefined) return;
  throw new InputError(`${show(stray)} is not a number. Correct it, or start a comment with "!".`, { line });
}

/** `namedPorts` is the N of a file named `.sNp`. */
export function readTouchstone(text: string, { port, unit }: TraceRequest, namedPorts?: number): Trace {
  const layout = readLayout(text);
  const { data, warnings } = layout;
  if (data.length === 0) throw new InputError("the file has no data, only comments and options. Export it again.");
  data.forEach(checkCells);
  const read = numberReader(function* () {
    for (const row of data) yield* row.cells;
  });

  const ports = layout.ports ?? namedPorts ?? portsFromData(data);
  const mayHaveNoise = ports === 2 && layout.version === 1;
  const network = mayHaveNoise ? withoutNoise(data, ({ cells, line }) => read(cells[0], line)) : data;
  const records = recordsOf(network, layout, ports);
  if (layout.frequencies && layout.frequencies.count !== records.length) {
    throw new InputError(
      `the file promises ${layout.frequencies.count} frequencies but holds ${records.length}. ` +
        "It may be cut short: export it again, or correct this number.",
      { line: layout.frequencies.line },
    );
  }
  if (port > ports) {
    throw new InputError(`the file has ${ports === 1 ? "one port" : `${ports} ports`}, so there is no port ${port}.`, {
      field: "port",
    });
  }
  if (!layout.options) warnings.push(checkDefaults(records, read, unit !== undefined));

  const options = { ...DEFAULT_OPTIONS, ...(unit !== undefined && { unit }), ...layout.options };
  const scales = options.parameter === "S" ? undefined : portScales(layout, options, ports, read);
  const samples = records.map(({ cells, line }) => {
    const entry: Entry = (i, j) => {
      const at = 1 + 2 * pairIndex(layout.matrix, ports, i, j);
      return readPair(read, options.format, cells[at], cells[at + 1], line);
    };
    const frequency = read(cells[0], line, options.unit);
    if (!scales) return { frequency, gamma: entry(port - 1, port - 1), line };
    // S = I − 2(z + I)⁻¹ = 2(y + I)⁻¹ − I
    const twice = scale(
      inverseDiagonal((i, j) => scale(entry(i, j), scales[i] * scales[j]), ports, port - 1),
      2,
    );
    return { frequency, gamma: options.parameter === "Z" ? sub(ONE, twice) : sub(twice, ONE), line };
  });
  return { samples, warnings };
}
