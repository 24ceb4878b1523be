/** A raw reading as Γ at the aperture, with all that the calibration adds to its error. */
import { abs, abs2, add, complexAt, mul, setComplex, ZERO, type Complex } from "../../math/complex.js";
import { indices } from "../../math/indices.js";
import { rootMeanSquare, sum } from "../../math/statistics.js";
import { closestPair } from "./diagnosis.js";
import { ErrorBox } from "./error-box.js";
import type { SolvedStandard, StandardReport } from "./types.js";

/** Each array has an entry for each point. Every raw reading is taken to be equally noisy. */
export interface Correction {
  readonly gamma: Float64Array;
  /** The noise of `gamma` for unit noise in the raw readings: from the sample's, and from the standards'. */
  readonly sampleNoise: Float64Array;
  readonly standardsNoise: Float64Array;
  /** A bound on what the solver's error in the standards does. */
  readonly solverError: Float64Array;
  /** The error of each part from interpolating the standards, and from their disagreement. */
  readonly blur: Float64Array;
  readonly misfit: Float64Array;
  /** The change of `gamma` for each °C, and for one standard deviation of each reference liquid's ε. */
  readonly byTemperature: Float64Array;
  readonly byReference: ReadonlyMap<string, Float64Array>;
  /** How far apart the closest two standards that are needed read, in raw terms, and which they are. */
  readonly separation: Float64Array;
  readonly closest: (readonly [number, number])[];
  readonly standards: StandardReport[];
}

export const boxAt = (standards: readonly Pick<SolvedStandard, "gamma" | "raw">[], point: number): ErrorBox =>
  new ErrorBox(
    standards.map(({ gamma }) => complexAt(gamma, point)),
    standards.map(({ raw }) => complexAt(raw, point)),
  );

export function correct(sample: Float64Array, standards: readonly SolvedStandard[]): Correction {
  const count = sample.length / 2;
  const [real, complex] = [1, 2].map((size) => () => new Float64Array(size * count));
  const result = {
    gamma: complex(),
    sampleNoise: real(),
    standardsNoise: real(),
    solverError: real(),
    blur: real(),
    misfit: real(),
    byTemperature: complex(),
    byReference: new Map(standards.filter((one) => one.byReference).map(({ name }) => [name, complex()])),
    separation: real(),
    closest: [] as (readonly [number, number])[],
  };
  const residuals = standards.map(real);
  const spare = standards.length - 3;

  for (const point of indices(count)) {
    const [box, raw] = [boxAt(standards, point), complexAt(sample, point)];
    const influences = box.influences(raw);
    const raws = standards.map((standard) => complexAt(standard.raw, point));
    const gains = influences.map((influence, k) => abs(influence) * box.magnification(raws[k]));
    const carried = (k: number, slope?: Float64Array): Complex =>
      slope ? mul(influences[k], complexAt(slope, point)) : ZERO;

    setComplex(result.gamma, point, box.corrected(raw));
    result.sampleNoise[point] = box.magnification(raw);
    result.standardsNoise[point] = Math.hypot(...gains);
    result.solverError[point] = Math.hypot(...standards.map(({ error }, k) => abs(influences[k]) * error[point]));
    result.blur[point] = Math.hypot(...standards.map(({ blur }, k) => gains[k] * blur[point])) * Math.SQRT1_2;
    const warming = standards.map(({ byTemperature }, k) => carried(k, byTemperature));
    setComplex(result.byTemperature, point, warming.reduce(add));
    standards.forEach(({ name, byReference }, k) => {
      if (byReference) setComplex(result.byReference.get(name)!, point, carried(k, byReference));
    });

    const misses = box.residuals();
    misses.forEach((miss, k) => (residuals[k][point] = abs(miss)));
    if (spare > 0) result.misfit[point] = Math.sqrt((sum(misses.map(abs2)) * sum(influences.map(abs2))) / (2 * spare));
    const { pair, separation } = closestPair(raws);
    result.separation[point] = separation;
    result.closest.push(pair);
  }
  const reports = standards.map(({ name }, k) => ({
    name,
    rms: rootMeanSquare(residuals[k]),
    max: residuals[k].reduce((most, size) => Math.max(most, size)),
  }));
  return { ...result, standards: reports };
}
