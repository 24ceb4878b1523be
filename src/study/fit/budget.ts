/** The parts of a fitted value's uncertainty. */
import { InputError } from "../../case/input-error.js";
import { printable } from "../../case/fields.js";
import { abs, complexAt } from "../../math/complex.js";
import { sum } from "../../math/statistics.js";
import { difference, quarterTurn } from "./derivatives.js";
import type { Fitted } from "./descend.js";
import type { Change, Trial } from "./model.js";
import type { Sensitivity } from "./sensitivity.js";
import type { Setup } from "./setup.js";
import type { Variation } from "./variations.js";

/** The modal method's accuracy, as a solution of its own equations. */
const MODAL_ACCURACY = { cpu: 1e-6, gpu: 1e-5 };
/** A fixed value is moved by this share of its ±; from 0, where Γ may be far from linear, by all of it. */
const PROBING = 0.1;

/** One value's standard uncertainty, and the parts that add to it in quadrature. */
export interface Budget {
  readonly parts: Readonly<Record<string, number>>;
  readonly total: number;
}

/** The errors at a solution that only further solves can show. All are weighted, as the data are. */
export interface ModelErrors {
  /** A bound on the solver's at each point, which holds about as often as two standard deviations do. */
  readonly bound: Float64Array;
  /** With named modes: the converged Γ less theirs. */
  readonly truncation?: Float64Array;
  /** The change of Γ for one standard deviation of each fixed value. */
  readonly fixed: readonly { readonly name: string; readonly change: Float64Array }[];
}

/** What the data themselves show of their errors. */
export interface DataErrors {
  readonly noise: number;
  /** A factor on the share of the noise. */
  readonly caution: number;
  /** The rms of a systematic error. */
  readonly pattern: number;
}

function changeOf({ model }: Setup, variation: Variation, trials: readonly Trial[]): Change {
  const size = variation.fromZero ? 1 : PROBING;
  const sides = [size, -size].map((deviations) => ({ variation, deviations }));
  const faultOf = (change: Change) => trials.map((trial) => model.faultAt({ ...trial, change })).find(Boolean);
  const allowed = sides.find((change) => !faultOf(change));
  if (allowed) return allowed;
  const field = `uncertainty.${printable(variation.name)}`;
  throw new InputError(`it is so large that it leaves no valid case. ${faultOf(sides[0])!.message}`, { field });
}

export async function modelErrors(setup: Setup, solutions: readonly Fitted[]): Promise<ModelErrors[]> {
  const { model, fixed } = setup;
  const trials = solutions.map(({ at, target }) => ({ at, points: target.points }));
  const changes = fixed.variations.map((variation) => changeOf(setup, variation, trials));
  const changed = changes.flatMap((change) => trials.map((trial) => ({ ...trial, change })));
  const named = model.data.readings.some(({ c }) => c.method.kind === "modal");
  // The unchanged trials go in the same batch, within which the solver is smooth.
  const own = await model.solve("exact", changes.length > 0 ? [...trials, ...changed] : []);
  const converged = await model.solve("converged", named ? trials : []);
  const accuracy = MODAL_ACCURACY[model.engine.device.backend] * model.data.scale;
  return solutions.map(({ gamma, error }, n) => ({
    bound: named ? converged[n].error.map((value) => value + accuracy) : error,
    truncation: named ? difference(converged[n].gamma, gamma) : undefined,
    fixed: changes.map(({ variation: { name }, deviations }, k) => ({
      name,
      change: difference(own[(k + 1) * trials.length + n].gamma, own[n].gamma).map((value) => value / deviations),
    })),
  }));
}

/** At each point. */
export const errorSizes = ({ bound, truncation }: ModelErrors): Float64Array =>
  bound.map((value, point) => value + (truncation ? abs(complexAt(truncation, point)) : 0));

export const budgetOf = (parts: Budget["parts"], most = Infinity): Budget => ({
  parts,
  total: Math.min(most, Math.hypot(...Object.values(parts))),
});

