/** Γ at the reference plane, for e^{+jωt}, as a function of the unknowns. */
import type { Case } from "../../case/case.js";
import { checkResolved } from "../../case/check.js";
import { InputError } from "../../case/input-error.js";
import { batchFor, pointOf, problemOf, withFrequencies, writePoint } from "../../case/problem.js";
import { abs, mul } from "../../math/complex.js";
import { checkpoint, type Control } from "../../solver/control.js";
import type { Engine } from "../../engine/engine.js";
import { moveToAperture } from "../reference-plane.js";
import { runSweep } from "../sweep.js";
import type { Position, Space } from "./space.js";

export type Method = Case["method"];

export interface Trial {
  readonly at: Position;
  readonly frequency: Float64Array;
}

export interface Prediction {
  readonly gamma: Float64Array;
  /** The converged method's estimate. */
  readonly error?: Float64Array;
}

export class Model {
  private readonly current: Case;
  /** The same at the ends of the band alone, which decide whether a case is valid. */
  private readonly ends: Case;

  /** `c` is at the measured frequencies. */
  constructor(
    readonly c: Case,
    readonly space: Space,
    readonly engine: Engine,
    private readonly signal?: AbortSignal,
  ) {
    this.current = structuredClone(c);
    this.ends = structuredClone(withFrequencies(c, [c.frequency[0], c.frequency[c.frequency.length - 1]]));
  }

  /** What is wrong with a position, if anything is: bounds alone cannot keep, say, a Debye model passive. */
  faultAt(at: Position): InputError | undefined {
    try {
      this.space.apply(this.ends, at);
      checkResolved(this.ends);
      if (this.space.planeAxis >= 0) this.toPlane(new Float64Array(4), { at, frequency: this.ends.frequency });
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** The phase, in radians, of a wave that crosses all the layers at the highest frequency. */
  depthAt(at: Position): number {
    this.space.apply(this.ends, at);
    const { k, layers } = pointOf(this.ends, this.ends.frequency[1]);
    return layers.reduce((sum, { thickness, eps, mu }) => sum + k * thickness * Math.sqrt(abs(mul(eps, mu))), 0);
  }

  /** Γ as it is seen `distance` further back along the guide. */
  shifted(gamma: Float64Array, frequency: Float64Array, distance: number): Float64Array {
    return moveToAperture(this.c, { frequency, gamma, warnings: [] }, -distance);
  }

  /** Solves every point of every trial, in one batch. */
  async solve(method: Method, trials: readonly Trial[], { onProgress }: Control = {}): Promise<Prediction[]> {
    const control = { signal: this.signal, onProgress };
    await checkpoint(control);
    if (trials.length === 0) return [];
    const starts = [0];
    for (const { frequency } of trials) starts.push(starts[starts.length - 1] + frequency.length);
    const batch = batchFor(this.c, starts[trials.length]);
    trials.forEach(({ at, frequency }, trial) => {
      this.space.apply(this.current, at);
      frequency.forEach((value, point) => writePoint(this.current, value, batch, starts[trial] + point));
    });
    const { gamma, error } = await this.engine.solve({ ...problemOf(this.c), method }, batch, control);
    return trials.map((trial, index) => ({
      gamma: this.toPlane(gamma.subarray(2 * starts[index], 2 * starts[index + 1]), trial),
      error: error?.subarray(starts[index], starts[index + 1]),
    }));
  }

  /** At every measured frequency, from as few solves as a sweep needs. */
  async sweep(method: Method, at: Position, { onProgress }: Control = {}): Promise<Prediction> {
    const c = structuredClone({ ...this.c, method });
    this.space.apply(c, at);
    c.convention = "engineering";
    const { gamma, error } = await runSweep(c, this.engine, { signal: this.signal, onProgress });
    return { gamma: this.toPlane(gamma, { at, frequency: c.frequency }), error };
  }

  private toPlane(gamma: Float64Array, { at, frequency }: Trial): Float64Array {
    return this.shifted(gamma, frequency, this.space.planeAt(at));
  }
}
