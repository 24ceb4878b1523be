/** Tables as the device keeps them: in f32, node by node, and in slabs of nodes that fit a buffer. */
import type { Span } from "../../solver/backend.js";
import { cut, COMPLEX_BYTES, type Budget, type Resident } from "./work.js";

/** The nodes of a slab. This also bounds the length of a sum in one dispatch, and so its rounding in f32. */
const MOST_NODES = 512;

export interface Slab extends Span {
  /** The nodes' squares, in two parts. */
  readonly nodes: Resident;
  /** [node][column]. */
  readonly weights: Resident;
}

/** Each complex value, and then what rounding it to f32 left off. */
export function inTwoParts(values: Float64Array): Float32Array<ArrayBuffer> {
  const parts = new Float32Array(2 * values.length);
  for (let at = 0; at < values.length; at++) {
    const to = 2 * at - (at % 2);
    parts[to] = values[at];
    parts[to + 2] = values[at] - parts[to];
  }
  return parts;
}

/** Sets [column][node] tables side by side as [node][column], for a span of their nodes. */
export function transpose(tables: readonly Float64Array[], nodes: number, columns: number, { first, count }: Span) {
  const rows = new Float32Array(2 * count * columns);
  let column = 0;
  for (const table of tables) {
    for (let start = 2 * first; start < table.length; start += 2 * nodes, column++) {
      for (let from = start, to = 2 * column; from < start + 2 * count; from += 2, to += 2 * columns) {
        rows[to] = table[from];
        rows[to + 1] = table[from + 1];
      }
    }
  }
  return rows;
}

/** `tables` gives `columns` as [column][node], at the nodes whose `squares` are given. They stay on the device while `owner` recurs. */
export function slabsOf(
  owner: object,
  squares: Float64Array,
  columns: number,
  tables: () => readonly Float64Array[],
  budget: Budget,
): Slab[] {
  const nodes = squares.length / 2;
  let made: readonly Float64Array[] | undefined;
  const numbers = budget.bufferBytes / COMPLEX_BYTES;
  // Three kernels on the grid of two slabs fit a buffer too.
  return cut(nodes, Math.min(MOST_NODES, numbers / columns, Math.sqrt(numbers / 3))).map((span) => ({
    ...span,
    nodes: {
      owner,
      part: `nodes ${span.first}`,
      make: () => inTwoParts(squares.subarray(2 * span.first, 2 * (span.first + span.count))),
    },
    weights: { owner, part: `weights ${span.first}`, make: () => transpose((made ??= tables()), nodes, columns, span) },
  }));
}
