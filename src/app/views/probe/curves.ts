/** What the probe view plots: ε in a laboratory's terms, of samples and of the liquid that checks them. */
import { extent } from "../../../case/range.js";
import { formatComplex, formatFrequency } from "../../../case/units.js";
import { abs, complexAt, distance, pack } from "../../../math/complex.js";
import { rootMeanSquare } from "../../../math/statistics.js";
import { liquidOf, liquidPermittivity, type LiquidState } from "../../../physics/liquids.js";
import { permittivityCurves, type PermittivityCurves } from "../../../study/fit/permittivity.js";
import type { Concern, PackedCurveFit } from "../../../study/fit/types.js";
import { liesWithin } from "../../../study/frequencies.js";
import type { Series, TraceStyle } from "../../charts/series.js";
import { estimateSeries } from "../fit/series.js";

export const EPS = "medium.eps";

/** Of the height of a chart. */
const SLIGHT = 0.01;

export const QUANTITIES = [
  { key: "real", title: "Permittivity ε′", label: "ε′" },
  { key: "loss", title: "Loss ε″", label: "ε″" },
  { key: "lossTangent", title: "Loss tangent", label: "tan δ" },
  { key: "conductivity", title: "Conductivity", label: "σ", unit: "S/m" },
] as const;

export interface Spectrum extends PermittivityCurves {
  readonly style: TraceStyle;
  readonly isModel?: boolean;
  readonly frequency: Float64Array;
  readonly concerns: readonly (readonly Concern[])[];
}

export const spectrumOf = (result: PackedCurveFit, style: TraceStyle): Spectrum => ({
  ...permittivityCurves(result, EPS, "engineering"),
  style,
  frequency: result.frequency,
  concerns: result.concerns[EPS],
});

/** At those of the frequencies where its model holds. */
export function liquidSpectrum(state: LiquidState, wanted: Float64Array): Spectrum {
  const { label, band } = liquidOf(state);
  const frequency = wanted.filter((value) => liesWithin(value, ...band));
  const eps = pack(Array.from(frequency, (value) => liquidPermittivity(state, value)));
  const estimates = { frequency, values: { eps }, uncertainty: { eps: new Float64Array(eps.length) } };
  return {
    ...permittivityCurves(estimates, "eps", "engineering"),
    style: { label: `${label}, by its model`, colour: "ink", stroke: "dashed" },
    isModel: true,
    frequency,
    concerns: Array.from(frequency, () => []),
  };
}

/** The first has its band and its doubtful points. */
export function seriesOf(spectra: readonly Spectrum[], key: keyof PermittivityCurves): Series[] {
  return spectra.flatMap((spectrum, at) => {
    const all = estimateSeries(spectrum.frequency, spectrum[key], spectrum.concerns, spectrum.style);
    return at === 0 ? all : { ...all[0], band: undefined, onTop: spectrum.isModel };
  });
}

/** An axis ends at 0 if nothing reaches far below, so that noise about no loss does not cost it a whole division. */
export function floorOf(series: readonly Series[]): number | undefined {
  const [least, greatest] = extent(series.flatMap(({ y }) => Array.from(y).filter(Number.isFinite)));
  return least > -SLIGHT * greatest ? 0 : undefined;
}

const soundPoints = ({ concerns }: PackedCurveFit) =>
  [...concerns[EPS].keys()].filter((at) => concerns[EPS][at].length === 0);

/** The rms of |Δε|/|ε|, and how many points lie within 2σ in both parts. Doubtful points have no say. */
export function agreement(result: PackedCurveFit, state: LiquidState) {
  const { frequency, values, uncertainty } = result;
  const points = soundPoints(result).filter((point) => liesWithin(frequency[point], ...liquidOf(state).band));
  if (points.length === 0) return undefined;
  const misses = points.map((point) => {
    const [model, found] = [liquidPermittivity(state, frequency[point]), complexAt(values[EPS], point)];
    const covered = found.every((part, k) => Math.abs(part - model[k]) <= 2 * uncertainty[EPS][2 * point + k]);
    return { relative: distance(found, model) / abs(model), covered };
  });
  return {
    rms: rootMeanSquare(misses.map(({ relative }) => relative)),
    covered: misses.filter(({ covered }) => covered).length,
    count: points.length,
  };
}

/** The rows of a material's table, for e^{+jωt}. Doubtful points are left out, and a slight gain is noise about no loss. */
export function tableOf(result: PackedCurveFit) {
  return soundPoints(result).map((point) => {
    const [re, im] = complexAt(result.values[EPS], point);
    return { frequency: formatFrequency(result.frequency[point], 10), eps: formatComplex([re, Math.min(0, im)], 5) };
  });
}
