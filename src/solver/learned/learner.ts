/** The converged method on learned bases, in front of an executor that solves in full whatever they cannot answer. */
import { indicesBelow, spreadOver } from "../../math/indices.js";
import { modeName } from "../../physics/modes.js";
import { gatherPoints, pointAt, type PointBatch } from "../../physics/points.js";
import { CouplingMemory } from "../array/memory.js";
import { neverBackward, within, type Control } from "../control.js";
import { keeper } from "../converged/converged-solver.js";
import { accuracyFor, LEVELS, SMOOTH_LEVEL } from "../converged/ladder.js";
import { scalesOf } from "../converged/resolution.js";
import type { Executor } from "../executor.js";
import type { SectionOf, Shape } from "../cross-section.js";
import { portsByClass, record, type Ports } from "../ports.js";
import { emptySolution, scatter, NotLearned, type ConvergedMethod, type Problem, type Solution } from "../problem.js";
import type { Assignment } from "./assignment.js";
import { Drift } from "./drift.js";
import { Family } from "./family.js";
import { Lesson } from "./lesson.js";
import { needsOf, servedBy, FORM, type Needs } from "./needs.js";
import { Verdict } from "./verdict.js";

/** A new family needs this many points to pay. */
const LEAST_POINTS = 4;
/** And this many if they are only what another family of the batch left: such points tend to lie far apart. */
const LEAST_LEFT = 12;
/** A family must have room for this many pivots a side. */
const LEAST_PIVOTS = 8;
const MEMORY_BYTES = 256 << 20;
const TABLE_BYTES = 32 << 20;
const MOST_FAMILIES = 24;
/** A family is worth extending to points whose kernels it gives this well, and to any while it has so few pivots. */
const RELATED = { misfit: 0.2, pivots: 32 };
/** How many times the unknowns that its usual point needs a basis may have: a new one, and one that is learned already. */
const EXTRAVAGANCE = { new: 1.25, known: 1.7 };
/** A family that a slider has moved on to follows waves this much shorter than it must. */
const HEADROOM = 1.4;

const ROUGH_TOLERANCE = 5e-3;

function inFull(problem: Problem, points: PointBatch, executor: Executor, control: Control): Promise<Solution> {
  if (problem.method.kind === "converged" && problem.method.knownOnly) throw new NotLearned();
  return executor.solve(problem, points, control);
}

interface Kept {
  readonly key: string;
  readonly family: Family;
}

export class Learner {
  /** The most recently used first. */
  private kept: Kept[] = [];
  private readonly couplings = new CouplingMemory();
  private readonly drift = new Drift();
  private readonly keep = keeper(TABLE_BYTES);
  /** Lessons take turns, as each changes its family between awaits. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly sectionOf: SectionOf,
    private readonly capacity = MEMORY_BYTES,
  ) {}

  async solve(problem: Problem, points: PointBatch, executor: Executor, control: Control = {}): Promise<Solution> {
    const { method, incident, matrixModes = [], array } = problem;
    if (array) return this.couplings.solve({ ...problem, array }, points, executor, control);
    if (
      method.kind === "modal" ||
      problem.intent === "check" ||
      method.inFull ||
      method.maxLevel !== undefined ||
      (points.count < LEAST_POINTS && this.kept.length === 0)
    )
      return inFull(problem, points, executor, control);

    const solution = emptySolution(problem, points.count);
    const { error, level } = solution as Required<Solution>;
    const classes = portsByClass(problem, this.sectionOf(problem.shape), [incident[0].mode, ...matrixModes]);
    const unanswered = new Uint8Array(points.count);
    const counted = new Set<string>();
    const ahead = points.count >= LEAST_POINTS && !method.knownOnly ? this.drift.follow(points) : undefined;
    const steady = neverBackward(control);
    for (const [place, ports] of classes.entries()) {
      const errors = new Float64Array(points.count);
      const needs = needsOf(points, ports, method.tolerance);
      const work: Assignment = {
        points,
        ports,
        executor,
        ahead,
        knownOnly: method.knownOnly,
        tolerance: method.tolerance,
        verdict: new Verdict(ports, method.tolerance, points, needs.neglected),
        control: within(steady, (0.9 * place) / classes.length, (0.9 * (place + 1)) / classes.length),
        accept(index, reflections, own, top) {
          record(ports, reflections, problem, solution, index);
          errors[index] = own;
          level[index] = Math.max(level[index], top);
        },
        count: ({ data }) => void counted.add(data.join()),
      };
      for (const index of await this.inTurn(() => this.answerClass(problem.shape, method, needs, work), control))
        unanswered[index] = 1;
      for (let index = 0; index < points.count; index++) error[index] = Math.max(error[index], errors[index]);
    }

    const rest = indicesBelow(points.count).filter((index) => unanswered[index]);
    if (rest.length > 0) {
      const share = rest.length === points.count ? 0 : 0.9;
      scatter(await inFull(problem, gatherPoints(points, rest), executor, within(steady, share, 1)), solution, rest);
    }
    steady.onProgress?.(1);
    return { ...solution, fullSolves: counted.size + rest.length };
  }

  private inTurn<Result>(work: () => Promise<Result>, { signal }: Control): Promise<Result> {
    const result = this.queue.then(() => (signal?.throwIfAborted(), work()));
    this.queue = result.catch(() => {});
    return result;
  }

  /** Gives the points that no family answered. */
  private async answerClass(
    shape: Shape,
    method: ConvergedMethod,
    needs: Needs,
    work: Assignment,
  ): Promise<Uint32Array> {
    const { points, ports } = work;
    const key = [ports.section.key, ...ports.modes.map(modeName), points.layerCount, points.conductor].join();
    const tried = new Set<Family>();
    const abandoned: Uint32Array[] = [];
    let open = indicesBelow(points.count);
    while (open.length > 0) {
      const known = this.kept.filter((own) => own.key === key).map(({ family }) => family);
      const usable = known.filter(
        (family) =>
          !tried.has(family) &&
          family.top >= (method.minLevel ?? 0) &&
          family.accuracy >= accuracyFor(method.tolerance) &&
          // To extend a fine family would cost a rough answer its speed.
          (method.tolerance < ROUGH_TOLERANCE || family.accuracy <= accuracyFor(ROUGH_TOLERANCE)),
      );
      // A slider is about to bring more such points.
      const least = work.ahead ? 1 : tried.size > 0 ? LEAST_LEFT : LEAST_POINTS;
      const family =
        related(usable, open, needs, work) ??
        (open.length >= least && !work.knownOnly ? this.found(shape, method, open, needs, work) : undefined);
      if (!family) break;
      tried.add(family);
      const serves = servedBy(family.scales, needs);
      const members = open.filter(serves);
      const left = await new Lesson(family, work).run(members).finally(() => this.remember(key, family));
      open = open.filter((index) => !serves(index));
      // A family that is full leaves the rest to another, unless it was new and saved nothing.
      const saved = known.includes(family) || members.length - left.length > family.pivotCount;
      if (family.full && saved) open = Uint32Array.from([...open, ...left]).sort();
      else abandoned.push(left);
    }
    return Uint32Array.from([open, ...abandoned].flatMap((indices) => Array.from(indices)));
  }

