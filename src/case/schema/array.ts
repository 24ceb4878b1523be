import type { Excitation } from "../../physics/excitation.js";
import { gridPositions, rowPitch, LATTICES, type ArrayGrid, type ArrayModel } from "../array.js";
import { field, list, optional, record } from "../fields.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { parseChoice } from "../names.js";
import { parseAngle, parseComplex, parseInteger, parseLength } from "../units.js";
import { formatCount, show } from "../wording.js";

const POSITIONS = '[["0 mm", "0 mm"], ["0 mm", "15 mm"]]';
const LISTED = `{"positions": ${POSITIONS}}`;
const GRIDDED = '{"columns": 4, "rows": 4, "pitch": "26 mm"}';

function parsePosition(value: unknown): [number, number] {
  if (Array.isArray(value) && value.length === 2) return [parseLength(value[0], "0"), parseLength(value[1], "1")];
  throw new InputError(`expected x and y, such as ["0 mm", "15 mm"], not ${show(value)}.`);
}

const count = optional((value, at) => parseInteger(value, at, 1, LIMITS.apertures));

const arrayFields = record(
  {
    positions: optional(list(parsePosition, LIMITS.apertures, POSITIONS)),
    lattice: optional((value, at) => parseChoice(value, at, LATTICES)),
    columns: count,
    rows: count,
    pitch: optional(parseLength),
    pitchX: optional(parseLength),
    pitchY: optional(parseLength),
    amplitudes: optional(list(parseComplex, LIMITS.apertures, '[1, "0.5j"]')),
    scan: optional(record({ theta: field(parseAngle), phi: optional(parseAngle) }, '{"theta": 30, "phi": 90}')),
    element: optional((value, at) => parseInteger(value, at, 0, LIMITS.apertures - 1)),
  },
  `${LISTED} or ${GRIDDED}`,
);

type Written = ReturnType<typeof arrayFields>;

const GRID_KEYS = ["lattice", "columns", "rows", "pitch", "pitchX", "pitchY"] as const;

function gridOf({ lattice = "rectangular", columns = 1, rows = 1, pitch, pitchX = pitch, pitchY }: Written): ArrayGrid {
  if (columns * rows > LIMITS.apertures) {
    const reason = `${columns} × ${rows} makes ${formatCount(columns * rows)} apertures, and the limit is ${LIMITS.apertures}. Use fewer.`;
    throw new InputError(reason, { field: columns > rows ? "columns" : "rows" });
  }
  const across = pitchY ?? (pitch === undefined ? undefined : rowPitch(lattice, pitch));
  const needsX = columns > 1 || (rows > 1 && lattice === "triangular");
  if ((needsX && pitchX === undefined) || (rows > 1 && across === undefined) || (pitchX ?? across) === undefined)
    throw new InputError('a grid needs its pitch, such as "26 mm", or pitchX and pitchY.', { field: "pitch" });
  return { lattice, columns, rows, pitchX: (pitchX ?? across)!, pitchY: (across ?? pitchX)! };
}

function placesOf(written: Written): Omit<ArrayModel, "excitation"> {
  const { positions } = written;
  const gridKey = GRID_KEYS.find((key) => written[key] !== undefined);
  if (positions && gridKey)
    throw new InputError("it belongs to a grid, but positions lists the apertures. Keep one of them.", {
      field: gridKey,
    });
  if (positions?.length === 0) throw new InputError("give at least one aperture.", { field: "positions" });
  if (positions) return { positions };
  if (!gridKey) throw new InputError(`say where the apertures are, as ${LISTED} or ${GRIDDED}.`);
  const grid = gridOf(written);
  return { grid, positions: gridPositions(grid) };
}

export function parseArray(value: unknown): ArrayModel {
  const written = arrayFields(value);
  const { amplitudes, scan, element = 0 } = written;
  const excitation: Excitation = {
    element,
    ...(amplitudes && { amplitudes }),
    ...(scan && { scan: { theta: scan.theta, phi: scan.phi ?? 0 } }),
  };
  return { ...placesOf(written), excitation };
}
