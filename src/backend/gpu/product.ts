import { SIDE } from "./kernels.js";
import { cut, MOST_WORKGROUPS, type Budget, type Dispatch, type Source } from "./work.js";

/** Entries along each side of a workgroup's tile. */
const TILE = 4 * SIDE;

/** Row-major matrices in one buffer, one for each product. Offsets count complex numbers. */
export interface Matrices {
  readonly source: Source;
  readonly starts: readonly number[];
  readonly stride: number;
}

/** C = AᵀB for up to four triples of one shape: A is inner × rows, and B inner × columns. */
export interface Product {
  readonly a: Matrices;
  readonly b: Matrices;
  readonly c: Matrices;
  readonly rows: number;
  readonly columns: number;
  readonly inner: number;
  /** Adds to C. */
  readonly accumulate: boolean;
}

const fourStarts = ({ starts }: Matrices, offset: number) => [0, 1, 2, 3].map((at) => (starts[at] ?? 0) + offset);

export function* multiply({ a, b, c, rows, columns, inner, accumulate }: Product, budget: Budget): Iterable<Dispatch> {
  const entryCost = inner * c.starts.length;
  const entries = Math.min(budget.cost / entryCost, MOST_WORKGROUPS * TILE);
  for (const across of cut(columns, entries / TILE, TILE)) {
    const tiles = Math.ceil(across.count / TILE);
    for (const down of cut(rows, entries / (tiles * TILE), TILE)) {
      yield {
        kernel: "product",
        settings: [
          ...fourStarts(a, down.first),
          ...fourStarts(b, across.first),
          ...fourStarts(c, down.first * c.stride + across.first),
          ...[a.stride, b.stride, c.stride, down.count, across.count, inner, Number(accumulate)],
        ],
        buffers: [a.source, b.source, c.source],
        workgroups: [tiles, Math.ceil(down.count / TILE), c.starts.length],
        cost: down.count * across.count * entryCost,
      };
    }
  }
}
