/** The direct way, kept for comparison: the whole (ξ, ψ) grid is integrated anew at each point. */
import { cpuBackend } from "../../backend/cpu/cpu-backend.js";
import { directSums, type WeightedGrid } from "../../backend/gpu/direct-sums.js";
import type { GpuBackend } from "../../backend/gpu/gpu-backend.js";
import { layOut, momentFactors, tailTable } from "../../guides/rectangular/fine-table.js";
import { TE10 } from "../../guides/rectangular/modes.js";
import { rectangle } from "../../guides/rectangular/section.js";
import { couplingOf, termsOf } from "../../guides/rectangular/terms.js";
import { mul, pack, transposed } from "../../math/complex.js";
import type { Mode } from "../../physics/modes.js";
import { sliceBatch, type PointBatch } from "../../physics/points.js";
import { sumCount, type Numbers, type RadialTable } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { reachOf } from "../../solver/modal/plan.js";
import { ModalSystem } from "../../solver/modal/system.js";

/** Turns [node][column] into [column][node], with each node's values multiplied by its factor. */
function byColumn(values: Numbers, factors: Float64Array): Float64Array {
  const nodes = factors.length / 2;
  const length = (2 * values.length) / factors.length;
  const weights = new Float64Array(length * nodes);
  for (let node = 0, from = 0; node < factors.length; node += 2) {
    for (let to = node; to < weights.length; to += 2 * nodes, from += 2) {
      weights[to] = values[from] * factors[node] - values[from + 1] * factors[node + 1];
      weights[to + 1] = values[from] * factors[node + 1] + values[from + 1] * factors[node];
    }
  }
  return weights;
}

/** One set of modes of TE10's class, for points whose poles lie within the least reach. */
export class DirectWay {
  private readonly system: ModalSystem;
  private readonly grid: WeightedGrid;
  /** The mean of what lies beyond the grid. It is no part of the comparison, so it is tabulated. */
  private readonly tail: RadialTable;

  constructor(modes: readonly Mode[], height: number) {
    const section = rectangle(height);
    const { x, y } = termsOf(modes, height);
    const layout = layOut(x, y, reachOf(modes, section).least);
    const { xi, weights, ...columns } = tailTable(layout);
    const xi2 = pack(xi.map((at) => mul(at, at)));
    const factors = pack(momentFactors(layout));
    this.system = new ModalSystem(modes, section, couplingOf(modes, x, y), [TE10]);
    this.grid = { ...layout.grid, xi2: xi2.subarray(0, factors.length), factors };
    this.tail = { xi2, ...columns, weights: transposed(weights, xi.length, weights.length / xi2.length) };
  }

  /** The (ξ, ψ) nodes of one point. */
  get nodes(): number {
    return this.grid.angles.reduce((sum, count) => sum + count, 0);
  }

  /** Γ of each point. */
  async onCpu(points: PointBatch, control: Control): Promise<Float64Array> {
    const { grid, tail } = this;
    const sums = new Float64Array(2 * sumCount(tail) * points.count);
    for (let index = 0; index < points.count; index++) {
      const weights = byColumn(await cpuBackend.angularMoments(grid, control), grid.factors);
      const table = { ...tail, xi2: grid.xi2, weights };
      const own = await cpuBackend.radialSums(table, sliceBatch(points, index, index + 1), control);
      sums.set(own, index * own.length);
    }
    return this.gammaOf(points, sums, await cpuBackend.radialSums(tail, points, control));
  }

  async onGpu(gpu: GpuBackend, points: PointBatch, control: Control): Promise<Float64Array> {
    const parts = [directSums(gpu.runner, this.grid, points, control), gpu.radialSums(this.tail, points, control)];
    const [sums, tail] = await Promise.all(parts);
    return this.gammaOf(points, sums, tail);
  }

  private gammaOf(points: PointBatch, sums: Numbers, tail: Numbers): Float64Array {
    const whole = new Float64Array(sums).map((sum, at) => sum + tail[at]);
    return this.system.reflections(points, whole);
  }
}
