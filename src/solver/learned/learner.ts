/** The converged method on reduced models, in front of an executor that solves in full whatever they cannot answer. */
import { dequal } from "dequal";
import { Cache, MEMORY } from "../../math/cache.js";
import { indicesBelow, spreadOver } from "../../math/indices.js";
import { modeName } from "../../physics/modes.js";
import { gatherPoints, type PointBatch } from "../../physics/points.js";
import { toleranceFor } from "../allowance.js";
import { CouplingMemory } from "../array/memory.js";
import { neverBackward, within, type Control } from "../control.js";
import type { SectionOf } from "../cross-section.js";
import type { Executor } from "../executor.js";
import { activityOf } from "../passivity.js";
import { portsByClass, record } from "../ports.js";
import { emptySolution, scatter, type ConvergedMethod, type Problem, type Solution } from "../problem.js";
import { answerBy, SMOOTH_BATCH, type Outcome } from "./answering.js";
import { relatedModel, scopeFor, type Candidate } from "./choice.js";
import { Enrichment } from "./enrichment.js";
import { ReducedModel } from "./model.js";
import { needsOf, servedBy } from "./needs.js";
import type { Request } from "./request.js";
import { Steps } from "./steps.js";

/** A new model costs about as much as this many full solves, so it waits until as many have been wanted. */
const MODEL_COST = 16;
/** Fewer points than this show too little of what the next ones will be. */
const LEAST_POINTS = 4;
/** The points that one model could not take are usually unlike one another, so a second starts only for this many. */
const LEAST_LEFT = 12;
/** Each of the models that might know a batch is asked, and these are the most recently used. */
const MOST_ASKED = 24;
/** After this many models have failed in one call, the rest of it is solved in full. */
const MOST_FAILURES = 2;

export class Learner {
  private readonly enrichments = new Cache<Enrichment, ReducedModel>(({ bytes }) => bytes, MEMORY.matrices);
  private readonly models = new Cache<ReducedModel, ReducedModel>(({ bytes }) => bytes, MEMORY.answers);
  /** For each key of a model: the points that have gone without one. */
  private readonly wanted = new Cache<number>(() => 0, MEMORY.answers);
  private readonly couplings = new CouplingMemory();
  private readonly steps = new Steps();
  /** Calls take turns, as each changes its models between awaits. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly sectionOf: SectionOf) {}

  async solve(problem: Problem, points: PointBatch, executor: Executor, control: Control = {}): Promise<Solution> {
    const { method, intent, array } = problem;
    const solution = await (array
      ? this.couplings.solve({ ...problem, array }, points, executor, control)
      : method.kind === "modal" || intent === "check"
        ? executor.solve(problem, points, control)
        : this.converged(problem, method, points, executor, neverBackward(control)));
    const { gamma, error } = solution;
    // A full solve has nothing to fall back on, so its error must at least reach what is passive.
    const activity = activityOf(problem, this.sectionOf(problem.shape), points);
    for (let index = 0; error && index < points.count; index++)
      error[index] = Math.max(error[index], activity(index, gamma[2 * index], gamma[2 * index + 1]));
    return solution;
  }

  /** Learns what the steps of a slider passed over, the latest first. Those taken by another method are dropped. */
  async catchUp(
    method: Problem["method"],
    executorFor: (problem: Problem) => Executor,
    control: Control,
  ): Promise<void> {
    const { steps } = this;
    steps.gaps = steps.gaps.filter(({ problem }) => dequal(problem.method, method));
    for (let gap; method.kind === "converged" && (gap = steps.gaps.at(-1));) {
      await this.learned(gap.problem, method, gap.points, executorFor(gap.problem), control);
      steps.gaps = steps.gaps.filter((other) => other !== gap);
    }
  }

  private async converged(
    problem: Problem,
    method: ConvergedMethod,
    points: PointBatch,
    executor: Executor,
    control: Control,
  ): Promise<Solution> {
    const ahead = problem.intent === "curve" ? this.steps.follow(problem, points) : undefined;
    const { solution, rest, worked } = await this.learned(
      problem,
      method,
      points,
      executor,
      within(control, 0, 0.9),
      ahead,
    );
    if (rest.length > 0) {
      const part = within(control, rest.length === points.count ? 0 : 0.9, 1);
      scatter(await executor.solve(problem, gatherPoints(points, rest), part), solution, rest);
    }
    control.onProgress?.(1);
    return { ...solution, fullSolves: worked + rest.length };
  }

