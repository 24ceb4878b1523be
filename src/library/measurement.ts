/** Measured data, on their way into a study. */
import type { Case, CaseFile } from "../case/case.js";
import { checkCaseWith } from "../case/check.js";
import { InputError } from "../case/input-error.js";
import { parseComplex, parseFrequency, parseInteger, parseNumber } from "../case/units.js";
import { MAX_PORTS } from "../io/measured/request.js";
import { pack } from "../math/complex.js";
import type { Measurement } from "../study/measurement.js";
import type { MeasuredData } from "./measured-data.js";

const textsOf = (list: unknown) => (Array.isArray(list) ? list.map(String) : []);

function parseImpedance(value: unknown, field: string): number {
  const ohms = parseNumber(value, field);
  if (ohms > 0) return ohms;
  throw new InputError(`a reference impedance must be above 0 Ω, not ${ohms}.`, { field });
}

/** What the data say of other ports. A matrix of another size, as a larger array's sweep has, is not used. */
function otherPorts({ frequency, coupling, twoPort, port, ports }: MeasuredData): Partial<Measurement> {
  const counted = (value: unknown, key: string) => parseInteger(value, `measured.${key}`, 1, MAX_PORTS);
  if (port !== undefined) return { port: counted(port, "port") };
  const count = ports === undefined ? {} : { ports: counted(ports, "ports") };
  if (coupling === undefined) return count;
  const field = "measured.coupling";
  const hasLength = (list: unknown, length: number) => Array.isArray(list) && list.length === length;
  const size = coupling?.[0]?.length;
  const isSquare = (matrix: (typeof coupling)[number]) =>
    hasLength(matrix, size) && matrix.every((row) => hasLength(row, size));
  if (!hasLength(coupling, frequency.length) || !coupling.every(isSquare))
    throw new InputError("give a matrix for each frequency, as [[S11, S12], [S21, S22]].", { field });
  if (size !== 2) return count;
  const values = coupling.flatMap((matrix, point) =>
    matrix.flatMap((row, i) => row.map((value, j) => parseComplex(value, `${field}.${point}.${i}.${j}`))),
  );
  const notes = twoPort && {
    warnings: textsOf(twoPort.warnings),
    ...(twoPort.impedance !== undefined && {
      impedance: parseImpedance(twoPort.impedance, "measured.twoPort.impedance"),
    }),
  };
  return { ports: size, coupling: pack(values), ...(notes && { twoPort: notes }) };
}

/** Checks data that the caller may have made by hand. */
export function packMeasurement(data: MeasuredData): Measurement {
  const { frequency, gamma, impedance, renormalised, warnings, passivityWarning } = Object(
    data,
  ) as Partial<MeasuredData>;
  if (!Array.isArray(frequency) || !Array.isArray(gamma) || frequency.length === 0 || frequency.length !== gamma.length)
    throw new InputError("give what readMeasurement returns, or {frequency, gamma}: two lists of one length.", {
      field: "measured",
    });
  const hertz = Float64Array.from(frequency, (value, index) => parseFrequency(value, `measured.frequency.${index}`));
  const fall = hertz.findIndex((value, index) => value <= hertz[index - 1]);
  if (fall >= 0)
    throw new InputError("the frequencies must rise. Sort them, and give each once.", {
      field: `measured.frequency.${fall}`,
    });
  return {
    frequency: hertz,
    gamma: pack(Array.from(gamma, (value, index) => parseComplex(value, `measured.gamma.${index}`))),
    ...(impedance !== undefined && { impedance: parseImpedance(impedance, "measured.impedance") }),
    ...(renormalised === true && { renormalised }),
    ...otherPorts(data),
    warnings: textsOf(warnings),
    passivityWarning,
  };
}

/** A case with no frequencies of its own is checked at the last measured one. If that fails, the message blames the data. */
export function caseFor(file: CaseFile, { frequency }: Measurement): Case {
  try {
    return checkCaseWith(file, { frequency: frequency.at(-1) });
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== "frequency" || file.frequency !== undefined) throw error;
    throw new InputError(
      `The measurement does not suit the case: ${error.reason} Check the file's frequency unit too.`,
    );
  }
}
