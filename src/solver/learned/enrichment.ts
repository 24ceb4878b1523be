/** Greedy enrichment: gives a reduced model what a sample of points lacks, kernels first and then fields. */
import { concatenated } from "../../math/complex.js";
import { indicesBelow } from "../../math/indices.js";
import { pairCount } from "../../math/symmetric.js";
import { gatherPoints, type PointBatch } from "../../physics/points.js";
import { errorScale, SHARE } from "../allowance.js";
import { checkpoint } from "../control.js";
import type { OrderSolution } from "../converged/converged-solver.js";
import { estimateError, isSettled, mayResonate } from "../converged/estimate.js";
import { keptMode, placesOf } from "../converged/galerkin.js";
import { levelWithin } from "../converged/ladder.js";
import type { Ports } from "../ports.js";
import { evaluate, misfitsOf } from "./evaluate.js";
import { KernelInterpolation } from "./interpolation.js";
import type { ReducedModel, Snapshot } from "./model.js";
import { needsOf, servedBy, type Scope } from "./needs.js";
import { kernelNodesOf } from "./nodes.js";
import { Reduction } from "./reduction.js";
import { keyOf, type Request } from "./request.js";
import { pointsAhead } from "./steps.js";
import { answerLength, ANSWER, SIDES } from "./table.js";
import { allowedSpread, changeAt, Verdict } from "./verdict.js";

/** Past this many kernel snapshots a side, or this many fields, a point costs more than a new model would. */
const MOST = { kernels: 96, fields: 56, bytes: 192 << 20 };
/** Kernels are learned this much better than they must be, so that the next points nearby need nothing more. */
const FORESIGHT = 3;
/** By how much a misfit of the kernels is multiplied in Γ, at a point that has no answer yet. */
const USUAL_GAIN = 2;
/** A full solve joins the fields if the model misses it by this share of the allowed error. */
const CHALLENGE_SHARE = 0.005;
/** Full solves in one round. It does not follow the number of cores, so that the digits do not. */
const SOLVED_AT_ONCE = 2;
/** The most matrices that a step assembles for the steps to come. Learning this many takes about as long as a band in full. */
const AHEAD_BYTES = 20 << 20;

/** One side's matrix on the top level, and a third more for the levels below. */
const snapshotBytes = ({ section, symmetry }: Ports, { top, accuracy, ripple }: Scope) =>
  1.35 * 16 * pairCount(section.edgeBasis(levelWithin(top, accuracy), symmetry, ripple).unknowns);

/** How many kernel snapshots a side may have. */
export const mostKernels = (ports: Ports, scope: Scope): number =>
  Math.min(MOST.kernels, Math.floor(MOST.bytes / (SIDES.length * snapshotBytes(ports, scope))));

/** The misfit that a point with no answer yet is taken to allow. */
export const usualMisfit = (tolerance: number): number => (SHARE.kernels * tolerance) / USUAL_GAIN;

/** The candidate of the highest score, and then those that score high and are unlike it. */
function farApart(candidates: readonly PointBatch[], scoreOf: (place: number) => number): PointBatch[] {
  const scores = candidates.map((_, place) => scoreOf(place));
  const chosen: PointBatch[] = [];
  while (chosen.length < SOLVED_AT_ONCE && Math.max(...scores) > 0) {
    const best = candidates[scores.indexOf(Math.max(...scores))];
    chosen.push(best);
    const distance = (sum: number, value: number, slot: number) =>
      sum + Math.abs(Math.asinh(value) - Math.asinh(best.data[slot]));
    candidates.forEach(({ data }, at) => (scores[at] *= data.reduce(distance, 0)));
  }
  return chosen;
}

const singly = (points: PointBatch) => Array.from({ length: points.count }, (_, at) => gatherPoints(points, [at]));

/** All that a model needs in order to learn more. It is large, and a model that has lost it still answers. */
export class Enrichment {
  private sides: KernelInterpolation[];
  /** As the model's levels. */
  private readonly reductions: Reduction[];
  /** New kernel snapshots at which no full solve has tested the fields yet, the least expected first. */
  private untested: PointBatch[] = [];
  private changed = false;
  /** The challenges that it failed when it had no room for more fields. */
  readonly unlearned: Snapshot[] = [];

