/** Brings a sample and its standards to one grid of frequencies. */
import { InputError } from "../../case/input-error.js";
import { formatCount } from "../../case/wording.js";
import { add, complexAt, distance, scale, setComplex, sizesOf, ZERO, type Complex } from "../../math/complex.js";
import { indices, windowAround } from "../../math/indices.js";
import { median, rootMeanSquare } from "../../math/statistics.js";
import { describeGrid, indexBelow, indexOfFrequency, keepWhere, liesWithin } from "../frequencies.js";
import type { Measurement } from "../measurement.js";
import type { AlignedStandard, MeasuredStandard } from "./types.js";

/** Interpolation is safe where its error is under this share of the readings' size, as it must be at most points. */
const SAFE = { error: 3e-3, points: 0.95 };
/** Readings that move by their own size from one point to the next may have turned any number of times. */
const LONGEST_STRIDE = 1;
/** The readings that one is interpolated from. The polynomial through two fewer shows its error. */
const STENCIL = 6;

function polynomialAt({ frequency, gamma }: Measurement, wanted: number, size: number): Complex {
  const [start, end] = windowAround(indexBelow(frequency, wanted) + 1, size, frequency.length);
  const nodes = indices(end - start, start);
  const weightOf = (i: number) =>
    nodes.reduce((all, j) => (i === j ? all : (all * (wanted - frequency[j])) / (frequency[i] - frequency[j])), 1);
  return nodes.reduce((total, i) => add(total, scale(complexAt(gamma, i), weightOf(i))), ZERO);
}

const sizeOf = ({ gamma }: Measurement) => rootMeanSquare(sizesOf(gamma));

/** How far the readings typically move in a hertz, over their size. */
function paceOf(measurement: Measurement): number {
  const { frequency, gamma } = measurement;
  const step = (at: number) => distance(complexAt(gamma, at + 1), complexAt(gamma, at));
  const paces = indices(frequency.length - 1).map((at) => step(at) / (frequency[at + 1] - frequency[at]));
  return paces.length > 0 ? median(paces) / sizeOf(measurement) : 0;
}

/** A standard at the sample's frequencies, unless that is unsafe. */
function resampled({ name, load, measurement }: MeasuredStandard, sample: Measurement): AlignedStandard | undefined {
  const { frequency } = measurement;
  const count = sample.frequency.length;
  const [raw, blur] = [new Float64Array(2 * count), new Float64Array(count)];
  const gaps: number[] = [];
  sample.frequency.forEach((wanted, point) => {
    const same = indexOfFrequency(frequency, wanted);
    if (same >= 0) return setComplex(raw, point, complexAt(measurement.gamma, same));
    const size = Math.min(STENCIL, frequency.length);
    const value = polynomialAt(measurement, wanted, size);
    setComplex(raw, point, value);
    blur[point] = distance(value, polynomialAt(measurement, wanted, Math.max(1, size - 2)));
    const below = indexBelow(frequency, wanted);
    gaps.push(frequency[below + 1] - frequency[below]);
  });
  if (gaps.length === 0) return { name, load, raw, blur };
  const limit = SAFE.error * sizeOf(measurement);
  const smooth = blur.filter((error) => error <= limit).length >= SAFE.points * count;
  // A cable's phase may turn whole times between the standard's points, which only the sample's can show.
  return smooth && median(gaps) * paceOf(sample) <= LONGEST_STRIDE ? { name, load, raw, blur } : undefined;
}

function refusal(sample: Measurement, { name, measurement }: MeasuredStandard, cause: string): InputError {
  const grids = `The sample has ${describeGrid(sample.frequency)}, and ${name} has ${describeGrid(measurement.frequency)}`;
  return new InputError(`${cause}. ${grids}. Measure them all on one grid of frequencies.`, { field: "standards" });
}

/** The part of the sample that can be calibrated, and the standards there. */
export function align(
  whole: Measurement,
  standards: readonly MeasuredStandard[],
): { sample: Measurement; standards: AlignedStandard[] } {
  let sample = whole;
  for (const standard of standards) {
    const { frequency } = standard.measurement;
    sample = keepWhere(sample, (value) => liesWithin(value, frequency[0], frequency.at(-1)!));
    if (sample.frequency.length === 0) throw refusal(whole, standard, "the frequencies do not overlap");
  }
  for (const standard of standards.filter((one) => !resampled(one, sample))) {
    // The points that they share need no interpolation, and serve if they are most of the coarser grid.
    const { frequency } = standard.measurement;
    const overlap = frequency.filter((value) => liesWithin(value, sample.frequency[0], sample.frequency.at(-1)!));
    const wanted = Math.max(1, Math.min(overlap.length, sample.frequency.length) / 2);
    sample = keepWhere(sample, (value) => indexOfFrequency(frequency, value) >= 0);
    if (sample.frequency.length < Math.max(wanted, Math.min(3, whole.frequency.length)))
      throw refusal(whole, standard, "the grids differ, and the readings change too quickly to interpolate");
  }

  const aligned = standards.map((standard) => {
    const result = resampled(standard, sample);
    if (!result) throw refusal(whole, standard, "the grids differ, and the readings are too rough to interpolate");
    return result;
  });
  const [all, kept] = [whole, sample].map(({ frequency }) => frequency.length);
  const warnings = [
    ...whole.warnings,
    ...(kept < all
      ? [`Left out ${formatCount(all - kept)} of ${formatCount(all)} measured points, which the standards lack.`]
      : []),
    ...standards
      .filter((_, k) => aligned[k].blur.some(Boolean))
      .map(({ name, measurement }) => `Interpolated ${name} from its own ${describeGrid(measurement.frequency)}.`),
  ];
  return { sample: { ...sample, warnings }, standards: aligned };
}