  /** Answers what it can from reduced models, and gives the `rest`. */
  private async learned(
    problem: Problem,
    method: ConvergedMethod,
    points: PointBatch,
    executor: Executor,
    control: Control,
    ahead?: Float64Array,
  ) {
    const { shape, intent = "answer", incident, matrixModes = [] } = problem;
    const section = this.sectionOf(shape);
    const classes = portsByClass(problem, section, [incident[0].mode, ...matrixModes]);
    const solution = emptySolution(problem, points.count);
    const { gamma, error, level } = solution as Required<Solution>;
    const tolerance = toleranceFor(method, intent);
    const activity = activityOf(problem, section, points);
    const shared = { shape, points, method, intent, tolerance, ahead, executor, worked: new Set<string>() };
    let retracted = false;
    const unanswered = new Uint8Array(points.count);
    for (const [place, ports] of classes.entries()) {
      const errors = new Float64Array(points.count);
      const request: Request = {
        ...shared,
        ports,
        needs: needsOf(points, ports, method, tolerance),
        control: within(control, place / classes.length, (place + 1) / classes.length),
        retract: () => void (retracted = true),
        accept(index, reflections, own, top) {
          record(ports, reflections, problem, solution, index);
          errors[index] = own;
          level[index] = Math.max(level[index], top);
          return !ports.leads || activity(index, gamma[2 * index], gamma[2 * index + 1]) <= own;
        },
      };
      for (const index of await this.inTurn(() => this.answerClass(request), control)) unanswered[index] = 1;
      for (let index = 0; index < points.count; index++) error[index] = Math.max(error[index], errors[index]);
    }

    const rest = indicesBelow(points.count).filter((index) => unanswered[index]);
    return { solution: retracted ? { ...solution, retracted } : solution, rest, worked: shared.worked.size };
  }

  private inTurn<Result>(work: () => Promise<Result>, { signal }: Control): Promise<Result> {
    const result = this.queue.then(() => (signal?.throwIfAborted(), work()));
    this.queue = result.catch(() => {});
    return result;
  }

  /** Offers the points to one model after another. Gives those that none answered. */
  private async answerClass(request: Request): Promise<Uint32Array> {
    const { points, ports, needs } = request;
    const key = [ports.section.key, ...ports.modes.map(modeName), points.layerCount, points.conductor].join();
    let untried = this.models.values
      .filter((model) => model.key === key)
      .slice(0, MOST_ASKED)
      .map((model) => ({ model, enrichment: this.enrichments.peek(model) }));
    const answered = new Uint8Array(points.count);
    let open = indicesBelow(points.count);
    for (let failures = 0; open.length > 0 && failures < MOST_FAILURES;) {
      const known = relatedModel(untried, request, open);
      const { model, enrichment } = known ?? this.newModel(key, request, open) ?? {};
      if (!model) break;
      untried = untried.filter((other) => other.model !== model);
      const serves = servedBy(model.scope, needs);
      const [members, others] = [open.filter(serves), open.filter((index) => !serves(index))];
      const { left, coarse, failed } = await this.employ(model, enrichment, request, members);
      const isLeft = new Set(left);
      for (const index of members) if (failed || !isLeft.has(index)) answered[index] = Number(!failed);
      failures += Number(failed);
      if (failed && known) request.retract();

      // Γ steps between levels, so a small batch that needs a higher one in many places takes it everywhere.
      const rises = coarse.length >= Math.max(LEAST_POINTS, members.length / 4) && members.length <= SMOOTH_BATCH;
      // A new model that failed would only fail again on the same level.
      for (const index of rises || (failed && !known) ? members : coarse) needs.level[index] = model.scope.top + 1;
      // What a model could not learn is worth another only if it had no room, and had saved more than it cost.
      const saved = known || members.length - left.length > enrichment!.kernelCount;
      const again = failed || rises ? members : !enrichment || (enrichment.full && saved) ? left : coarse;
      open = Uint32Array.from([...others, ...again]).sort();
    }
    return indicesBelow(points.count).filter((index) => !answered[index]);
  }

  /** A new model for some of these points, once enough have been wanted for it to pay. */
  private newModel(key: string, request: Request, open: Uint32Array): Candidate | undefined {
    const { intent, needs, points, ahead } = request;
    // A map is asked for once, and a search is sure to go on. For the rest, the past is the best guess.
    const earlier = intent === "map" ? 0 : intent === "search" ? MODEL_COST : (this.wanted.get(key) ?? 0);
    this.wanted.set(key, earlier + open.length);
    const least = Math.max(MODEL_COST - earlier, open.length < points.count && !ahead ? LEAST_LEFT : LEAST_POINTS);
    const scope = open.length >= least ? scopeFor(request, open) : undefined;
    if (!scope || open.filter(servedBy(scope, needs)).length < least) return undefined;
    const model = new ReducedModel(key, scope);
    return { model, enrichment: new Enrichment(model, request.ports) };
  }

  /** Has a model answer its members, and keeps it unless it fails. */
  private async employ(
    model: ReducedModel,
    enrichment: Enrichment | undefined,
    request: Request,
    members: Uint32Array,
  ) {
    const tested = model.compiled;
    let outcome: Outcome | undefined;
    try {
      if (!model.compiled && !(await enrichment!.begin(request, spreadOver(members, MODEL_COST))))
        return { left: members, coarse: Array.from(members), failed: false };
      return (outcome = await answerBy(model, enrichment, request, members));
    } finally {
      if (!outcome) enrichment?.withdraw(tested);
      const stays = model.compiled && !outcome?.failed;
      if (stays) this.models.set(model, model);
      else this.models.delete(model);
      if (!stays || enrichment?.full) this.enrichments.delete(model);
      else if (enrichment) this.enrichments.set(model, enrichment);
    }
  }
}
