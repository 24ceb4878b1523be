/** Teaches a family what a sample of points lacks: kernels first, then fields, and last a higher level. */
import { indicesBelow } from "../../math/indices.js";
import { gatherPoints, type PointBatch } from "../../physics/points.js";
import { checkpoint, type Control } from "../control.js";
import { changeBetween, errorScale } from "../converged/estimate.js";
import { SMOOTH_LEVEL } from "../converged/ladder.js";
import type { Assignment } from "./assignment.js";
import { evaluate } from "./evaluate.js";
import { Family } from "./family.js";
import { needsOf, servedBy } from "./needs.js";
import { answerLength, ANSWER } from "./table.js";
import { allowedSpread, Verdict, KERNEL_SHARE, type Lack } from "./verdict.js";

/** Kernels are learned this much better than they must be, so that the next points nearby need nothing more. */
const FORESIGHT = 3;
/** The gain of a point that has no answer yet. */
const USUAL_GAIN = 2;
/** The most of the tolerance that a learned Γ may lie from a full solve that challenges it. */
const CHALLENGE_SHARE = 0.005;
/** Solutions that are found at once. It does not follow the number of cores, so that the digits do not. */
const SOLVED_AT_ONCE = 2;

interface Standing {
  readonly point: PointBatch;
  readonly lack: Lack;
  readonly misfit: number;
  readonly spread: number;
  readonly allowedMisfit: number;
  readonly fieldExcess: number;
}

/** The worst candidate, and then those that are bad and unlike it. */
function farApart(candidates: readonly Pick<Standing, "point" | "fieldExcess">[]): PointBatch[] {
  const scores = candidates.map(({ fieldExcess }) => Math.log1p(Math.min(fieldExcess, 1e12)));
  const chosen: PointBatch[] = [];
  while (chosen.length < SOLVED_AT_ONCE && Math.max(...scores) > 0) {
    const best = candidates[scores.indexOf(Math.max(...scores))].point;
    chosen.push(best);
    candidates.forEach(({ point: { data } }, at) => {
      scores[at] *= data.reduce(
        (sum, value, slot) => sum + Math.abs(Math.asinh(value) - Math.asinh(best.data[slot])),
        0,
      );
    });
  }
  return chosen;
}

export class Teacher {
  private readonly sample: PointBatch;
  private readonly points: PointBatch[];
  private readonly verdict: Verdict;
  private readonly control: Control;
  private learned = false;
  /** The new pivots at which no full solve has challenged the fields yet, the least expected first. */
  private unchallenged: PointBatch[] = [];

  constructor(
    private readonly family: Family,
    private readonly work: Assignment,
    candidates: PointBatch,
  ) {
    const { ports, tolerance, control } = work;
    const needs = needsOf(candidates, ports, tolerance);
    const served = indicesBelow(candidates.count).filter(servedBy(family.scales, needs));
    this.sample = gatherPoints(candidates, served);
    this.points = Array.from(served, (index) => gatherPoints(candidates, [index]));
    this.verdict = new Verdict(
      ports,
      tolerance,
      this.sample,
      Float64Array.from(served, (index) => needs.neglected[index]),
    );
    this.control = { signal: control.signal };
  }

  /** Whether anything was learned. Each point stands for `weight` of the call's. */
  async teach(weight: number): Promise<boolean> {
    const { family, points } = this;
    const usual = (KERNEL_SHARE * this.work.tolerance) / USUAL_GAIN;
    const misfits = () => family.misfits(this.sample);
    if (!family.taught || misfits().some((misfit) => misfit > usual)) await this.spanKernels(points.map(() => usual));
    if (!family.taught && family.pivotCount > 0)
      await this.spanFields(
        misfits().flatMap((misfit, at) => (misfit <= usual ? { point: points[at], fieldExcess: 1 } : [])),
      );
    while (family.taught) {
      await checkpoint(this.control);
      const standings = this.standings();
      const lacking = (lack: Lack) => standings.filter((standing) => standing.lack === lack).length;
      // The gain is not to be trusted until the fields are.
      const sound = standings.filter(({ misfit, spread }) => misfit <= usual && spread <= this.allowedSpread);
      if (await this.spanFields(sound.filter(({ fieldExcess }) => fieldExcess > 1))) continue;
      if (
        lacking("kernels") > 0 &&
        (await this.spanKernels(standings.map(({ allowedMisfit }) => allowedMisfit || usual)))
      )
        continue;
      if (await this.challenge()) continue;
      // A level costs a full solve for every other pivot. The first smooth one is cheap, and more points are likely.
      const worthwhile =
        lacking("level") * Math.max(1, weight) > (family.top < SMOOTH_LEVEL ? 0 : family.pivotCount / 2);
      if (!(worthwhile && family.canRise && this.note(await family.rise(this.work.executor, this.control)))) break;
    }
    return this.learned;
  }

  private get allowedSpread(): number {
    return allowedSpread(this.family, this.work.tolerance);
  }

  private async spanKernels(allowed: readonly number[]): Promise<boolean> {
    const aims = allowed.map((misfit) => misfit / FORESIGHT);
    const spread = this.allowedSpread / FORESIGHT;
    const pivots = await this.family.spanKernels(this.points, aims, spread, this.work.executor, this.control);
    this.unchallenged = [...new Set([...pivots, ...this.unchallenged])];
    return this.note(pivots);
  }

  /**
   * The weakest fields cannot warn of one that is unlike them all. So where the kernels were new, full solves test Γ,
   * until a round of them passes. Gives whether any failed, and was learned from.
   */
  private async challenge(): Promise<boolean> {
    const { family } = this;
    const { ports, tolerance, executor } = this.work;
    const waiting = this.unchallenged.filter((point) => !family.hasSolved(point));
    const points = farApart(waiting.map((point, place) => ({ point, fieldExcess: 1 / (1 + place) })));
    const full = points.length > 0 ? await family.solveInFull(points, executor, this.control) : [];
    const reported = [...ports.modes.keys()].filter((port) => ports.places[port] >= 0);
    const failed = points.filter((point, at) => {
      const learned = evaluate(family.table(ports), point).subarray(ANSWER.reflections);
      const allowed = CHALLENGE_SHARE * tolerance * errorScale(ports, learned[0], learned[1]);
      return changeBetween(learned, full[at], ports.drive, reported) > allowed;
    });
    this.unchallenged = failed.length > 0 ? waiting.filter((point) => !points.includes(point)) : [];
    return this.spanFields(failed.map((point) => ({ point, fieldExcess: 1 })));
  }

  private async spanFields(candidates: Parameters<typeof farApart>[0]): Promise<boolean> {
    const { family } = this;
    const points = family.fieldsFull ? [] : farApart(candidates.filter(({ point }) => !family.hasSolved(point)));
    if (points.length > 0) await family.spanFields(points, this.work.executor, this.control);
    return this.note(points);
  }

  private note(points: readonly PointBatch[]): boolean {
    points.forEach(this.work.count);
    this.learned ||= points.length > 0;
    return points.length > 0;
  }

  private standings(): Standing[] {
    const { ports } = this.work;
    const answers = evaluate(this.family.table(ports), this.sample);
    return this.points.map((point, index) => {
      const start = index * answerLength(ports.modes.length);
      const { lack, allowedMisfit, fieldExcess } = this.verdict.judge(this.family, index, answers, start);
      const [misfit, spread] = [answers[start + ANSWER.misfit], answers[start + ANSWER.spread]];
      return { point, lack, misfit, spread, allowedMisfit, fieldExcess };
    });
  }
}
