/** A GPU with the CPU's cores as its host. They solve the large systems, and whatever f32 cannot. */
import type { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { fitsShaders } from "../backend/gpu/learned-answers.js";
import { sectionOf } from "../guides/sections.js";
import { indicesBelow } from "../math/indices.js";
import { isHighImpedance } from "../physics/medium.js";
import { gatherPoints, pointAt, pointSize, SLOT, type PointBatch } from "../physics/points.js";
import type { Control } from "../solver/control.js";
import { errorScale, toleranceFor, SHARE } from "../solver/allowance.js";
import { SMOOTH_LEVEL } from "../solver/converged/ladder.js";
import type { Executor } from "../solver/executor.js";
import { answerLength, ANSWER, type LearnedTable } from "../solver/learned/table.js";
import { scatter, type Problem, type Solution } from "../solver/problem.js";
import { Solver } from "../solver/solver.js";
import { unknownsAt } from "./cost.js";
import { solveInParts } from "./parts.js";

/** The host answers fewer learned points than this sooner than a browser returns a result, and all in one arithmetic. */
export const LEAST_LEARNED = 4097;
/** The share of the tolerance up to which an answer in f32 is trusted with its rounding and its gap. */
const ROUNDING_SHARE = 0.03;
/** Under this tolerance that share is less than the rounding of most points. */
const FINEST_LEARNED = 2e-4;
/** What the matrices of the full solves that are under way may take. */
const MATRIX_BYTES = 512 << 20;
/** However large they are, so that the host can solve one while the device assembles the next. */
const LEAST_AT_ONCE = 3;
/** Below this |1 − Γ| on a flange of high impedance, f32 no longer keeps a line's 1 − Γ to a part in 1e5. */
const SMALL_SCALE = 0.3;

const toleranceOf = ({ method, intent }: Problem) => (method.kind === "converged" ? toleranceFor(method, intent) : 0);

/** Whether a GPU's executor would answer these points in its shaders. */
export const suitsShaders = (problem: Problem, table: LearnedTable, points: PointBatch): boolean =>
  points.count >= LEAST_LEARNED && toleranceOf(problem) >= FINEST_LEARNED && fitsShaders(table);

/** The points whose checks come near their limits. They are redone in f64, since learning cannot mend a failure that rounding caused. */
function doubtful(answers: Float64Array, table: LearnedTable, problem: Problem): number[] {
  const tolerance = toleranceOf(problem);
  const indices = [];
  for (let index = 0, at = 0; at < answers.length; index++, at += answerLength(1)) {
    const size = errorScale(
      problem.incident[0].mode,
      answers[at + ANSWER.reflections],
      answers[at + ANSWER.reflections + 1],
    );
    const kernels = (size + answers[at + ANSWER.gain]) * answers[at + ANSWER.misfit];
    const rest = answers[at + ANSWER.gap] + answers[at + ANSWER.rounding];
    if (!(Math.max(kernels / SHARE.kernels, rest / ROUNDING_SHARE) < size * tolerance)) indices.push(index);
  }
  return indices;
}

/** How many full solves may be under way, by the matrix of the level above the usual one at the batch's ends. */
function solvesAtOnce(problem: Problem, points: PointBatch): number {
  const unknowns = [0, points.count - 1].map((index) => unknownsAt(problem, pointAt(points, index), SMOOTH_LEVEL + 1));
  return Math.max(LEAST_AT_ONCE, Math.floor(MATRIX_BYTES / (16 * Math.max(...unknowns) ** 2)));
}

export class GpuExecutors {
  private readonly solver: Solver;

  constructor(
    private readonly backend: GpuBackend,
    private readonly host: Executor,
  ) {
    this.solver = new Solver(backend, sectionOf);
  }

  /** The executor for one problem, whose tolerance says how far f32 will do. */
  executorFor(problem: Problem): Executor {
    const { solver, host } = this;
    return {
      solve: (...work) => this.solve(...work),
      aperture: (...work) => solver.aperture(...work),
      assemble: (...work) => solver.assemble(...work),
      solveOrders: (...work) => host.solveOrders(...work),
      evaluate: (table, points, control) =>
        suitsShaders(problem, table, points)
          ? this.evaluate(table, points, problem, control)
          : host.evaluate(table, points, control),
    };
  }

  private async solve(problem: Problem, points: PointBatch, control: Control): Promise<Solution> {
    if (problem.array) return this.solver.solve(problem, points, control);
    if (problem.method.kind === "modal") return this.solveModal(problem, points, control);
    const size = points.count <= LEAST_AT_ONCE ? Infinity : solvesAtOnce(problem, points);
    return solveInParts(this.solver, problem, points, control, () => (size < this.backend.pipeline ? size : Infinity));
  }

  /** A line's 1 − Γ must keep its digits, which f32 loses beside the 1/Z that the kernels of a high impedance leave out. */
  private async solveModal(problem: Problem, points: PointBatch, control: Control): Promise<Solution> {
    const solution = await this.solver.solve(problem, points, control);
    const swamped = indicesBelow(points.count).filter((index) => {
      const flange = index * pointSize(points.layerCount) + SLOT.flange;
      return (
        errorScale(problem.incident[0].mode, solution.gamma[2 * index], solution.gamma[2 * index + 1]) < SMALL_SCALE &&
        isHighImpedance(points.data[flange], points.data[flange + 1])
      );
    });
    if (swamped.length > 0)
      scatter(
        await this.host.solve(problem, gatherPoints(points, swamped), { signal: control.signal }),
        solution,
        swamped,
      );
    return solution;
  }

  private async evaluate(table: LearnedTable, points: PointBatch, problem: Problem, control: Control) {
    const answers = await this.backend.learnedAnswers(table, points, control);
    const indices = doubtful(answers, table, problem);
    if (indices.length === 0) return answers;
    const exact = await this.host.evaluate(table, gatherPoints(points, indices), control);
    const length = answerLength(1);
    indices.forEach((index, at) => answers.set(exact.subarray(at * length, (at + 1) * length), index * length));
    return answers;
  }
}
