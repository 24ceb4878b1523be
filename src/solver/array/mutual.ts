/** G between two apertures: ∫∫ F·F′ g₁ + curl F curl F′ g₂, with each function as point sources on a grid. */
import { group } from "d3-array";
import { keep } from "../../math/cache.js";
import { asComplex, concatenated, rowsOf } from "../../math/complex.js";
import { combinations, multiplyTransposed } from "../../math/dense.js";
import type { Backend } from "../backend.js";
import type { Control } from "../control.js";
import type { CrossSection, GridSize } from "../cross-section.js";
import type { Field, Sector } from "./element.js";
import type { Green } from "./green.js";
import type { Spacing } from "./offsets.js";

/** The numbers that one call to the back end may return: 32 MiB in f64. */
const MOST_NUMBERS = 1 << 22;
/** F_x, F_y and curl F. */
const COMPONENTS = 3;

/** What some fields make at a neighbour, for several spacings that share a grid. */
interface Received {
  readonly spacings: readonly Spacing[];
  readonly grid: GridSize;
  /** [field][component][node], and [spacing] of the same. */
  readonly sources: Float64Array;
  readonly received: Float64Array;
}

const lengthOf = ([columns, rows]: GridSize) => COMPONENTS * columns * rows;

export class Mutual {
  constructor(
    private readonly section: CrossSection,
    private readonly gridOf: (spacing: Spacing) => GridSize,
    private readonly green: Green,
    private readonly backend: Backend,
    private readonly control: Control,
  ) {}

  /** For each sector, in parts: the G f that each field gives its functions from each spacing, as [column][function]. */
  async *excitations(fields: readonly Field[], spacings: readonly Spacing[], sectors: readonly Sector[]) {
    for await (const { grid, received } of this.received(fields, spacings)) {
      yield sectors.map((sector) => multiplyTransposed(received, this.sourcesOf(sector, grid), lengthOf(grid)).slice());
    }
  }

  /** For each spacing, G among the fields, as [field of the second aperture][field of the first]. */
  async blocks(fields: readonly Field[], spacings: readonly Spacing[]): Promise<Map<Spacing, Float64Array>> {
    const blocks = new Map<Spacing, Float64Array>();
    const length = 2 * fields.length ** 2;
    for await (const { spacings: own, grid, sources, received } of this.received(fields, spacings)) {
      const product = multiplyTransposed(received, sources, lengthOf(grid));
      own.forEach((spacing, at) => blocks.set(spacing, product.slice(at * length, (at + 1) * length)));
    }
    return blocks;
  }

  private async *received(fields: readonly Field[], all: readonly Spacing[]): AsyncGenerator<Received> {
    for (const alike of group(all, (spacing) => this.gridOf(spacing).join()).values()) {
      const grid = this.gridOf(alike[0]);
      const nodes = this.section.neighbours.nodesOf(grid);
      const sources = this.pointSources(fields, grid);
      const furthest = alike.reduce((most, { offset }) => Math.max(most, Math.hypot(...offset)), 0);
      const green = this.green.table(alike[0].gap, furthest + this.section.diameter);
      const size = Math.ceil(MOST_NUMBERS / sources.length);
      for (let first = 0; first < alike.length; first += size) {
        const spacings = alike.slice(first, first + size);
        const offsets = Float64Array.from(spacings.flatMap(({ offset }) => offset));
        const numbers = await this.backend.mutualFields({ green, nodes, offsets, sources }, this.control);
        const received = numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
        yield { spacings, grid, sources, received };
      }
    }
  }

  private pointSources(fields: readonly Field[], grid: GridSize): Float64Array {
    const sources = new Map<Field, Float64Array>();
    for (const [sector, own] of group(fields, (field) => field.sector)) {
      const rows = rowsOf(this.sourcesOf(sector, grid), 2 * lengthOf(grid));
      const factors = own.map(({ coefficients }) => coefficients);
      combinations(rows, factors).forEach((sum, at) => sources.set(own[at], sum));
    }
    return concatenated(fields.map((field) => sources.get(field)!));
  }

  /** [function][component][node], as complex values. */
  private sourcesOf({ basis, turn }: Sector, grid: GridSize): Float64Array {
    return keep(`sources ${basis.key} ${turn} ${grid}`, () => {
      const values = asComplex(...basis.sources(grid, turn));
      return { values, bytes: values.byteLength };
    }).values;
  }
}
