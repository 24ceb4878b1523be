/** One batch on one family: answers its points, and has the family taught what they lack. */
import { spreadOver } from "../../math/indices.js";
import { gatherPoints } from "../../physics/points.js";
import type { Assignment } from "./assignment.js";
import { withPointsAhead } from "./drift.js";
import { Family } from "./family.js";
import { answerLength, ANSWER } from "./table.js";
import { Teacher } from "./teacher.js";

/** Learning looks at no more points at once. */
const SAMPLE = 96;
/** Up to this many points are all answered from one table, so that Γ is smooth among them. */
const SMOOTH_BATCH = 4096;
const MOST_ROUNDS = 12;

export class Lesson {
  constructor(
    private readonly family: Family,
    private readonly work: Assignment,
  ) {}

  /** Gives the points that it could not answer. */
  async run(members: Uint32Array): Promise<Uint32Array> {
    // New kernels would need new fields.
    if (this.work.knownOnly || this.family.fieldsFull) return this.answer(members);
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
    const { points, ports, verdict, executor, control, accept } = this.work;
    const batch = indices.length === points.count ? points : gatherPoints(points, indices);
    const answers = await executor.evaluate(family.table(ports), batch, control);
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
  private teach(sample: readonly number[], weight: number): Promise<boolean> {
    const { points, ahead } = this.work;
    const own = gatherPoints(points, sample);
    return new Teacher(this.family, this.work, ahead ? withPointsAhead(own, ahead, SAMPLE / 2) : own).teach(
      weight / sample.length,
    );
  }
}