  constructor(
    private readonly model: ReducedModel,
    private readonly ports: Ports,
  ) {
    const { scope } = model;
    const bases = model.levels.map((level) =>
      ports.section.edgeBasis(levelWithin(level, scope.accuracy), ports.symmetry, scope.ripple),
    );
    const quadratures = bases.map((basis) => basis.quadrature(scope));
    this.sides = SIDES.map(
      (side) => new KernelInterpolation(kernelNodesOf(side, quadratures[0], ports, scope.range >= 0)),
    );
    this.reductions = quadratures.map((quadrature, depth) => {
      const kept = placesOf(quadrature, ports.modes).map((place) => keptMode(bases[depth], quadrature.modes[place]));
      return new Reduction(bases[depth].unknowns, kept);
    });
  }

  get kernelCount(): number {
    return this.sides[0].points.length + this.sides[1].points.length;
  }

  get bytes(): number {
    return this.kernelCount * snapshotBytes(this.ports, this.model.scope);
  }

  get full(): boolean {
    const most = mostKernels(this.ports, this.model.scope);
    return this.sides.some(({ points }) => points.length >= most) || this.reductions[0].fieldCount >= MOST.fields;
  }

  /** Solves a new model's first points in full. Gives whether its top level meets the tolerance at them. */
  async begin(request: Request, indices: readonly number[]): Promise<boolean> {
    const { ports, points, needs, tolerance } = request;
    const candidates = singly(gatherPoints(points, indices));
    const snapshots = await this.model.solveInFull(
      request,
      farApart(candidates, (place) => (place === 0 ? 2 : 1)),
    );
    snapshots.forEach((snapshot) => this.addFields(snapshot));
    return snapshots.every(({ point, levels: [top, ...lower] }) => {
      const [last, before = 0] = lower.map(({ reflections }) => changeAt(ports, point, reflections, top.reflections));
      const estimate = estimateError(this.model.scope.top, last, before, mayResonate(point, 0));
      const allowed = tolerance * errorScale(ports.modes[0], top.reflections[0], top.reflections[1]);
      return isSettled(estimate, needs.neglected[indices[candidates.indexOf(point)]], allowed);
    });
  }

  /** Gives whether the model learned anything. It adds no kernels if they would take over `affordable` assemblies. */
  async enrich(request: Request, own: PointBatch, affordable: number): Promise<boolean> {
    const before = this.model.compiled;
    const { model } = this;
    const sample = await this.firstKernels(request, own, affordable);
    const usual = usualMisfit(request.tolerance);
    const points = singly(sample);
    while (this.kernelCount > 0) {
      this.compile();
      await checkpoint(request.control);
      const standings = this.standings(request, sample);
      // A point's gain, and so the misfit that it allows, is not to be trusted until its fields are.
      const scoreOf = (at: number) =>
        standings[at].spanned && standings[at].fieldExcess > 1 && !model.snapshots.has(keyOf(points[at]))
          ? Math.log1p(Math.min(standings[at].fieldExcess, 1e12))
          : 0;
      if (await this.learnFields(request, farApart(points, scoreOf))) continue;
      if (standings.some(({ lack }) => lack === "kernels")) {
        const allowed = standings.map(({ allowedMisfit }) => allowedMisfit || usual);
        if (await this.learnKernels(request, points, allowed, affordable)) continue;
      }
      if (!(await this.challenge(request))) break;
    }
    return model.compiled !== before;
  }

  /** Takes back a table whose tests were cut short. What was assembled for it stays, for the next time. */
  withdraw(tested: ReducedModel["compiled"]): void {
    this.changed ||= this.model.compiled !== tested;
    this.model.compiled = tested;
  }

  /** Spans the kernels of the points, and of the steps to come if that is cheap. Gives the points that it took in. */
  private async firstKernels(request: Request, own: PointBatch, affordable: number): Promise<PointBatch> {
    const { model } = this;
    const { ahead, ports, method, tolerance } = request;
    const usual = usualMisfit(tolerance);
    const span = (sample: PointBatch, limit: number) =>
      this.learnKernels(request, singly(sample), new Array<number>(sample.count).fill(usual), limit);
    if (model.compiled && misfitsOf(model.compiled.sides, own).every((misfit) => misfit <= usual)) return own;
    const most = Math.floor(AHEAD_BYTES / snapshotBytes(ports, model.scope));
    // A new model has its own curve to learn first.
    for (const share of ahead && model.compiled ? [1, 1 / 3] : []) {
      const coming = pointsAhead(own, ahead!, share);
      const served = indicesBelow(coming.count).filter(
        servedBy(model.scope, needsOf(coming, ports, method, tolerance)),
      );
      const data = concatenated([own.data, gatherPoints(coming, served).data]);
      const all = { ...own, count: own.count + served.length, data };
      if (await span(all, most)) return all;
    }
    await span(own, affordable);
    return own;
  }

