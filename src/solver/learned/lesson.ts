/** One batch on one family: answers its points, and teaches the family what they lack. */
import { gatherPoints, type PointBatch } from "../../physics/points.js";
import { checkpoint, type Control } from "../control.js";
import { SMOOTH_LEVEL } from "../converged/ladder.js";
import type { Crew } from "../crew.js";
import type { Ports } from "../ports.js";
import { evaluate } from "./evaluate.js";
import { Family } from "./family.js";
import { answerLength, ANSWER } from "./table.js";
import { Verdict, KERNEL_SHARE, type Lack } from "./verdict.js";

/** Learning looks at no more points at once. */
const SAMPLE = 96;
/** Up to this many points are all answered from one table, so that Γ is smooth among them. */
const SMOOTH_BATCH = 4096;
/** Kernels are learned this much better than they must be, so that the next points nearby need nothing more. */
const FORESIGHT = 8;
/** The gain of a point that has no answer yet. */
const USUAL_GAIN = 2;
/** Solutions that are found at once. It does not follow the number of cores, so that the digits do not. */
const SOLVED_AT_ONCE = 2;
const MOST_ROUNDS = 12;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `count` of the items, the ends among them, off any regular grid. */
export function spreadOver(items: ArrayLike<number>, count: number): number[] {
  if (items.length <= count) return Array.from(items);
  const last = items.length - 1;
  const inner = Array.from({ length: count - 2 }, (_, at) =>
    Math.floor(((at + ((at * GOLDEN) % 1)) * last) / (count - 2)),
  );
  return [...new Set([0, last, ...inner])].map((at) => items[at]);
}

/** What a lesson is given of a call. */
export interface Assignment {
  readonly points: PointBatch;
  readonly ports: Ports;
  readonly tolerance: number;
  readonly verdict: Verdict;
  readonly crew: Crew;
  readonly control: Control;
  /** Takes a point's verified answer. It may come again. */
  accept(index: number, reflections: Float64Array, error: number, level: number): void;
  /** Is told of each point at which a whole matrix was assembled or solved. */
  count(point: PointBatch): void;
}

interface Standing {
  readonly index: number;
  readonly lack: Lack;
  readonly allowedMisfit: number;
  readonly fieldExcess: number;
}

export class Lesson {
  constructor(
    private readonly family: Family,
    private readonly work: Assignment,
  ) {}

  /** Gives the points that it could not answer. */
  async run(members: Uint32Array): Promise<Uint32Array> {
    let open = members;
    if (!this.family.taught || members.length > 4 * SAMPLE)
      await this.teach(spreadOver(members, SAMPLE), members.length);
    for (let round = 0; this.family.taught; round++) {
      open = await this.answer(members.length > SMOOTH_BATCH ? open : members);
      if (open.length === 0 || round === MOST_ROUNDS) break;
      // The points that passed are learned too, as the next batch is likely to lie beside them.
      const sample = new Set([...spreadOver(open, SAMPLE), ...spreadOver(members, SAMPLE / 4)]);
      if (!(await this.teach([...sample], open.length))) break;
    }
    return open;
  }

  private async answer(indices: Uint32Array): Promise<Uint32Array> {
    const { family } = this;
    const { points, ports, verdict, crew, control, accept } = this.work;
    const batch = indices.length === points.count ? points : gatherPoints(points, indices);
    const answers = await crew.evaluate(family.table(ports), batch, control);
    const length = answerLength(ports.modes.length);
    const reflections = new Float64Array(length - ANSWER.reflections);
    const { top } = family;
    return indices.filter((index, place) => {
      if (verdict.judge(family, index, answers, place * length).lack !== "nothing") return true;
      for (let at = 0; at < reflections.length; at++)
        reflections[at] = answers[place * length + ANSWER.reflections + at];
      accept(index, reflections, verdict.error, top);
      return false;
    });
  }

  /** Whether anything was learned. The sample stands for `weight` points that have no answer. */
  private async teach(sample: readonly number[], weight: number): Promise<boolean> {
    const { family } = this;
    const { tolerance, crew, count } = this.work;
    const control = { signal: this.work.control.signal };
    let learned = false;
    const note = (points: readonly PointBatch[]) => {
      points.forEach(count);
      learned ||= points.length > 0;
      return points.length > 0;
    };
    const spanKernels = async (allowed: readonly number[]) =>
      note(
        await family.spanKernels(
          sample.map(this.pointAt),
          allowed.map((misfit) => misfit / FORESIGHT),
          crew,
          control,
        ),
      );
    const spanFields = async (candidates: readonly Standing[]) => {
      const points = this.farApart(candidates.filter(({ index }) => !family.hasSolved(this.pointAt(index))));
      if (points.length > 0 && !family.fieldsFull) await family.spanFields(points, crew, control);
      else return false;
      return note(points);
    };

    const usual = (KERNEL_SHARE * tolerance) / USUAL_GAIN;
    if (!family.taught || sample.some((index) => family.misfit(this.pointAt(index)) > usual))
      await spanKernels(sample.map(() => usual));
    if (!family.taught) {
      const spanned = sample.filter((index) => family.misfit(this.pointAt(index)) <= usual);
      await spanFields(spanned.map((index) => ({ index, lack: "fields", allowedMisfit: usual, fieldExcess: 1 })));
    }
    while (family.taught) {
      await checkpoint(control);
      const standings = this.standings(sample);
      const lacking = (lack: Lack) => standings.filter((standing) => standing.lack === lack);
      // The gain is not to be trusted until the fields are.
      if (
        await spanFields(
          standings.filter(({ index, fieldExcess }) => fieldExcess > 1 && family.misfit(this.pointAt(index)) <= usual),
        )
      )
        continue;
      if (
        lacking("kernels").length > 0 &&
        (await spanKernels(standings.map(({ allowedMisfit }) => allowedMisfit || usual)))
      )
        continue;
      // A level costs a full solve for every other pivot. The lowest that is smooth is cheap, and more points are likely.
      const waiting = (lacking("level").length * Math.max(weight, sample.length)) / sample.length;
      const worthwhile = waiting > (family.top < SMOOTH_LEVEL ? 0 : family.pivotCount / 2);
      if (!(worthwhile && family.canRise && note(await family.rise(crew, control)))) break;
    }
    return learned;
  }

  private readonly pointAt = (index: number): PointBatch => gatherPoints(this.work.points, [index]);

  private standings(sample: readonly number[]): Standing[] {
    const { points, ports, verdict } = this.work;
    const answers = evaluate(this.family.table(ports), gatherPoints(points, sample));
    return sample.map((index, place) => {
      const { lack, allowedMisfit, fieldExcess } = verdict.judge(
        this.family,
        index,
        answers,
        place * answerLength(ports.modes.length),
      );
      return { index, lack, allowedMisfit, fieldExcess };
    });
  }

  /** The worst candidate, and then those that are bad and unlike it. */
  private farApart(candidates: readonly Standing[]): PointBatch[] {
    const points = candidates.map(({ index }) => this.pointAt(index));
    const scores = candidates.map(({ fieldExcess }) => Math.log1p(Math.min(fieldExcess, 1e12)));
    const chosen: PointBatch[] = [];
    while (chosen.length < SOLVED_AT_ONCE && Math.max(...scores) > 0) {
      const best = points[scores.indexOf(Math.max(...scores))];
      chosen.push(best);
      points.forEach(({ data }, at) => {
        scores[at] *= data.reduce(
          (sum, value, slot) => sum + Math.abs(Math.asinh(value) - Math.asinh(best.data[slot])),
          0,
        );
      });
    }
    return chosen;
  }
}
