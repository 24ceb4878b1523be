/** The values of an array that may be varied: its pitch or its positions, and its scan. */
import { gridPositions, type ArrayGrid, type ArrayModel } from "./array.js";
import type { Case, CaseFile } from "./case.js";
import { formatLength } from "./units.js";

interface ArrayParameter {
  readonly key: string;
  readonly label: string;
  readonly quantity: "length" | "number";
  get(array: ArrayModel): number;
  changed(array: ArrayModel, value: number): ArrayModel;
}

function pitch(
  key: string,
  label: string,
  of: "pitchX" | "pitchY",
  moves: readonly ("pitchX" | "pitchY")[],
): ArrayParameter {
  return {
    key: `array.${key}`,
    label,
    quantity: "length",
    get: ({ grid }) => grid![of],
    changed(array, value) {
      const grid: ArrayGrid = { ...array.grid! };
      for (const own of moves) grid[own] = own === of ? value : (value * array.grid![own]) / array.grid![of];
      return { ...array, grid, positions: gridPositions(grid) };
    },
  };
}

const coordinate = (place: number, axis: number): ArrayParameter => ({
  key: `array.positions.${place}.${"xy"[axis]}`,
  label: `${"xy"[axis]} of aperture ${place}`,
  quantity: "length",
  get: ({ positions }) => positions[place][axis],
  changed(array, value) {
    const [x, y] = array.positions[place];
    return { ...array, positions: array.positions.with(place, axis === 0 ? [value, y] : [x, value]) };
  },
});

const angle = (key: "theta" | "phi", symbol: string): ArrayParameter => ({
  key: `array.scan.${key}`,
  label: `scan ${symbol} in degrees`,
  quantity: "number",
  get: ({ excitation }) => excitation.scan?.[key] ?? 0,
  changed: ({ excitation, ...places }, value) => ({
    ...places,
    excitation: { ...excitation, scan: { theta: 0, phi: 0, ...excitation.scan, [key]: value } },
  }),
});

/** `array.pitch` is the pitch along x, or along a single column, and the other keeps its ratio to it. */
export function arrayParameters({ array }: Case): ArrayParameter[] {
  if (!array) return [];
  const { grid, positions } = array;
  const places = grid
    ? [
        pitch("pitch", "pitch", grid.columns > 1 || grid.lattice === "triangular" ? "pitchX" : "pitchY", [
          "pitchX",
          "pitchY",
        ]),
        pitch("pitchX", "pitch along x", "pitchX", ["pitchX"]),
        pitch("pitchY", "pitch along y", "pitchY", ["pitchY"]),
      ]
    : positions.flatMap((_, place) => [coordinate(place, 0), coordinate(place, 1)]);
  return [...places, angle("theta", "θ"), angle("phi", "φ")];
}

/** The file's array with the parameter `key` as it is in the checked one. */
export function writeArray(written: NonNullable<CaseFile["array"]>, key: string, array: ArrayModel, digits: number) {
  const [, name, place] = key.split(".");
  const text = (length: number) => formatLength(length, digits);
  if (name === "scan") return { ...written, scan: array.excitation.scan };
  if (name === "positions")
    return { ...written, positions: written.positions!.with(+place, array.positions[+place].map(text)) };
  const { pitchX, pitchY } = array.grid!;
  if (name !== "pitch") return { ...written, [name]: text(name === "pitchX" ? pitchX : pitchY) };
  if (written.pitchX === undefined && written.pitchY === undefined) return { ...written, pitch: text(pitchX) };
  const scaled = { ...written, pitchX: text(pitchX), pitchY: text(pitchY) };
  delete scaled.pitch;
  return scaled;
}
