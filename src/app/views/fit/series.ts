/** What the fit view plots. */
import type { Convention } from "../../../case/case.js";
import { isPermittivity, permittivityCurves, type Trace } from "../../../study/fit/permittivity.js";
import type { Concern, FitCurves, PackedCurveFit } from "../../../study/fit/types.js";
import { frequencyAxis, type Axis, type Mark, type Series, type TraceStyle } from "../../charts/series.js";
import { QUANTITY_AXES } from "../../units.js";

const PARTS = ["Re", "Im"];

/** Markers for more points than this would hide the curve beneath them. */
const MOST_MARKERS = 401;

/** Logarithmic over a decade or more. */
export const axisOver = (frequency: ArrayLike<number>): Axis => ({
  ...frequencyAxis(frequency[frequency.length - 1]),
  log: frequency[frequency.length - 1] >= 10 * frequency[0],
});

export const outlierMarks = (outliers: readonly number[]): Mark[] =>
  outliers.toSorted((a, b) => a - b).map((x) => ({ x, label: "Outlier" }));

function partOf(values: Float64Array, part: number, parts = 2): Float64Array {
  return Float64Array.from({ length: values.length / parts }, (_, point) => values[parts * point + part]);
}

const lineOver = (x: Float64Array) => (x.length > 1 ? "solid" : "points");

export function dataAndFit({ frequency: x, measured, gamma }: FitCurves): Series[] {
  const stroke = x.length > MOST_MARKERS ? "dotted" : "points";
  return PARTS.flatMap((name, part): Series[] => [
    { label: `${name} measured`, colour: part ? "muted" : "ink", stroke, x, y: partOf(measured, part) },
    { label: `${name} fitted`, colour: `trace-${part}`, stroke: lineOver(x), x, y: partOf(gamma, part) },
  ]);
}

export function residuals(
  { frequency: x, measured, gamma }: FitCurves,
  noise: number,
  outliers: readonly number[],
): Series[] {
  const left = new Set(outliers);
  const residual = measured.map((value, at) => (left.has(x[at >> 1]) ? NaN : value - gamma[at]));
  const stroke = lineOver(x);
  return [
    ...PARTS.map((label, part): Series => ({ label, colour: `trace-${part}`, stroke, x, y: partOf(residual, part) })),
    { label: "± 2 × noise", colour: "muted", x, y: new Float64Array(x.length), band: (_, side) => 2 * side * noise },
  ];
}

export interface CurveChart {
  readonly title: string;
  readonly axis: Axis;
  readonly series: Series[];
}

/** A line with a band of 2σ. It breaks at a doubtful value, which gets a marker of its own unless it is an outlier. */
export function estimateSeries(
  x: Float64Array,
  { value, uncertainty }: Trace,
  concerns: readonly (readonly Concern[])[],
  style: TraceStyle,
): [Series, ...Series[]] {
  const only = (wanted: (own: readonly Concern[]) => boolean) =>
    value.map((one, at) => (wanted(concerns[at]) ? one : NaN));
  const y = only((own) => own.length === 0);
  const doubtful = only((own) => own.length > 0 && !own.includes("outlier"));
  const band = (at: number, side: number) => y[at] + 2 * side * uncertainty[at];
  const marked: Series = { label: "Doubtful", colour: "trace-4", stroke: "points", x, y: doubtful };
  return [{ ...style, x, y, band }, ...(doubtful.some(Number.isFinite) ? [marked] : [])];
}

/** A chart for each real part, and for the loss tangent of each ε. */
export function curveCharts(result: PackedCurveFit, convention: Convention): CurveChart[] {
  const { unknowns, frequency: x, values, uncertainty, concerns } = result;
  const stroke = x.length > MOST_MARKERS ? "solid" : "marked";
  return unknowns.flatMap((unknown) => {
    const { path, label, quantity, complex } = unknown;
    const names = complex ? PARTS.map((part) => `${part} ${label}`) : [label];
    const traces = names.map((name, part) => {
      const [value, spread] = [values[path], uncertainty[path]].map((curve) => partOf(curve, part, names.length));
      return { name, trace: { value, uncertainty: spread } as Trace };
    });
    if (isPermittivity(unknown))
      traces.push({
        name: label.replace("ε", "tan δ"),
        trace: permittivityCurves(result, path, convention).lossTangent,
      });
    return traces.map(({ name, trace }, part) => ({
      title: `${name} against frequency`,
      axis: { label: name, ...QUANTITY_AXES[quantity] },
      series: estimateSeries(x, trace, concerns[path], { label: "Value ± 2σ", colour: `trace-${part}`, stroke }),
    }));
  });
}