  /** A new family for the middle of these points and all that need little more, if that would pay. */
  private found(
    shape: Shape,
    method: ConvergedMethod,
    open: Uint32Array,
    needs: Needs,
    { points, ports, ahead }: Assignment,
  ): Family | undefined {
    const [alike] = [FORM.low, FORM.high, FORM.restored]
      .map((form) => open.filter((index) => needs.form[index] === form))
      .sort((a, b) => b.length - a.length);
    if (alike.length === 0) return undefined;
    const form = needs.form[alike[0]];
    const sample = byRipple(spreadOver(alike, 64), needs);
    const affordable = EXTRAVAGANCE.new * unknownsAt(ports, needs.ripple[sample[sample.length >> 1]]);
    const members = sample.filter((index) => unknownsAt(ports, needs.ripple[index]) <= affordable);
    const needed = needs.ripple[members[members.length - 1]];
    const reach = Math.max(16 / ports.section.longSide, ...members.map((index) => 1.1 * needs.reach[index]));
    const own = spreadOver(members, 8).map((index) => scalesOf(pointAt(points, index)));
    const stepped = (wavenumber: number) => 2 ** (Math.ceil(2 * Math.log2(wavenumber)) / 2);
    const ripple = largestRipple(ports, ahead ? HEADROOM * needed : needed);
    const scales = {
      origin: Math.min(0.5, ...own.map(({ origin }) => origin)),
      open: stepped(Math.max(reach, ripple)),
      guide: stepped(Math.max(ripple, ...own.map(({ guide }) => guide))),
      ripple,
      form,
      wholeKernels: form === FORM.restored,
    };
    const top = Math.max(1, method.minLevel ?? 0);
    const family = new Family(shape, ports, scales, accuracyFor(method.tolerance), this.keep, top);
    const pays =
      family.mostPivots(top) >= LEAST_PIVOTS &&
      open.filter(servedBy(family.scales, needs)).length >= (ahead ? 1 : LEAST_POINTS);
    return pays ? family : undefined;
  }

  private remember(key: string, family: Family): void {
    let bytes = 0;
    const others = this.kept.filter((own) => own.family !== family);
    this.kept = [...(family.taught ? [{ key, family }] : []), ...others]
      .filter((own) => (bytes += own.family.bytes) <= this.capacity)
      .slice(0, MOST_FAMILIES);
  }
}

const byRipple = (indices: number[], { ripple }: Needs) => indices.sort((a, b) => ripple[a] - ripple[b]);
const unknownsAt = ({ section, symmetry }: Ports, ripple: number) =>
  section.edgeBasis(LEVELS[SMOOTH_LEVEL], symmetry, ripple).unknowns;

/** The shortest wave that the functions for this one follow too. */
function largestRipple({ section, symmetry }: Ports, needed: number): number {
  const keyAt = (ripple: number) => section.edgeBasis(LEVELS[0], symmetry, ripple).key;
  const key = keyAt(needed);
  let ripple = needed;
  for (let step = 8 / section.longSide; step > 1e-3; step /= 2) if (keyAt(ripple + step) === key) ripple += step;
  return ripple;
}

/** The family that best knows some of these points, if any does. */
function related(
  families: readonly Family[],
  open: Uint32Array,
  needs: Needs,
  { points, ports }: Assignment,
): Family | undefined {
  const sample = spreadOver(open, 5);
  const misfits = families.map((family) => {
    const served = sample.filter(servedBy(family.scales, needs));
    if (served.length === 0) return Infinity;
    const needed = Math.max(0, ...served.map((index) => needs.ripple[index]));
    if (unknownsAt(ports, family.scales.ripple) > EXTRAVAGANCE.known * unknownsAt(ports, needed)) return Infinity;
    const own = family.misfits(gatherPoints(points, served)).filter(Number.isFinite);
    const small = family.pivotCount <= RELATED.pivots && open.length >= LEAST_POINTS;
    if (own.length === 0 || !(small || Math.min(...own) <= RELATED.misfit)) return Infinity;
    // One that leaves points out comes after every one that does not.
    return Math.min(1, Math.max(...own)) + (sample.length - served.length);
  });
  const least = Math.min(...misfits);
  return least < Infinity ? families[misfits.indexOf(least)] : undefined;
}
