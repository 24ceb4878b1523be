/** The error of a learned point, and what the model lacks if that is too large. */
import { propagates } from "../../physics/medium.js";
import { sliceBatch, type PointBatch } from "../../physics/points.js";
import { errorScale, SHARE } from "../allowance.js";
import { drivenError } from "../converged/climb.js";
import { changeBetween, estimateError, isSettled, mayResonate } from "../converged/estimate.js";
import { levelWithin } from "../converged/ladder.js";
import type { Ports } from "../ports.js";
import { evaluate } from "./evaluate.js";
import type { ReducedModel, Snapshot } from "./model.js";
import { keyOf, type Request } from "./request.js";
import { answerLength, ANSWER } from "./table.js";

/** A back end states the worst noise that it has shown, and its usual noise is this many times smaller. */
const NOISE_MARGIN = 8;
/** The misfit is relative to kernels with 1/Z taken off. Whole kernels are smaller, so it counts for more. The error study tests this. */
const WHOLE_KERNEL_MARGIN = 8;
/** Past this spread even f64 cancels too far to be trusted, whatever the nodes say. */
const MOST_SPREAD = 1e5;

/** The spread at which the assemblies' noise takes as much of the tolerance as the kernels may. */
export const allowedSpread = ({ noise }: ReducedModel, tolerance: number): number =>
  Math.min(MOST_SPREAD, NOISE_MARGIN * Math.max(3, (SHARE.kernels * tolerance) / noise));

/** The largest change of anything that is reported at a point. */
export function changeAt(
  { section, modes, places, drive }: Ports,
  point: PointBatch,
  a: Float64Array,
  b: Float64Array,
) {
  const isReported = (port: number) => places[port] >= 0 && propagates(section.cutoff(modes[port]), point.data, 0);
  return changeBetween(a, b, drive, [...modes.keys()].filter(isReported));
}

/** How far a learned answer lies from the full solve, in its Γ or in its step from the level below. */
function distanceFrom({ point, levels: [top, below] }: Snapshot, ports: Ports, answer: Float64Array): number {
  const change = changeAt(ports, point, answer.subarray(ANSWER.reflections), top.reflections);
  const step = changeAt(ports, point, top.reflections, below.reflections);
  // A step that comes out too large only makes the estimate more cautious.
  return Math.max(change, step - answer[ANSWER.lastStep]);
}

export type Lack = "nothing" | "kernels" | "fields" | "level";

/** It is overwritten for each point, so that a batch allocates nothing. */
export class Verdict {
  lack: Lack = "nothing";
  error = 0;
  /** The error that the point is allowed. */
  allowed = 0;
  /** The misfit at which the kernels' share is spent. */
  allowedMisfit = 0;
  /** The fields' error over their share. */
  fieldExcess = 0;
  private readonly driven: number;

  constructor(
    private readonly model: ReducedModel,
    private readonly request: Pick<Request, "ports" | "tolerance">,
  ) {
    this.driven = drivenError(request.ports, levelWithin(model.scope.top, model.scope.accuracy));
  }

  /** Judges a batch's point by its row of `answers`. `neglected` is the point's bound on rim waves that are not followed. */
  judge(points: PointBatch, index: number, answers: Float64Array, neglected: number): this {
    const { model, request } = this;
    const length = answerLength(request.ports.modes.length);
    const start = index * length;
    const at = start + ANSWER.reflections;
    const size = errorScale(request.ports.modes[0], answers[at], answers[at + 1]);
    const allowed = (this.allowed = size * request.tolerance);
    const gain = size + answers[start + ANSWER.gain];
    const misfit = answers[start + ANSWER.misfit];
    const kernelGain = model.scope.wholeKernels ? WHOLE_KERNEL_MARGIN * gain : gain;
    const spread = answers[start + ANSWER.spread];
    let gap = answers[start + ANSWER.gap];
    if (gap > SHARE.fields * allowed) {
      // Where the full solve is known, the error can be measured. The weakest fields only hint at it.
      const snapshot = model.snapshots.get(keyOf(sliceBatch(points, index, index + 1)));
      if (snapshot) gap = distanceFrom(snapshot, request.ports, answers.subarray(start, start + length));
    }
    this.allowedMisfit = (SHARE.kernels * allowed) / kernelGain;
    this.fieldExcess = gap / (SHARE.fields * allowed);

    const [last, before] = [answers[start + ANSWER.lastStep], answers[start + ANSWER.stepBefore]];
    const estimate = estimateError(model.scope.top, last, before, mayResonate(points, index)) + size * this.driven;
    const weighted = size * request.ports.weight;
    const noise = model.noise * Math.max(weighted, (weighted * spread) / NOISE_MARGIN, gain / NOISE_MARGIN);
    const learning = kernelGain * misfit + gap + SHARE.unseen * allowed + noise + answers[start + ANSWER.rounding];
    this.error = estimate + learning + neglected;
    // Neither a higher level nor a full solve would remove this.
    const floor = neglected + weighted * model.noise;
    if (!(misfit <= this.allowedMisfit && spread <= allowedSpread(model, request.tolerance))) this.lack = "kernels";
    else if (!(this.fieldExcess <= 1)) this.lack = "fields";
    else this.lack = isSettled(this.error - floor, floor, allowed) ? "nothing" : "level";
    return this;
  }

  /** Judges the model's answer at a point that was solved in full, and gives how far apart the two lie. */
  missOf({ point, levels: [top] }: Snapshot): number {
    const { ports } = this.request;
    const answer = evaluate(this.model.table(ports), point);
    this.judge(point, 0, answer, 0);
    return changeAt(ports, point, answer.subarray(ANSWER.reflections), top.reflections);
  }
}
