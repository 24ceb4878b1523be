/** Takes points that share a table to their answers: on the back end's device where it can, and otherwise in f64. */
import { gatherPoints, sliceBatch, type PointBatch } from "../../physics/points.js";
import { sumCount, type RadialTable } from "../backend.js";
import { checkpoint, inLanes, type Control } from "../control.js";
import { record, type Ports } from "../ports.js";
import type { Problem, Solution } from "../problem.js";
import { ModalSystem, type ModalBackend, type ModalEquations } from "./system.js";

/** Bounds the systems that are solved between two checkpoints, in numbers. */
const SYSTEMS_LENGTH = 1 << 20;
/** Fewer points would leave most of a device idle while each of them ran its long loop. */
export const LEAST_ON_DEVICE = 1024;
/** Enough points to fill a device, and few enough for progress to show. */
const PART_ON_DEVICE = 1 << 14;

/** One class's share of a call. */
export interface ModalWork {
  readonly problem: Problem;
  readonly ports: Ports;
  readonly points: PointBatch;
  readonly solution: Solution;
}

/** `indices` rise, so a run of neighbours needs no copy. */
function pointsAt(points: PointBatch, indices: Uint32Array): PointBatch {
  const [first, end] = [indices[0], indices[indices.length - 1] + 1];
  return end - first === indices.length ? sliceBatch(points, first, end) : gatherPoints(points, indices);
}

export class ModalBatch {
  /** How many points to hand to `solve` at once. */
  readonly partSize: number;
  private readonly system: ModalSystem;
  private readonly device: ModalBackend["smallSolves"];
  private readonly hostSize: number;

  constructor(
    private readonly backend: ModalBackend,
    private readonly equations: ModalEquations,
    private readonly work: ModalWork,
  ) {
    const { smallSolves } = backend;
    const large = work.points.count >= LEAST_ON_DEVICE && !work.solution.matrix;
    this.device = large && smallSolves && equations.modes.length <= smallSolves.mostOrder ? smallSolves : undefined;
    this.system = ModalSystem.of(equations);
    this.hostSize = Math.ceil(SYSTEMS_LENGTH / this.system.pointLength);
    this.partSize = this.device ? PART_ON_DEVICE : this.hostSize;
  }

  /** Enters the answers of the points at `indices`. */
  async solve(table: RadialTable, indices: Uint32Array, control: Control): Promise<void> {
    const rest = await this.onDevice(table, indices, control);
    const size = Math.min(this.hostSize, Math.ceil(this.backend.batchLength / (2 * sumCount(table))));
    await inLanes(Math.ceil(rest.length / size), this.backend.pipeline, (part) =>
      this.onHost(table, rest.subarray(part * size, (part + 1) * size), control),
    );
  }

  /** Gives the indices that are left for the host. */
  private async onDevice(table: RadialTable, indices: Uint32Array, control: Control): Promise<Uint32Array> {
    if (!this.device) return indices;
    const { points, solution } = this.work;
    const gamma = await this.device.gamma(table, this.equations, pointsAt(points, indices), control);
    const declined: number[] = [];
    for (let place = 0; place < indices.length; place++) {
      solution.gamma[2 * indices[place]] = gamma[2 * place];
      solution.gamma[2 * indices[place] + 1] = gamma[2 * place + 1];
      if (Number.isNaN(gamma[2 * place])) declined.push(indices[place]);
    }
    return Uint32Array.from(declined);
  }

  private async onHost(table: RadialTable, indices: Uint32Array, control: Control): Promise<void> {
    const { backend, system } = this;
    const { problem, ports, points, solution } = this.work;
    const batch = pointsAt(points, indices);
    const sums = await backend.radialSums(table, batch, control);
    await checkpoint(control);
    const all = system.reflections(batch, sums);
    const own = new Float64Array(all.length / batch.count);
    for (let place = 0, from = 0; place < batch.count; place++) {
      for (let at = 0; at < own.length; at++) own[at] = all[from++];
      record(ports, own, problem, solution, indices[place]);
    }
  }
}
