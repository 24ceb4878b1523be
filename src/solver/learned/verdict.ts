/** The error of a learned point, and what it lacks if that is too large. */
import { sliceBatch, type PointBatch } from "../../physics/points.js";
import { errorScale, estimateError, isSettled, mayResonate } from "../converged/estimate.js";
import { UNSEEN_SHARE } from "../converged/ladder.js";
import type { Ports } from "../ports.js";
import { Family } from "./family.js";
import { ANSWER } from "./table.js";

/** The shares of the tolerance that learning may take: interpolation and fits need Γ far smoother than it is true. */
export const KERNEL_SHARE = 0.1;
const FIELD_SHARE = 0.03;
/** A back end's noise is its worst case, and covers this much of spread or gain. */
const NOISE_MARGIN = 8;
/** The probes watch kernels that lack 1/Z, so a misfit moves the smaller whole ones more. The error study checks this. */
const WHOLE_KERNEL_MARGIN = 8;
/** Past this spread even f64 cancels too far to be trusted, whatever the probes say. */
const MOST_SPREAD = 1e5;

/** The spread at which the assemblies' noise takes as much of the tolerance as the kernels may. */
export const allowedSpread = ({ noise }: Family, tolerance: number): number =>
  Math.min(MOST_SPREAD, NOISE_MARGIN * Math.max(3, (KERNEL_SHARE * tolerance) / noise));

export type Lack = "nothing" | "kernels" | "fields" | "level";

/** It is overwritten for each point, so that a batch allocates nothing. */
export class Verdict {
  lack: Lack = "nothing";
  error = 0;
  /** The misfit at which the kernels' share is spent. */
  allowedMisfit = 0;
  /** The gap over what is allowed. */
  fieldExcess = 0;

  constructor(
    private readonly ports: Ports,
    private readonly tolerance: number,
    private readonly points: PointBatch,
    private readonly neglected: Float64Array,
  ) {}

  /** Judges the batch's point `index` by the answer at `start`. */
  judge(family: Family, index: number, answers: Float64Array, start: number): this {
    const size = errorScale(this.ports, answers[start + ANSWER.reflections], answers[start + ANSWER.reflections + 1]);
    const tolerance = size * this.tolerance;
    const gain = size + answers[start + ANSWER.gain];
    const misfit = answers[start + ANSWER.misfit];
    const kernelGain = family.scales.wholeKernels ? WHOLE_KERNEL_MARGIN * gain : gain;
    const spread = answers[start + ANSWER.spread];
    let gap = answers[start + ANSWER.gap];
    // The fields hold a solved point's own, whatever the weakest of them add.
    if (gap > FIELD_SHARE * tolerance && family.hasSolved(sliceBatch(this.points, index, index + 1))) gap = 0;
    this.allowedMisfit = (KERNEL_SHARE * tolerance) / kernelGain;
    this.fieldExcess = gap / (FIELD_SHARE * tolerance);

    const [last, before] = [answers[start + ANSWER.lastStep], answers[start + ANSWER.stepBefore]];
    const estimate = estimateError(family.top, last, before, mayResonate(this.points, index));
    const noise = family.noise * Math.max(size, (size * spread) / NOISE_MARGIN, gain / NOISE_MARGIN);
    const learning = kernelGain * misfit + gap + UNSEEN_SHARE * tolerance + noise + answers[start + ANSWER.rounding];
    this.error = estimate + learning + this.neglected[index];
    if (!(misfit <= this.allowedMisfit && spread <= allowedSpread(family, this.tolerance))) this.lack = "kernels";
    else if (!(this.fieldExcess <= 1)) this.lack = "fields";
    else this.lack = isSettled(estimate + learning, this.neglected[index], tolerance) ? "nothing" : "level";
    return this;
  }
}
