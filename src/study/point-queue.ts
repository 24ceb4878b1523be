/** Gathers the points of many variants of a few cases, so that the engine gets them in as few batches as can be. */
import type { Case } from "../case/case.js";
import { pointsOf, problemOf } from "../case/problem.js";
import type { Engine } from "../engine/engine.js";
import { emptyBatch, type PointBatch } from "../physics/points.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import type { Problem } from "../solver/problem.js";

export interface Solved {
  /** For e^{+jωt}. */
  readonly gamma: Float64Array;
  /** The converged method's estimate; zeros for the modal method. */
  readonly error: Float64Array;
  /** Of an array, [point][i][j]. */
  readonly coupling?: Float64Array;
}

interface Group {
  readonly problem: Problem;
  readonly entries: { readonly ticket: number; readonly points: PointBatch }[];
  count: number;
}

export class PointQueue {
  private readonly groups = new Map<string, Group>();
  private tickets = 0;

  /**
   * Takes the case as it is now, and gives the place of its answer. Cases of one `family` share a method and an incident
   * wave.
   */
  add(family: string, c: Case, frequency: ArrayLike<number>, points = pointsOf(c, frequency)): number {
    const problem = problemOf(c);
    const key = `${family} ${problem.shape.ratio} ${points.layerCount} ${points.conductor} ${JSON.stringify(problem.array)}`;
    const group = this.groups.get(key) ?? { problem, entries: [], count: 0 };
    this.groups.set(key, group);
    group.entries.push({ ticket: this.tickets, points });
    group.count += points.count;
    return this.tickets++;
  }

  async solve(engine: Engine, control: Control): Promise<Solved[]> {
    const answers = new Array<Solved>(this.tickets);
    for (const [index, { problem, entries, count }] of [...this.groups.values()].entries()) {
      await checkpoint(control);
      const batch = emptyBatch(count, entries[0].points.layerCount, entries[0].points.conductor);
      entries.reduce((at, { points: { data } }) => (batch.data.set(data, at), at + data.length), 0);
      const part = within(control, index / this.groups.size, (index + 1) / this.groups.size);
      const { gamma, coupling, error = new Float64Array(count) } = await engine.solve(problem, batch, part);
      const size = (coupling?.length ?? 0) / count;
      let start = 0;
      for (const { ticket, points } of entries) {
        const end = start + points.count;
        answers[ticket] = {
          gamma: gamma.subarray(2 * start, 2 * end),
          error: error.subarray(start, end),
          ...(coupling && { coupling: coupling.subarray(size * start, size * end) }),
        };
        start = end;
      }
    }
    return answers;
  }
}
