/** Both sides separate in κx and κy, so the Galerkin matrix is three blocks over pairs of one-axis functions. */
import { keep } from "../../math/cache.js";
import { add, complexAt, pack, unpack } from "../../math/complex.js";
import { recycle, scratch } from "../../math/spare-arrays.js";
import { pairCount, pairIndex } from "../../math/symmetric.js";
import { OMIT_PARALLEL, OMIT_PERPENDICULAR, type AxisTable, type Numbers } from "../../solver/backend.js";
import type { Quadrature, Scales, SummedMode } from "../../solver/cross-section.js";
import { layerDecay, slopeCount, valueCount, type AxisBasis } from "./axis-basis.js";
import { guideAxis, openAxis } from "./axis-tables.js";
import { cutoffWavenumber, modeExists } from "./modes.js";

/** For each pair of unknowns, its place in the blocks. */
function placesInBlocks(x: AxisBasis, y: AxisBasis): Uint32Array {
  const shapes = [
    [slopeCount(x), valueCount(y)],
    [valueCount(x), slopeCount(y)],
  ];
  const [xPairs, yPairs] = [x, y].map((axis) => pairCount(slopeCount(axis)));
  const unknowns = shapes.flatMap(([xs, ys], component) =>
    Array.from({ length: xs * ys }, (_, at) => ({ component, i: Math.floor(at / ys), j: at % ys })),
  );
  const places = new Uint32Array(pairCount(unknowns.length));
  for (let row = 0, to = 0; row < unknowns.length; row++) {
    const { component, i, j } = unknowns[row];
    for (let column = 0; column <= row; column++) {
      const other = unknowns[column];
      places[to++] = ((component + other.component) * xPairs + pairIndex(i, other.i)) * yPairs + pairIndex(j, other.j);
    }
  }
  return places;
}

function gathered(blocks: Numbers, places: Uint32Array): Float64Array {
  const g = scratch(2 * places.length);
  for (let pair = 0; pair < places.length; pair++) {
    g[2 * pair] = blocks[2 * places[pair]];
    g[2 * pair + 1] = blocks[2 * places[pair] + 1];
  }
  if (blocks instanceof Float64Array) recycle(blocks);
  return g;
}

const bytesOf = ({ values, slopes, expansion }: AxisTable) =>
  values.byteLength + slopes.byteLength + expansion.byteLength;

export function separableQuadrature(x: AxisBasis, y: AxisBasis, accuracy: number, scales: Scales): Quadrature {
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
    contour(side) {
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
      const { table } = keep(`blocks ${[x, y].map((axis) => [valueCount(axis), axis.even]).join()}`, () => {
        const table = placesInBlocks(x, y);
        return { table, bytes: table.byteLength };
      });
      return gathered(await backend.separableBlocks(grid, point, control), table);
    },
  };
}
