/** The one way to ask for many points: it checks each, and hands those that share a problem to the engine together. */
import { dequal } from "dequal";
import { layoutOf } from "../case/array.js";
import type { Case } from "../case/case.js";
import { faultOf } from "../case/check.js";
import { shapeOf } from "../case/guide.js";
import { batchFor, writePoint } from "../case/points.js";
import type { Engine } from "../engine/engine.js";
import type { Mode } from "../physics/modes.js";
import { isPhysical, sliceBatch, type PointBatch } from "../physics/points.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import type { Shape } from "../solver/cross-section.js";
import type { Intent, Problem, Solution } from "../solver/problem.js";

/** The answers to one request, for e^{+jωt}. */
export interface Solved {
  readonly gamma: Float64Array;
  /** The converged method's estimate; zeros for the modal method. */
  readonly error: Float64Array;
  /** Of an array, [point][i][j]. */
  readonly coupling?: Float64Array;
}

/** The points that share a problem. */
export interface Batch {
  readonly problem: Problem;
  /** It has room for more than `tags` has. */
  points: PointBatch;
  /** What the caller knows each point by. */
  readonly tags: number[];
}

/** Equal but for rounding, which must not cost a new geometry table. */
export const sameShape = (a: Shape, b: Shape): boolean =>
  a.kind === b.kind && Math.abs(a.ratio - b.ratio) <= 4 * Number.EPSILON * a.ratio;

export class Batcher {
  /** The points solved so far, and those at which a whole matrix was assembled or solved. */
  readonly effort = { solves: 0, fullSolves: 0 };
  /** The last to be used comes first. */
  private batches: Batch[] = [];
  private requests = 0;

  constructor(
    private readonly intent: Intent,
    private readonly matrixModes?: readonly Mode[],
  ) {}

  get batchCount(): number {
    return this.batches.length;
  }

  /**
   * Takes the case as it is now, and gives the place of its answers among those of `solve`. `nudge` changes the packed
   * points in a way that no case can state.
   */
  add(c: Case, frequencies: ArrayLike<number>, nudge?: (points: PointBatch) => void): number {
    const batch = this.batchOf(c, frequencies[0]);
    const first = batch.tags.length;
    for (let at = 0; at < frequencies.length; at++) append(batch, c, frequencies[at], this.requests);
    nudge?.(sliceBatch(batch.points, first, batch.tags.length));
    return this.requests++;
  }

  /** Takes one point, which `solveEach` gives back under `tag`. */
  addPoint(c: Case, frequency: number, tag: number): void {
    append(this.batchOf(c, frequency), c, frequency, tag);
  }

  /** The answers to each `add`. */
  async solve(engine: Engine, control: Control): Promise<Solved[]> {
    const answers: Solved[] = Array.from({ length: this.requests }, () => NOTHING);
    await this.solveEach(
      engine,
      control,
      ({ gamma, coupling, error = new Float64Array(gamma.length / 2) }, { tags }) => {
        const size = (coupling?.length ?? 0) / tags.length;
        for (let start = 0, end = 1; start < tags.length; end++) {
          if (tags[end] === tags[start]) continue;
          answers[tags[start]] = {
            gamma: gamma.subarray(2 * start, 2 * end),
            error: error.subarray(start, end),
            ...(coupling && { coupling: coupling.subarray(size * start, size * end) }),
          };
          start = end;
        }
      },
    );
    return answers;
  }

  /** Solves the batches in turn, and is then empty. */
  async solveEach(engine: Engine, control: Control, take: (solution: Solution, batch: Batch) => void): Promise<void> {
    const batches = this.batches.splice(0).filter(({ tags }) => tags.length > 0);
    const total = batches.reduce((sum, { tags }) => sum + tags.length, 0);
    let done = 0;
    for (const { problem, points: room, tags } of batches.sort((a, b) => a.tags[0] - b.tags[0])) {
      await checkpoint(control);
      const points = sliceBatch(room, 0, tags.length);
      const part = within(control, done / total, (done += tags.length) / total);
      const solution = await engine.solve(problem, points, part);
      this.effort.solves += points.count;
      this.effort.fullSolves += solution.fullSolves ?? points.count;
      take(solution, { problem, points, tags });
    }
  }

  /** A new geometry is checked whole, as bounds on its parts do not keep, say, two apertures apart. */
  private batchOf(c: Case, frequency: number): Batch {
    const [shape, array] = [shapeOf(c), layoutOf(c)];
    const place = this.batches.findIndex(
      ({ problem, points }) =>
        sameShape(problem.shape, shape) &&
        points.layerCount === c.layers.length &&
        points.conductor === (c.medium === "conductor") &&
        dequal(problem.method, c.method) &&
        dequal(problem.incident, c.incident) &&
        dequal(problem.array, array),
    );
    if (place === 0) return this.batches[0];
    if (place < 0 && frequency !== undefined) refuse(c, frequency);
    const { intent, matrixModes } = this;
    const problem = {
      intent,
      shape,
      method: c.method,
      incident: c.incident,
      matrixModes,
      array: structuredClone(array),
    };
    const [batch] = place < 0 ? [{ problem, points: batchFor(c, 16), tags: [] }] : this.batches.splice(place, 1);
    this.batches.unshift(batch);
    return batch;
  }
}

const NOTHING: Solved = { gamma: new Float64Array(), error: new Float64Array() };

function refuse(c: Case, frequency: number): void {
  const fault = faultOf(c, frequency);
  if (fault) throw fault;
}

function append(batch: Batch, c: Case, frequency: number, tag: number): void {
  const index = batch.tags.length;
  if (index === batch.points.count) {
    const { data } = batch.points;
    batch.points = batchFor(c, 4 * index);
    batch.points.data.set(data);
  }
  writePoint(c, frequency, batch.points, index);
  // The whole check takes longer than a learned point does, so it runs only to say what is wrong.
  if (!isPhysical(batch.points, index)) refuse(c, frequency);
  batch.tags.push(tag);
}
