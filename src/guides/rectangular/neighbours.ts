/** A rectangle among others: its functions as point sources on a grid of Gauss nodes. */
import { decayFor, gaussRule, momentsOf } from "../../math/interpolation.js";
import type { Mode } from "../../physics/modes.js";
import { nodesFor } from "../../solver/array/grid.js";
import type { GridSize, Neighbours, Offset } from "../../solver/cross-section.js";
import { layerDecay, profileAt, slopeCount, valueCount, type AxisBasis } from "./axis-basis.js";
import { modeAmplitudes } from "./modes.js";

export function neighbours(height: number): Neighbours {
  const sides = [1, height];
  const wallsOf = (offset: Offset) => offset.map((length, axis) => Math.abs(length) - sides[axis]);
  return {
    gap(offset) {
      const walls = wallsOf(offset);
      return Math.min(...walls) > 0 ? Math.hypot(...walls) : Math.max(...walls);
    },
    classesFor: () => [0, 1, 2, 3],
    turns: () => [0],
    gridFor(offset, { accuracy, wavenumber }) {
      const walls = wallsOf(offset);
      const [columns, rows] = sides.map((side, axis) => {
        const [along, across] = [Math.max(0, 1 + (2 * walls[axis]) / side), (2 * Math.max(0, walls[1 - axis])) / side];
        return nodesFor(accuracy, decayFor(along, across), (wavenumber * side) / 2);
      });
      return [columns, rows];
    },
    nodesOf([columns, rows]) {
      const [x, y] = [gaussRule(columns).nodes, gaussRule(rows).nodes];
      return Float64Array.from([...x].flatMap((u) => [...y].flatMap((v) => [u / 2, (v * height) / 2])));
    },
  };
}

/** A factor, and the moments along x and along y. */
type Product = readonly [factor: number, x: Float64Array, y: Float64Array];

/** The three components end to end. An absent one is 0. */
function sourcesOf([columns, rows]: GridSize, components: readonly (Product | undefined)[]): Float64Array {
  const sources = new Float64Array(components.length * columns * rows);
  components.forEach((product, component) => {
    if (!product) return;
    const [factor, x, y] = product;
    for (let i = 0, to = component * columns * rows; i < columns; i++)
      for (let j = 0; j < rows; j++) sources[to++] = factor * x[i] * y[j];
  });
  return sources;
}

function axisMoments(basis: AxisBasis, count: number) {
  const moments = momentsOf(count, {
    length: basis.side,
    steepest: layerDecay(basis, basis.layers - 1),
    fastest: layerDecay(basis, 0),
    at: profileAt(basis),
  });
  return { values: moments.slice(0, valueCount(basis)), slopes: moments.slice(-slopeCount(basis)) };
}

/** In the order of the unknowns: F_x = S′(x) S(y), and then F_y = S(x) S′(y). */
export function edgeSources(alongX: AxisBasis, alongY: AxisBasis, grid: GridSize): Float64Array[] {
  const [x, y] = [axisMoments(alongX, grid[0]), axisMoments(alongY, grid[1])];
  return [
    ...x.slopes.flatMap((u) => y.values.map((v, j) => sourcesOf(grid, [[1, u, v], undefined, [-1, u, y.slopes[j]]]))),
    ...x.values.flatMap((u, i) => y.slopes.map((v) => sourcesOf(grid, [undefined, [1, u, v], [1, x.slopes[i], v]]))),
  ];
}

export function modeSources(modes: readonly Mode[], height: number, grid: GridSize): Float64Array[] {
  const waveMoments = (wavenumber: number, length: number, count: number) =>
    momentsOf(count, {
      length,
      steepest: 1 / length,
      fastest: wavenumber,
      at: (fromWall) => [Math.cos(wavenumber * fromWall), Math.sin(wavenumber * fromWall)],
    });
  return modes.map((mode) => {
    const [p, q] = [mode.m * Math.PI, (mode.n * Math.PI) / height];
    const [[cosX, sinX], [cosY, sinY]] = [waveMoments(p, 1, grid[0]), waveMoments(q, height, grid[1])];
    const { x, y } = modeAmplitudes(mode, height);
    return sourcesOf(grid, [
      [x, cosX, sinY],
      [y, sinX, cosY],
      [y * p - x * q, cosX, cosY],
    ]);
  });
}
