/** The coupling matrices of recent points, so that a new excitation needs no new solve. */
import { Cache, MEMORY } from "../../math/cache.js";
import { setComplex } from "../../math/complex.js";
import {
  activeReflection,
  drivesOf,
  errorGain,
  isExcited,
  BROADSIDE,
  type Excitation,
} from "../../physics/excitation.js";
import { gatherPoints, pointAt, sliceBatch, type PointBatch } from "../../physics/points.js";
import { errorScale, isSample, toleranceFor } from "../allowance.js";
import type { Control } from "../control.js";
import type { Executor } from "../executor.js";
import { emptySolution, type ArrayProblem, type Solution } from "../problem.js";

export interface Answer {
  /** [i][j]. */
  readonly coupling: Float64Array;
  /** Of an entry, and of a row. */
  readonly error?: number;
  readonly rowError?: number;
  readonly level?: number;
}

/** Covers each entry of the matrix, and the active reflection. */
export const errorUnder = (excitation: Excitation, { error = 0, rowError = 0 }: Omit<Answer, "coupling">): number =>
  isExcited(excitation) ? rowError * errorGain(excitation) : error;

/**
 * The matrix is the same under any excitation, so only these two are solved. One guide alone needs each entry within the
 * tolerance. With all driven, the sum of a row's errors must be within it, which may take a level more.
 */
const ASKED: readonly Excitation[] = [{ element: 0 }, BROADSIDE];

/** Whether the rows meet the tolerance, scaled as a solve scales it. The first guide's own Γ stands for a lone guide's. */
function holdsRows({ method, intent, incident }: ArrayProblem, { coupling, rowError = Infinity }: Answer): boolean {
  if (method.kind === "modal") return true;
  return rowError <= toleranceFor(method, intent) * errorScale(incident[0].mode, coupling[0], coupling[1]);
}

export class CouplingMemory {
  /** A short name for each problem, whose own would be as long as its positions. */
  private readonly names = new Cache<{ name: number; bytes: number }>(({ bytes }) => bytes, MEMORY.answers);
  private named = 0;
  private readonly answers = new Cache<Answer>(({ coupling }) => coupling.byteLength, MEMORY.answers);

  async solve(problem: ArrayProblem, points: PointBatch, executor: Executor, control: Control): Promise<Solution> {
    const { shape, method, intent, incident, array } = problem;
    const text = JSON.stringify([shape, method, isSample(intent), incident, array.positions]);
    const { name } = this.names.obtain(text, () => ({ name: ++this.named, bytes: text.length }));
    const keys = Array.from({ length: points.count }, (_, index) =>
      [name, points.conductor, sliceBatch(points, index, index + 1).data].join(),
    );
    const asked = Number(isExcited(array.excitation));
    const recall = (key: string) => {
      const [alone, driven] = ASKED.map((_, kind) => this.answers.get(`${kind} ${key}`));
      const serves = alone && (!asked || holdsRows(problem, alone));
      return serves ? alone : driven;
    };
    const known = new Map(keys.map((key) => [key, recall(key)]));
    const missing = [...new Map(keys.map((key, index) => [key, index]))].filter(([key]) => !known.get(key));
    if (missing.length > 0) {
      const indices = missing.map(([, index]) => index);
      const task = { ...problem, array: { ...array, excitation: ASKED[asked] } };
      const { coupling, error, rowError, level } = await executor.solve(task, gatherPoints(points, indices), control);
      const length = coupling!.length / missing.length;
      missing.forEach(([key], at) => {
        const own = coupling!.slice(at * length, (at + 1) * length);
        const answer = { coupling: own, error: error?.[at], rowError: rowError![at], level: level?.[at] };
        known.set(
          key,
          this.answers.obtain(`${asked} ${key}`, () => answer),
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
  answer: Answer,
  { array }: ArrayProblem,
  points: PointBatch,
  index: number,
  solution: Solution,
): void {
  const { coupling, rowError = 0, level = 0 } = answer;
  const drives = drivesOf(array, pointAt(points, index));
  setComplex(solution.gamma, index, activeReflection(coupling, drives, array.excitation.element));
  solution.coupling!.set(coupling, index * coupling.length);
  solution.rowError![index] = rowError;
  solution.error?.set([errorUnder(array.excitation, answer)], index);
  solution.level?.set([level], index);
}
