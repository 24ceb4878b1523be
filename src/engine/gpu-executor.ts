/** A GPU with the CPU's cores as its host. They solve the large systems, and whatever f32 cannot. */
import type { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { fitsShaders } from "../backend/gpu/learned-answers.js";
import { sectionOf } from "../guides/sections.js";
import { indicesBelow } from "../math/indices.js";
import { isHighImpedance } from "../physics/medium.js";
import { gatherPoints, pointAt, pointSize, sliceBatch, SLOT, type PointBatch } from "../physics/points.js";
import { within, type Control } from "../solver/control.js";
import { errorScale } from "../solver/converged/estimate.js";
import { LEVELS, SMOOTH_LEVEL } from "../solver/converged/ladder.js";
import { scalesOf } from "../solver/converged/resolution.js";
import type { Executor } from "../solver/executor.js";
import { answerLength, ANSWER, type LearnedTable } from "../solver/learned/table.js";
import { KERNEL_SHARE } from "../solver/learned/verdict.js";
import { portsByClass } from "../solver/ports.js";
import { scatter, type Problem, type Solution } from "../solver/problem.js";
import { Solver } from "../solver/solver.js";
import { joinSolutions } from "./pieces.js";

/** The host answers fewer learned points than this sooner than a browser returns a result, and all in one arithmetic. */
export const LEAST_LEARNED = 4097;
/** The share of the tolerance up to which an answer in f32 is trusted with its rounding and its gap. */
const ROUNDING_SHARE = 0.03;
/** Under this tolerance that share is less than the rounding of most points. */
const FINEST_LEARNED = 2e-4;
/** What the matrices of the full solves that are under way may take. */
const MATRIX_BYTES = 512 << 20;
const LEAST_AT_ONCE = 3;
const SMALL_SCALE = 0.3;

const toleranceOf = ({ method }: Problem) => (method.kind === "converged" ? method.tolerance : 0);

/** Whether a GPU's executor would answer these points in its shaders. */
export const suitsShaders = (problem: Problem, table: LearnedTable, points: PointBatch): boolean =>
  points.count >= LEAST_LEARNED && toleranceOf(problem) >= FINEST_LEARNED && fitsShaders(table);

/** The points whose checks come near their limits. Only f64 may fail a point, as only it can be taught what it lacks. */
function doubtful(answers: Float64Array, table: LearnedTable, problem: Problem): number[] {
  const [ports] = portsByClass(problem, sectionOf(problem.shape), [table.ports[0].mode]);
  const tolerance = toleranceOf(problem);
  const indices = [];
  for (let index = 0, at = 0; at < answers.length; index++, at += answerLength(1)) {
    const size = errorScale(ports, answers[at + ANSWER.reflections], answers[at + ANSWER.reflections + 1]);
    const kernels = (size + answers[at + ANSWER.gain]) * answers[at + ANSWER.misfit];
    const rest = answers[at + ANSWER.gap] + answers[at + ANSWER.rounding];
    if (!(Math.max(kernels / KERNEL_SHARE, rest / ROUNDING_SHARE) < size * tolerance)) indices.push(index);
  }
  return indices;
}

/** How many full solves may be under way, by the matrix of the level above the usual one at the batch's ends. */
function solvesAtOnce({ shape, incident }: Problem, points: PointBatch): number {
  const section = sectionOf(shape);
  const unknowns = [0, points.count - 1].map((index) => {
    const { ripple } = scalesOf(pointAt(points, index));
    return section.edgeBasis(LEVELS[SMOOTH_LEVEL + 1], section.symmetryOf(incident[0].mode), ripple).unknowns;
  });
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
      solveEquations: (...work) => host.solveEquations(...work),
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
    if (size >= Math.min(points.count, this.backend.pipeline)) return this.solver.solve(problem, points, control);
    const parts = [];
    for (let first = 0; first < points.count; first += size) {
      const share = within(control, first / points.count, Math.min(1, (first + size) / points.count));
      parts.push(await this.solver.solve(problem, sliceBatch(points, first, first + size), share));
    }
    return joinSolutions(parts);
  }

  /** A line's 1 − Γ must keep its digits, which f32 loses beside the 1/Z that the kernels of a high impedance leave out. */
  private async solveModal(problem: Problem, points: PointBatch, control: Control): Promise<Solution> {
    const solution = await this.solver.solve(problem, points, control);
    const [ports] = portsByClass(problem, sectionOf(problem.shape), [problem.incident[0].mode]);
    const swamped = indicesBelow(points.count).filter((index) => {
      const flange = index * pointSize(points.layerCount) + SLOT.flange;
      return (
        errorScale(ports, solution.gamma[2 * index], solution.gamma[2 * index + 1]) < SMALL_SCALE &&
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
