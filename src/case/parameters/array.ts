/** The parameters of an array: its pitch or its positions, and its scan. Setting one replaces `c.array` whole. */
import { gridPositions } from "../array.js";
import type { Case } from "../case.js";
import { real, type Definition } from "./definition.js";

type Pitch = "pitchX" | "pitchY";

/** The pitch `own`. Those in `scaled` keep their ratio to it. */
function pitch(key: string, label: string, own: Pitch, scaled: readonly Pitch[] = []): Definition {
  function set(c: Case, value: number) {
    const before = c.array!.grid!;
    const grid = { ...before };
    for (const other of scaled) grid[other] = (value * before[other]) / before[own];
    grid[own] = value;
    c.array = { ...c.array!, grid, positions: gridPositions(grid) };
  }
  return real(`array.${key}`, label, "length", (c) => c.array!.grid![own], set);
}

function coordinate(place: number, axis: number): Definition {
  const get = (c: Case) => c.array!.positions[place][axis];
  function set(c: Case, value: number) {
    const { positions } = c.array!;
    const [x, y] = positions[place];
    c.array = { ...c.array!, positions: positions.with(place, axis === 0 ? [value, y] : [x, value]) };
  }
  return real(`array.positions.${place}.${"xy"[axis]}`, `${"xy"[axis]} of aperture ${place}`, "length", get, set);
}

function angle(key: "theta" | "phi", symbol: string): Definition {
  const get = (c: Case) => c.array!.excitation.scan?.[key] ?? 0;
  function set(c: Case, value: number) {
    const { excitation } = c.array!;
    const scan = { theta: 0, phi: 0, ...excitation.scan, [key]: value };
    c.array = { ...c.array!, excitation: { ...excitation, scan } };
  }
  return real(`array.scan.${key}`, `scan ${symbol} in degrees`, "number", get, set);
}

export function arrayParameters({ array }: Case): Definition[] {
  if (!array) return [];
  const { grid, positions } = array;
  const scan = [angle("theta", "θ"), angle("phi", "φ")];
  if (!grid) return [...positions.flatMap((_, place) => [coordinate(place, 0), coordinate(place, 1)]), ...scan];
  // `array.pitch` is the pitch along x, unless the grid is a single column.
  const main = grid.columns > 1 || grid.lattice === "triangular" ? "pitchX" : "pitchY";
  return [
    pitch("pitch", "pitch", main, ["pitchX", "pitchY"]),
    pitch("pitchX", "pitch along x", "pitchX"),
    pitch("pitchY", "pitch along y", "pitchY"),
    ...scan,
  ];
}