/** One for each axis. `bound` is how far the data would still move the value: zero at a minimum that no bound holds. */
export function budgetsOf(
  { model: { space, data }, fixed }: Setup,
  { target: { points, measured }, gamma }: Fitted,
  sensitivity: Sensitivity,
  errors: ModelErrors & DataErrors,
): Budget[] {
  const variances: Record<string, number[]> = {};
  const include = (name: string, sizes: readonly number[]) =>
    (variances[name] = sizes.map((size, i) => (variances[name]?.[i] ?? 0) + size ** 2));
  const random = space.axes.map((_, i) => errors.caution * Math.sqrt(sensitivity.covariance[i][i]));

  if (data.readings.some(({ correction }) => correction)) {
    const ofStandards = data.calibrated(points, ({ standardsNoise }) => standardsNoise);
    const whole = sensitivity.spreadBy(() => data.unit);
    const shares = sensitivity.spreadBy((at) => ofStandards[at]).map((own, i) => Math.min(1, own / whole[i] || 0));
    include(
      "noise",
      random.map((size, i) => size * Math.sqrt(1 - shares[i] ** 2)),
    );
    include(
      "standards",
      random.map((size, i) => size * shares[i]),
    );
    const blur = data.calibrated(points, ({ blur }) => blur);
    include(
      "standards",
      sensitivity.spreadBy((at) => blur[at]),
    );
    const warming = data.calibrated(points, ({ byTemperature }) => byTemperature, 2);
    include(
      "temperature",
      sensitivity.shiftBy(warming).map((shift) => shift * fixed.temperature),
    );
    include(
      "reference",
      random.map(() => 0),
    );
    for (const name of new Set(
      data.readings.flatMap(({ correction }) => [...(correction?.byReference.keys() ?? [])]),
    )) {
      // A liquid's ε may be off in any direction, but is so alike at every frequency.
      const change = data.calibrated(points, ({ byReference }) => byReference.get(name), 2);
      for (const direction of [change, quarterTurn(change, 1)]) include("reference", sensitivity.shiftBy(direction));
    }
    // What the standards' disagreement shows, beyond two standard deviations of all that is counted so far.
    const misfit = data.calibrated(points, ({ misfit }) => misfit);
    const unexplained = (at: number) =>
      Math.max(0, misfit[at] ** 2 - ((2 * errors.noise * ofStandards[at]) / data.unit) ** 2);
    const shown = sensitivity.worstShift((at) => Math.sqrt(unexplained(at)));
    const counted = (i: number) => sum([variances.temperature[i], variances.reference[i]]);
    include(
      "standards",
      shown.map((size, i) => Math.sqrt(Math.max(0, size ** 2 - counted(i)))),
    );
  } else include("noise", random);

  const ofStandards = data.calibrated(points, ({ solverError }) => solverError);
  include(
    "solver",
    sensitivity.worstShift((at) => Math.hypot(errors.bound[at], ofStandards[at]) / 2),
  );
  if (errors.truncation) include("truncation", sensitivity.shiftBy(errors.truncation));
  include(
    "pattern",
    sensitivity.worstShift(() => errors.pattern / Math.SQRT2),
  );
  include("bound", sensitivity.shiftBy(difference(measured, gamma)));
  for (const { name, change } of errors.fixed) include(name, sensitivity.shiftBy(change));

  return space.axes.map(({ ignorance }, i) => {
    const parts = Object.entries(variances).map(([name, own]) => [name, Math.sqrt(own[i])]);
    return budgetOf(Object.fromEntries(parts), ignorance);
  });
}

/** The names of the parts that matter in any of the budgets. */
export function partNames(budgets: readonly Budget[]): string[] {
  const names = new Set<string>();
  for (const { parts, total } of budgets) for (const name in parts) if (parts[name] > 1e-3 * total) names.add(name);
  return [...names];
}

/** The part that is largest over the budgets of a value's parts. */
export function dominantOf(budgets: readonly Budget[]): string {
  const size = (name: string) => sum(budgets.map(({ parts }) => (parts[name] ?? 0) ** 2));
  return partNames(budgets).reduce((largest, name) => (size(name) > size(largest) ? name : largest), "noise");
}