  private async learnKernels(request: Request, points: PointBatch[], allowed: number[], affordable: number) {
    const { model } = this;
    const aims = allowed.map((misfit) => misfit / FORESIGHT);
    const spread = allowedSpread(model, request.tolerance) / FORESIGHT;
    const most = mostKernels(this.ports, model.scope);
    const sides = this.sides.map((side) =>
      side.extended(points, aims, spread, Math.min(most, side.points.length + affordable + 1)),
    );
    const added = sides.flatMap((own, side) =>
      own.points.flatMap((point, place) => (point === this.sides[side].points[place] ? [] : { side, place, point })),
    );
    if (added.length === 0 || added.length > affordable || sides.some((side) => side.points.length === 0)) return false;

    // The executor starts with the last, and the longest should start first.
    const work = [...model.levels.keys()].reverse().flatMap((depth) => added.map((own) => ({ ...own, depth })));
    const orders = work.map(({ depth, side, point }) => ({
      ...model.order(request, model.levels[depth], point),
      side: SIDES[side],
    }));
    const assemblies = await request.executor.assemble(orders, { signal: request.control.signal });
    assemblies.forEach(({ g, noise }, at) => {
      this.reductions[work[at].depth].setSnapshot(work[at].side, work[at].place, g);
      model.noise = Math.max(model.noise, noise);
    });
    for (const { point } of added) request.worked.add(keyOf(point));
    this.untested = [...new Set([...added.map(({ point }) => point), ...this.untested])];
    this.sides = sides;
    return (this.changed = true);
  }

  /**
   * A point's check leaves out the weakest fields, so it cannot notice a field that is missing altogether. Full solves
   * therefore test the model where its kernels were new, until a round of them passes. Gives whether any failed.
   */
  private async challenge(request: Request): Promise<boolean> {
    const waiting = this.untested.filter((point) => !this.model.snapshots.has(keyOf(point)));
    const points = farApart(waiting, (place) => Math.log1p(1 / (1 + place)));
    const verdict = new Verdict(this.model, request);
    const tests = await this.model.solveInFull(request, points, 0, 1);
    const failed = tests.filter(
      (test) => !(verdict.missOf(test) <= CHALLENGE_SHARE * verdict.allowed + this.model.noise),
    );
    const learned = await this.learnFields(
      request,
      failed.map(({ point }) => point),
      failed,
    );
    this.untested = failed.length > 0 ? waiting.filter((point) => !points.includes(point)) : [];
    if (!learned) this.unlearned.push(...failed);
    return learned;
  }

  /** Solves the points in full, but for any top levels that are `known`, and learns their fields. Gives whether it did. */
  private async learnFields(request: Request, points: PointBatch[], known?: readonly Snapshot<OrderSolution>[]) {
    if (points.length === 0 || this.reductions[0].fieldCount >= MOST.fields) return false;
    const snapshots = await this.model.solveInFull(request, points, known ? 1 : 0);
    snapshots.forEach(({ point, levels }, at) =>
      this.addFields({ point, levels: [...(known?.[at].levels ?? []), ...levels] }),
    );
    return true;
  }

  private addFields({ point, levels }: Snapshot<OrderSolution>): void {
    levels.forEach((solution, depth) => this.reductions[depth].addSolution(solution));
    this.model.snapshots.set(keyOf(point), { point, levels: levels.map(({ reflections }) => ({ reflections })) });
    this.changed = true;
  }

  private compile(): void {
    if (!this.changed) return;
    const levels = this.reductions.map((reduction) => reduction.table(this.sides)).reverse();
    this.model.compiled = { sides: this.sides.map((side) => side.table), levels };
    this.changed = false;
  }

  private standings(request: Request, sample: PointBatch) {
    const answers = evaluate(this.model.table(request.ports), sample);
    const verdict = new Verdict(this.model, request);
    return Array.from({ length: sample.count }, (_, index) => {
      const { lack, allowedMisfit, fieldExcess } = verdict.judge(sample, index, answers, 0);
      const start = index * answerLength(request.ports.modes.length);
      const spanned =
        answers[start + ANSWER.misfit] <= usualMisfit(request.tolerance) &&
        answers[start + ANSWER.spread] <= allowedSpread(this.model, request.tolerance);
      return { lack, spanned, allowedMisfit, fieldExcess };
    });
  }
}
