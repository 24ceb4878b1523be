import { cardinals, combine, poles } from "../math/aaa-form.js";
import { fitRational, largestDistance, misfitMeter, type Rational, type Samples } from "../math/aaa.js";
import type { Complex } from "../math/complex.js";

const FOLDS = 3;

/** A fit to all the samples, judged by three more that each leave out a third of them. */
export class CrossCheck {
  readonly fit: Rational;
  /** For each sample, how far it lies from the fit that never saw it, or from `fit` if that is further. */
  readonly misses: number[];
  readonly poles: Complex[];
  private readonly rivals: Rational[];
  private readonly coefficients: Float64Array;
  private readonly value: Float64Array;
  private readonly rivalValue: Float64Array;

  /** Neighbours should follow each other. The `anchors` are never left out, as no sample lies beyond them. */
  constructor(
    private readonly samples: Samples,
    anchors: readonly boolean[],
  ) {
    const all = anchors.map((_, sample) => sample);
    const leftOutBy = (sample: number) => (anchors[sample] ? -1 : sample % FOLDS);
    this.fit = fitRational(samples, all);
    this.rivals = Array.from({ length: FOLDS }, (_, fold) => {
      const seen = all.filter((sample) => leftOutBy(sample) !== fold);
      return fitRational(samples, seen);
    });
    const misfit = misfitMeter(samples);
    this.misses = all.map((sample) =>
      Math.max(misfit(this.fit, sample), anchors[sample] ? 0 : misfit(this.rivals[leftOutBy(sample)], sample)),
    );
    this.poles = poles(this.fit);
    this.coefficients = new Float64Array(samples.nodes.length);
    this.value = new Float64Array(2 * samples.width);
    this.rivalValue = new Float64Array(2 * samples.width);
  }

  /** How far the other fits lie from `fit` at x + jy, over the scale of Γ there. They do not share a spurious pole. */
  spread(x: number, y: number, scaleOf: (re: number, im: number) => number): number {
    this.evaluate(this.fit, x, y, this.value);
    let largest = 0;
    for (const rival of this.rivals) {
      this.evaluate(rival, x, y, this.rivalValue);
      largest = Math.max(largest, largestDistance(this.value, this.rivalValue));
    }
    return largest / scaleOf(this.value[0], this.value[1]);
  }

  private evaluate(fit: Rational, x: number, y: number, out: Float64Array): void {
    cardinals(fit, x, y, this.coefficients);
    combine(this.coefficients, this.samples.values, fit.support, this.samples.width, out, 0);
  }
}
