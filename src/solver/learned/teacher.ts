/** Teaches a family what a sample of points lacks: kernels first, then fields, and last a higher level. */
import { gatherPoints, type PointBatch } from "../../physics/points.js";
import { checkpoint, type Control } from "../control.js";
import { SMOOTH_LEVEL } from "../converged/ladder.js";
import { indicesBelow, type Assignment } from "./assignment.js";
import { evaluate } from "./evaluate.js";
import { Family } from "./family.js";
import { needsOf, servedBy } from "./needs.js";
import { answerLength, ANSWER } from "./table.js";
import { Verdict, KERNEL_SHARE, type Lack } from "./verdict.js";

/** Kernels are learned this much better than they must be, so that the next points nearby need nothing more. */
const FORESIGHT = 3;
/** The gain of a point that has no answer yet. */
const USUAL_GAIN = 2;
/** Solutions that are found at once. It does not follow the number of cores, so that the digits do not. */
const SOLVED_AT_ONCE = 2;

interface Standing {
  readonly point: PointBatch;
  readonly lack: Lack;
  readonly misfit: number;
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
    const misfits = () => points.map((point) => family.misfit(point));
    if (!family.taught || misfits().some((misfit) => misfit > usual)) await this.spanKernels(points.map(() => usual));
    if (!family.taught)
      await this.spanFields(
        misfits().flatMap((misfit, at) => (misfit <= usual ? { point: points[at], fieldExcess: 1 } : [])),
      );
    while (family.taught) {
      await checkpoint(this.control);
      const standings = this.standings();
      const lacking = (lack: Lack) => standings.filter((standing) => standing.lack === lack).length;
      // The gain is not to be trusted until the fields are.
      if (await this.spanFields(standings.filter(({ misfit, fieldExcess }) => fieldExcess > 1 && misfit <= usual)))
        continue;
      if (
        lacking("kernels") > 0 &&
        (await this.spanKernels(standings.map(({ allowedMisfit }) => allowedMisfit || usual)))
      )
        continue;
      // A level costs a full solve for every other pivot. The first smooth one is cheap, and more points are likely.
      const worthwhile =
        lacking("level") * Math.max(1, weight) > (family.top < SMOOTH_LEVEL ? 0 : family.pivotCount / 2);
      if (!(worthwhile && family.canRise && this.note(await family.rise(this.work.crew, this.control)))) break;
    }
    return this.learned;
  }

  private async spanKernels(allowed: readonly number[]): Promise<boolean> {
    const aims = allowed.map((misfit) => misfit / FORESIGHT);
    return this.note(await this.family.spanKernels(this.points, aims, this.work.crew, this.control));
  }

  private async spanFields(candidates: Parameters<typeof farApart>[0]): Promise<boolean> {
    const { family } = this;
    const points = family.fieldsFull ? [] : farApart(candidates.filter(({ point }) => !family.hasSolved(point)));
    if (points.length > 0) await family.spanFields(points, this.work.crew, this.control);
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
      return { point, lack, misfit: answers[start + ANSWER.misfit], allowedMisfit, fieldExcess };
    });
  }
}
