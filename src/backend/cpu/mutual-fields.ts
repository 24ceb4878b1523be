import { multiplyTransposed } from "../../math/dense.js";
import type { GreenTable, MutualGrid } from "../../solver/backend.js";
import { checkpoint, type Control } from "../../solver/control.js";

/** Pairs of nodes in one matrix product: few enough that their kernels, 1 MiB, stay in the cache. */
const TILE = 1 << 15;

/** Writes g₁ and g₂ from (x, y) to each node, from the place `to`. */
function writeRow(
  { start, step, values }: GreenTable,
  nodes: Float64Array,
  x: number,
  y: number,
  first: Float64Array,
  second: Float64Array,
  to: number,
): void {
  for (let node = 0; node < nodes.length; node += 2, to += 2) {
    const dx = nodes[node] - x;
    const dy = nodes[node + 1] - y;
    const place = (Math.sqrt(Math.sqrt(dx * dx + dy * dy)) - start) / step;
    const t = place - (place | 0);
    const at = 4 * ((place | 0) - 1);
    const a = (-t * (t - 1) * (t - 2)) / 6;
    const b = ((t + 1) * (t - 1) * (t - 2)) / 2;
    const c = (-(t + 1) * t * (t - 2)) / 2;
    const d = ((t + 1) * t * (t - 1)) / 6;
    first[to] = a * values[at] + b * values[at + 4] + c * values[at + 8] + d * values[at + 12];
    first[to + 1] = a * values[at + 1] + b * values[at + 5] + c * values[at + 9] + d * values[at + 13];
    second[to] = a * values[at + 2] + b * values[at + 6] + c * values[at + 10] + d * values[at + 14];
    second[to + 1] = a * values[at + 3] + b * values[at + 7] + c * values[at + 11] + d * values[at + 15];
  }
}

/** A row is one node at one offset, so that small grids share a product. */
export async function mutualFields({ green, nodes, offsets, sources }: MutualGrid, control: Control) {
  const count = nodes.length / 2;
  const functions = sources.length / (6 * count);
  const [tangential, curls] = [new Float64Array(4 * count * functions), new Float64Array(2 * count * functions)];
  for (let own = 0; own < functions; own++) {
    tangential.set(sources.subarray(6 * count * own, (6 * own + 4) * count), 4 * count * own);
    curls.set(sources.subarray((6 * own + 4) * count, 6 * count * (own + 1)), 2 * count * own);
  }

  const rows = (count * offsets.length) / 2;
  const fields = new Float64Array(6 * rows * functions);
  const tile = Math.min(rows, Math.ceil(TILE / count));
  const [first, second] = [0, 1].map(() => new Float64Array(2 * tile * count));
  for (let start = 0; start < rows; start += tile) {
    const size = Math.min(tile, rows - start);
    for (let row = 0; row < size; row++) {
      const [offset, node] = [2 * Math.floor((start + row) / count), 2 * ((start + row) % count)];
      const [x, y] = [nodes[node] - offsets[offset], nodes[node + 1] - offsets[offset + 1]];
      writeRow(green, nodes, x, y, first, second, 2 * row * count);
    }
    for (const [kernels, own, components, firstComponent] of [
      [first, tangential, 2, 0],
      [second, curls, 1, 2],
    ] as const) {
      const product = multiplyTransposed(kernels.subarray(0, 2 * size * count), own, count);
      for (let row = start, from = 0; row < start + size; row++) {
        let to = 2 * ((Math.floor(row / count) * functions * 3 + firstComponent) * count + (row % count));
        for (let source = 0; source < functions; source++, to += 6 * count) {
          for (let component = 0; component < components; component++, from += 2) {
            fields[to + 2 * component * count] = product[from];
            fields[to + 2 * component * count + 1] = product[from + 1];
          }
        }
      }
    }
    await checkpoint(control);
  }
  return fields;
}
