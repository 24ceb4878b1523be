/** The parts of an uncertainty, for people. */
import type { Case } from "../../../case/case.js";
import { extent } from "../../../case/range.js";
import { formatFrequency } from "../../../case/units.js";
import { listOf } from "../../../case/wording.js";
import type { Estimates, FitUnknown } from "../../../study/fit/types.js";
import { attempt } from "../../attempt.js";
import type { Axis, Series } from "../../charts/series.js";
import { unknownAt } from "./paths.js";
import { QUANTITY_AXES } from "../../units.js";

const PARTS: Record<string, readonly [label: string, colour: string]> = {
  noise: ["noise of the reading", "trace-0"],
  standards: ["standards' readings", "trace-3"],
  temperature: ["temperature", "trace-1"],
  reference: ["reference liquid", "trace-2"],
  solver: ["solver", "muted"],
  truncation: ["too few modes", "trace-7"],
  pattern: ["unexplained residual", "trace-4"],
  bound: ["a bound", "trace-5"],
  alternatives: ["other solutions", "trace-6"],
};
const FIXED_COLOURS = ["trace-5", "trace-4", "trace-7", "trace-6"];
/** A part under this share of the least total is too small to chart. */
const NEGLIGIBLE = 0.03;
const MOST_STRETCHES = 4;

/** Any other part is the path of a fixed value. */
export const partLabel = (name: string, cases: readonly Case[]): string =>
  PARTS[name]?.[0] ?? `± of ${attempt(() => unknownAt(cases, name)).value?.label ?? name}`;

export const capitalised = (text: string): string => text.replace(/^[a-z]/, (first) => first.toUpperCase());

/** The size of a real or an interleaved complex curve. */
const sizesOf = (curve: Float64Array, { complex }: FitUnknown) =>
  complex
    ? Float64Array.from({ length: curve.length / 2 }, (_, at) => Math.hypot(curve[2 * at], curve[2 * at + 1]))
    : curve;

/** The total and its parts: in per cent of an ε or a μ, and otherwise in the unknown's own unit. */
export function budgetChart(
  { frequency: x, values, uncertainty, budget }: Estimates & { frequency: Float64Array },
  unknown: FitUnknown,
  cases: readonly Case[],
): { series: Series[]; axis: Axis } {
  const { path, quantity } = unknown;
  const whole = /\.(eps|mu)$/.test(path) ? sizesOf(values[path], unknown) : undefined;
  const shown = (curve: Float64Array) =>
    sizesOf(curve, unknown).map((size, at) => (whole ? (100 * size) / whole[at] : size));
  const total = shown(uncertainty[path]);
  const stroke = x.length > 1 ? "solid" : "points";
  let fixed = 0;
  const parts = Object.entries(budget[path]).map(([name, curve]): Series => {
    const [, colour = FIXED_COLOURS[fixed++ % FIXED_COLOURS.length]] = PARTS[name] ?? [];
    return {
      label: capitalised(partLabel(name, cases)),
      colour,
      stroke: PARTS[name] ? stroke : "dashed",
      x,
      y: shown(curve),
    };
  });
  const unit = whole ? { unit: "%" } : QUANTITY_AXES[quantity];
  return {
    series: [{ label: "Total", colour: "ink", stroke, x, y: total }, ...parts],
    axis: { label: "Uncertainty, 1σ", ...unit, log: true, min: NEGLIGIBLE * extent(total)[0] },
  };
}

/** As "noise of the reading up to 1.2 GHz, then reference liquid". Parts that keep trading places are only named. */
export function describeDominant(frequency: Float64Array, dominant: readonly string[], cases: readonly Case[]): string {
  const ends = [...dominant.keys()].filter((point) => dominant[point] !== dominant[point + 1]);
  if (ends.length > MOST_STRETCHES) {
    const share = (name: string) => dominant.filter((own) => own === name).length / dominant.length;
    const names = [...new Set(dominant)].sort((a, b) => share(b) - share(a));
    const shares = names.map((name) => `${partLabel(name, cases)} at ${Math.max(1, Math.round(100 * share(name)))}%`);
    return `${listOf(shares, "and")} of the frequencies`;
  }
  const upTo = (end: number) => (end < dominant.length - 1 ? ` up to ${formatFrequency(frequency[end], 3)}` : "");
  const stretches = ends.map((end) => partLabel(dominant[end], cases) + upTo(end));
  return stretches.join(", then ") + (ends.length === 1 ? ", at every frequency" : "");
}
