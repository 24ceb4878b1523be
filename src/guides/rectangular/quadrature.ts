/** Both sides separate in κx and κy, so the Galerkin matrix is three blocks over pairs of one-axis functions. */
import { add, complexAt, pack, unpack } from "../../math/complex.js";
import { pairCount, pairIndex } from "../../math/symmetric.js";
import { OMIT_PARALLEL, OMIT_PERPENDICULAR, type AxisTable, type Numbers } from "../../solver/backend.js";
import type { Keep, Quadrature, Scales, SummedMode } from "../../solver/cross-section.js";
import { layerDecay, slopeCount, valueCount, type AxisBasis } from "./axis-basis.js";
import { guideAxis, openAxis } from "./axis-tables.js";
import { cutoffWavenumber, modeExists } from "./modes.js";

/** Spreads the blocks over the pairs of unknowns. */
function spread(x: AxisBasis, y: AxisBasis, blocks: Numbers): Float64Array {
  const shapes = [
    { xs: slopeCount(x), ys: valueCount(y) },
    { xs: valueCount(x), ys: slopeCount(y) },
  ];
  const [xPairs, yPairs] = [x, y].map((axis) => pairCount(slopeCount(axis)));
  const g = new Float64Array(2 * pairCount(shapes.reduce((sum, { xs, ys }) => sum + xs * ys, 0)));
  const yPlaces = new Uint32Array(slopeCount(y));
  let to = 0;
  shapes.forEach(({ xs, ys }, component) => {
    for (let row = 0; row < xs * ys; row++) {
      const i = Math.floor(row / ys);
      for (let j = 0; j < yPlaces.length; j++) yPlaces[j] = 2 * pairIndex(row % ys, j);
      for (let other = 0; other <= component; other++) {
        const run = shapes[other].ys;
        for (let k = 0, left = other < component ? shapes[other].xs * run : row + 1; left > 0; k++, left -= run) {
          const start = 2 * ((component + other) * xPairs + pairIndex(i, k)) * yPairs;
          for (let j = 0, end = Math.min(run, left); j < end; j++, to += 2) {
            g[to] = blocks[start + yPlaces[j]];
            g[to + 1] = blocks[start + yPlaces[j] + 1];
          }
        }
      }
    }
  });
  return g;
}

const bytesOf = ({ values, slopes, expansion }: AxisTable) =>
  values.byteLength + slopes.byteLength + expansion.byteLength;

export function separableQuadrature(
  x: AxisBasis,
  y: AxisBasis,
  accuracy: number,
  scales: Scales,
  keep: Keep,
): Quadrature {
  // A reach short of the last sine changes nothing.
  const key = (axis: AxisBasis, reach: number) =>
    [...Object.values(axis), accuracy, Math.max(reach, layerDecay(axis, 0))].join();
  const open = (axis: AxisBasis) =>
    keep(`open ${key(axis, scales.open)} ${scales.origin}`, () => {
      const table = openAxis(axis, accuracy, scales.origin, scales.open);
      return { table, bytes: bytesOf(table) };
    }).table;
  const [alongX, alongY] = [x, y].map((axis) =>
    keep(`guide ${key(axis, scales.guide)}`, () => {
      const made = guideAxis(axis, accuracy, scales.guide);
      return { ...made, bytes: bytesOf(made.table) };
    }),
  );

  const columns = alongY.table.kappa2.length / 2;
  const absent = new Uint8Array((alongX.table.kappa2.length / 2) * columns);
  const modes: (SummedMode & { node: number; flag: number })[] = [];
  alongX.lattice.forEach((first, row) => {
    alongY.lattice.forEach((second, column) => {
      for (const [kind, flag] of [
        ["TE", OMIT_PERPENDICULAR],
        ["TM", OMIT_PARALLEL],
      ] as const) {
        const [mode, node] = [{ kind, m: first.index, n: second.index }, row * columns + column];
        if (!modeExists(mode)) absent[node] |= flag;
        else
          modes.push({ mode, cutoff: cutoffWavenumber(mode, y.side), share: first.share * second.share, node, flag });
      }
    });
  });

  return {
    modes,
    probes(side) {
      // The longer side's contour runs the lowest.
      if (side === "open") return open(x.side >= y.side ? x : y).kappa2;
      const [long, short] = x.side >= y.side ? [alongX, alongY] : [alongY, alongX];
      const beside = complexAt(short.table.kappa2, 0);
      return pack(
        unpack(long.table.kappa2)
          .slice(long.lattice.length)
          .map((square) => add(square, beside)),
      );
    },
    async assemble(backend, point, sides, places, control) {
      const omitted = absent.slice();
      for (const place of places) omitted[modes[place].node] |= modes[place].flag;
      const grid = {
        open: sides.includes("open") ? { x: open(x), y: open(y) } : undefined,
        guide: sides.includes("guide") ? { x: alongX.table, y: alongY.table, omitted } : undefined,
      };
      return spread(x, y, await backend.separableBlocks(grid, point, control));
    },
  };
}
