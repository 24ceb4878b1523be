/** What the fit view plots. */
import type { FitUnknown, PackedCurveFit } from "../../../study/fit/types.js";
import type { Axis, Series } from "../../charts/series.js";
import type { AnyFit } from "./jobs.js";

const PARTS = ["Re", "Im"];

/** Markers for more points than this would hide the curve beneath them. */
const MOST_MARKERS = 401;

const QUANTITY_AXES: Record<FitUnknown["quantity"], Omit<Axis, "label">> = {
  number: {},
  length: { unit: "mm", per: 1e-3 },
  time: { unit: "ps", per: 1e-12 },
  conductivity: { unit: "S/m" },
};

function partOf(values: Float64Array, part: number, parts = 2): Float64Array {
  return Float64Array.from({ length: values.length / parts }, (_, point) => values[parts * point + part]);
}

const lineOver = (x: Float64Array) => (x.length > 1 ? "solid" : "points");

export function dataAndFit({ frequency: x, measured, gamma }: AnyFit): Series[] {
  const stroke = x.length > MOST_MARKERS ? "dotted" : "points";
  return PARTS.flatMap((name, part): Series[] => [
    { label: `${name} measured`, colour: part ? "muted" : "ink", stroke, x, y: partOf(measured, part) },
    { label: `${name} fitted`, colour: `trace-${part}`, stroke: lineOver(x), x, y: partOf(gamma, part) },
  ]);
}

export function residuals({ frequency: x, measured, gamma, noise }: AnyFit): Series[] {
  const residual = measured.map((value, at) => value - gamma[at]);
  const stroke = lineOver(x);
  const level = (value: number) => new Float64Array(x.length).fill(value);
  return [
    ...PARTS.map((label, part): Series => ({ label, colour: `trace-${part}`, stroke, x, y: partOf(residual, part) })),
    { label: "± 2 × noise", colour: "muted", x, y: level(0), band: { low: level(-2 * noise), high: level(2 * noise) } },
  ];
}

export interface CurveChart {
  readonly title: string;
  readonly axis: Axis;
  readonly series: Series[];
}

/** A chart for each real part. The line breaks at a doubtful value, which gets a marker of its own. */
export function curveCharts({ unknowns, frequency: x, values, uncertainty, concerns }: PackedCurveFit): CurveChart[] {
  return unknowns.flatMap(({ path, label, quantity, complex }) => {
    const names = complex ? PARTS.map((part) => `${part} ${label}`) : [label];
    const doubtful = concerns[path].map((own) => own.length > 0);
    return names.map((name, part) => {
      const [all, spread] = [values[path], uncertainty[path]].map((curve) => partOf(curve, part, names.length));
      const only = (wanted: boolean) => all.map((value, point) => (doubtful[point] === wanted ? value : NaN));
      const y = only(false);
      const [low, high] = [-2, 2].map((side) => y.map((value, point) => value + side * spread[point]));
      const stroke = x.length > MOST_MARKERS ? "solid" : "marked";
      const series: Series[] = [{ label: "Value ± 2σ", colour: `trace-${part}`, stroke, x, y, band: { low, high } }];
      if (doubtful.includes(true))
        series.push({ label: "Doubtful", colour: "trace-4", stroke: "points", x, y: only(true) });
      return { title: `${name} against frequency`, axis: { label: name, ...QUANTITY_AXES[quantity] }, series };
    });
  });
}
