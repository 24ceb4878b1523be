/** The coupling matrices of recent points, so that a new excitation needs no new solve. */
import { Cache } from "../../math/cache.js";
import { setComplex } from "../../math/complex.js";
import { activeReflection, drivesOf, errorGain } from "../../physics/excitation.js";
import { gatherPoints, pointAt, sliceBatch, type PointBatch } from "../../physics/points.js";
import type { Control } from "../control.js";
import type { Crew } from "../crew.js";
import { emptySolution, type ArrayProblem, type Solution } from "../problem.js";

const MEMORY_BYTES = 128 << 20;
/** For its key, and the objects around it. */
const ENTRY_BYTES = 1024;
const MOST_PROBLEMS = 4096;

interface Remembered {
  readonly coupling: Float64Array;
  readonly error?: number;
  readonly level?: number;
}

export class CouplingMemory {
  /** A short name for each problem, whose own would be as long as its positions. */
  private readonly names = new Cache<number>(MOST_PROBLEMS);
  private named = 0;
  private readonly points = new Cache<Remembered>(MEMORY_BYTES, ({ coupling }) => coupling.byteLength + ENTRY_BYTES);

  async solve(problem: ArrayProblem, points: PointBatch, crew: Crew, control: Control): Promise<Solution> {
    const { array } = problem;
    const alone = { ...problem, array: { ...array, excitation: { element: 0 } } };
    const name = this.names.obtain(JSON.stringify(alone), () => ++this.named);
    const keys = Array.from({ length: points.count }, (_, index) =>
      [name, points.conductor, sliceBatch(points, index, index + 1).data].join(),
    );
    const known = new Map(keys.map((key) => [key, this.points.get(key)]));
    const missing = [...new Map(keys.map((key, index) => [key, index]))].filter(([key]) => !known.get(key));
    if (missing.length > 0) {
      const indices = missing.map(([, index]) => index);
      const { coupling, error, level } = await crew.solve(alone, gatherPoints(points, indices), control);
      const length = coupling!.length / missing.length;
      missing.forEach(([key], at) => {
        const own = {
          coupling: coupling!.slice(at * length, (at + 1) * length),
          error: error?.[at],
          level: level?.[at],
        };
        known.set(
          key,
          this.points.obtain(key, () => own),
        );
      });
    }

    const solution = emptySolution(problem, points.count);
    keys.forEach((key, index) => enter(known.get(key)!, problem, points, index, solution));
    control.onProgress?.(1);
    return { ...solution, fullSolves: missing.length };
  }
}

/** Enters a point's matrix, and what the problem's excitation makes of it. */
export function enter(
  { coupling, error = 0, level = 0 }: Remembered,
  { array }: ArrayProblem,
  points: PointBatch,
  index: number,
  solution: Solution,
): void {
  const drives = drivesOf(array, pointAt(points, index));
  setComplex(solution.gamma, index, activeReflection(coupling, drives, array.excitation.element));
  solution.coupling!.set(coupling, index * coupling.length);
  solution.error?.set([error * errorGain(array.excitation)], index);
  solution.level?.set([level], index);
}
