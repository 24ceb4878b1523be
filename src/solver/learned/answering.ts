/** One model at work on some points of a request: it answers them, is enriched where it fails, and is then audited. */
import { spreadOver } from "../../math/indices.js";
import { seededUniform } from "../../math/random.js";
import { gatherPoints } from "../../physics/points.js";
import type { Enrichment } from "./enrichment.js";
import type { ReducedModel, Snapshot } from "./model.js";
import type { Request } from "./request.js";
import { answerLength, ANSWER } from "./table.js";
import { changeAt, Verdict } from "./verdict.js";

/** Enrichment looks at no more points at once. */
const SAMPLE = 96;
/** Up to this many points are all answered from one table, so that Γ is smooth among them. */
export const SMOOTH_BATCH = 4096;
/** Each round learns from points that the last one failed, and few batches take over three. */
const MOST_ROUNDS = 12;
/** A model is audited at so many points once it has given `first` answers, and whenever their number has grown by `growth`. */
const AUDIT = { points: 2, first: 64, growth: 4 };

export interface Outcome {
  /** The points that have no answer. */
  readonly left: Uint32Array;
  /** Those among them that need only a higher level. */
  readonly coarse: number[];
  /** Whether the model was caught in a wrong answer. None of its answers stand then. */
  readonly failed: boolean;
}

/** The answers that were given at the points which an audit may take. */
type Given = Map<number, { readonly reflections: Float64Array; readonly error: number } | undefined>;

async function answer(model: ReducedModel, request: Request, indices: Uint32Array, given: Given): Promise<Outcome> {
  const { points, ports, needs, executor, control } = request;
  const batch = indices.length === points.count ? points : gatherPoints(points, indices);
  const answers = await executor.evaluate(model.table(ports), batch, control);
  const length = answerLength(ports.modes.length);
  const reflections = new Float64Array(length - ANSWER.reflections);
  const verdict = new Verdict(model, request);
  const coarse: number[] = [];
  let failed = false;
  const left = indices.filter((index, place) => {
    const { lack, error } = verdict.judge(batch, place, answers, needs.neglected[index]);
    if (lack === "level") coarse.push(index);
    if (lack !== "nothing") return true;
    for (let at = 0; at < reflections.length; at++) reflections[at] = answers[place * length + ANSWER.reflections + at];
    if (!request.accept(index, reflections, error, model.scope.top)) failed = true;
    if (given.has(index)) given.set(index, { reflections: reflections.slice(), error });
    return false;
  });
  return { left, coarse, failed };
}

/** Whether the model vouches for its answer at a point, and is further from the full solve than it claims. */
function isRefutedBy(snapshot: Snapshot, verdict: Verdict): boolean {
  const miss = verdict.missOf(snapshot);
  return (verdict.lack === "nothing" || verdict.lack === "level") && !(miss <= verdict.error);
}

/** Whether full solves bear out the answers that were given at a few seeded points. They are made only when an audit is due. */
async function passesAudit(model: ReducedModel, request: Request, given: Given, count: number): Promise<boolean> {
  const tally = model.answered;
  tally.now += count;
  const audited = [...given].filter(([, answer]) => answer).slice(0, AUDIT.points);
  if (audited.length === 0 || tally.now < Math.max(AUDIT.first, AUDIT.growth * tally.atAudit)) return true;
  const points = audited.map(([index]) => gatherPoints(request.points, [index]));
  const solved = await model.solveInFull(request, points, 0, 1);
  tally.atAudit = tally.now;
  return solved.every(({ point, levels: [top] }, at) => {
    const { reflections, error } = audited[at][1]!;
    return changeAt(request.ports, point, reflections, top.reflections) <= error;
  });
}

/** Without an `enrichment` the model answers only from what it knows. */
export async function answerBy(
  model: ReducedModel,
  enrichment: Enrichment | undefined,
  request: Request,
  members: Uint32Array,
): Promise<Outcome> {
  const known = model.compiled;
  // More are drawn than are audited, as some may get no answer.
  const random = seededUniform(model.answered.now + members.length);
  const drawn = Array.from({ length: 4 * AUDIT.points }, () => members[Math.floor(random() * members.length)]);
  const given: Given = new Map(drawn.map((index) => [index, undefined]));
  let outcome: Outcome = known
    ? await answer(model, request, members, given)
    : { left: members, coarse: [], failed: false };
  for (let round = 0; enrichment && round < MOST_ROUNDS; round++) {
    const { left, coarse, failed } = outcome;
    if (failed || left.length === coarse.length) break;
    // The points that passed are learned too, as the next batch is likely to lie beside them.
    const sample = new Set([...spreadOver(left, SAMPLE), ...spreadOver(members, SAMPLE / 4)]);
    // A map is asked for once, so it must not take more assemblies than it has points left.
    const affordable = request.intent === "map" ? left.length : Infinity;
    if (!(await enrichment.enrich(request, gatherPoints(request.points, [...sample]), affordable))) break;
    outcome = await answer(model, request, members.length > SMOOTH_BATCH ? left : members, given);
  }
  if (!model.compiled || outcome.failed) return outcome;

  const verdict = new Verdict(model, request);
  const witnesses = model.compiled === known ? [] : [...model.snapshots.values(), ...enrichment!.unlearned];
  const failed =
    witnesses.some((snapshot) => isRefutedBy(snapshot, verdict)) ||
    !(await passesAudit(model, request, given, members.length - outcome.left.length));
  return { ...outcome, failed };
}
