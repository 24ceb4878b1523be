/** The parts of a fitted value's uncertainty. */
import { printable } from "../../case/fields.js";
import { InputError } from "../../case/input-error.js";
import { abs, complexAt, scaledBy, J } from "../../math/complex.js";
import { sum } from "../../math/statistics.js";
import { difference } from "../search/slopes.js";
import type { Fitted } from "./descend.js";
import type { FitModel, Trial } from "./model.js";
import type { Sensitivity } from "./sensitivity.js";
import type { FitSpace } from "./space.js";
import type { Change, Variation } from "./variations.js";

/** The modal method's accuracy, as a solution of its own equations. */
const MODAL_ACCURACY = { cpu: 1e-6, gpu: 1e-5 };
/** A fixed value is moved by this share of its ±; from 0, where Γ may be far from linear, by all of it. */
const SHARE_MOVED = 0.1;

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

function changeOf(model: FitModel, variation: Variation, trials: readonly Trial[]): Change {
  const size = variation.fromZero ? 1 : SHARE_MOVED;
  const sides = [size, -size].map((deviations) => ({ variation, deviations }));
  const faultOf = (change: Change) => trials.map((trial) => model.faultAt({ ...trial, change })).find(Boolean);
  const allowed = sides.find((change) => !faultOf(change));
  if (allowed) return allowed;
  const field = `uncertainty.${printable(variation.name)}`;
  throw new InputError(`it is so large that it leaves no valid case. ${faultOf(sides[0])!.message}`, { field });
}

export async function modelErrors(model: FitModel, solutions: readonly Fitted[]): Promise<ModelErrors[]> {
  const trials = solutions.map(({ at, target }) => ({ at, target }));
  const changes = model.plan.fixed.variations.map((variation) => changeOf(model, variation, trials));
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

/** What must be added in quadrature to `counted` to make `size`, or 0 if that is enough already. */
export const beyond = (size: number, counted: number): number => Math.sqrt(Math.max(0, size ** 2 - counted ** 2));

export const budgetOf = (parts: Budget["parts"], most = Infinity): Budget => ({
  parts,
  total: Math.min(most, Math.hypot(...Object.values(parts))),
});

/** A part of a budget, by its name, with its size for each axis. Parts of one name add in quadrature. */
type Part = readonly [name: string, sizes: readonly number[]];

/** Behind a calibration: `random` is split between the sample's noise and the standards', which add errors of their own. */
function calibrationParts(
  { data, plan }: FitModel,
  points: readonly number[],
  sensitivity: Sensitivity,
  random: number[],
  noise: number,
): Part[] {
  const [ofStandards, blur, misfit] = (["standardsNoise", "blur", "misfit"] as const).map((key) =>
    data.calibrated(points, (own) => own[key]),
  );
  const whole = sensitivity.spreadBy(() => data.unit);
  const shares = sensitivity.spreadBy((at) => ofStandards[at]).map((own, i) => Math.min(1, own / whole[i] || 0));
  const warming = data.calibrated(points, ({ byTemperature }) => byTemperature, 2);
  const temperature = sensitivity.shiftBy(warming).map((shift) => shift * plan.fixed.temperature);

  // A liquid's ε may be off in any direction, but is so alike at every frequency.
  const liquids = new Set(data.readings.flatMap(({ correction }) => [...(correction?.byReference.keys() ?? [])]));
  const shifts = [...liquids].flatMap((name) => {
    const change = data.calibrated(points, ({ byReference }) => byReference.get(name), 2);
    return [change, scaledBy(change, J)].map((direction) => sensitivity.shiftBy(direction));
  });
  const reference = random.map((_, i) => Math.hypot(...shifts.map((own) => own[i])));

  // What the standards' disagreement shows, beyond two standard deviations of their noise and what is counted above.
  const shown = sensitivity.worstShift((at) => beyond(misfit[at], (2 * noise * ofStandards[at]) / data.unit));
  return [
    ["noise", random.map((size, i) => size * beyond(1, shares[i]))],
    ["standards", random.map((size, i) => size * shares[i])],
    ["standards", sensitivity.spreadBy((at) => blur[at])],
    ["standards", shown.map((size, i) => beyond(size, Math.hypot(temperature[i], reference[i])))],
    ["temperature", temperature],
    ["reference", reference],
  ];
}

/** One for each axis. `bound` is how far the data would still move the value: zero at a minimum that no bound holds. */
export function budgetsOf(
  model: FitModel,
  { target: { points }, residual }: Fitted,
  sensitivity: Sensitivity,
  errors: ModelErrors & DataErrors,
): Budget[] {
  const { space, data } = model;
  const random = space.axes.map((_, i) => errors.caution * Math.sqrt(sensitivity.covariance[i][i]));
  const calibrated = data.readings.some(({ correction }) => correction);
  const ofStandards = data.calibrated(points, ({ solverError }) => solverError);
  const all: Part[] = [
    ...(calibrated ? calibrationParts(model, points, sensitivity, random, errors.noise) : [["noise", random] as const]),
    ["solver", sensitivity.worstShift((at) => Math.hypot(errors.bound[at], ofStandards[at]) / 2)],
    ...(errors.truncation ? [["truncation", sensitivity.shiftBy(errors.truncation)] as const] : []),
    ["pattern", sensitivity.worstShift(() => errors.pattern / Math.SQRT2)],
    ["bound", sensitivity.shiftBy(residual)],
    ...errors.fixed.map(({ name, change }): Part => [name, sensitivity.shiftBy(change)]),
  ];
  return space.axes.map(({ ignorance }, i) => {
    const parts: Record<string, number> = {};
    for (const [name, sizes] of all) parts[name] = Math.hypot(parts[name] ?? 0, sizes[i]);
    return budgetOf(parts, ignorance);
  });
}

/** The names of the parts that matter in any of the budgets. */
function partNames(budgets: readonly Budget[]): string[] {
  const names = new Set<string>();
  for (const { parts, total } of budgets) for (const name in parts) if (parts[name] > 1e-3 * total) names.add(name);
  return [...names];
}

/** The part that is largest over the budgets of a value's parts. */
export function dominantOf(budgets: readonly Budget[]): string {
  const size = (name: string) => sum(budgets.map(({ parts }) => (parts[name] ?? 0) ** 2));
  return partNames(budgets).reduce((largest, name) => (size(name) > size(largest) ? name : largest), "noise");
}

/** By path, from budgets that are [frequency][axis]. `join` is given an unknown's numbers in that order. */
export function budgetsByPath<Value>(space: FitSpace, budgets: readonly Budget[][], join: (sizes: number[]) => Value) {
  const along = (axes: readonly number[]) => budgets.flatMap((own) => axes.map((i) => own[i]));
  const partsOf = (own: Budget[]) =>
    partNames(own).map((name) => [name, join(own.map(({ parts }) => parts[name] ?? 0))] as const);
  return {
    uncertainty: space.gather((axes) => join(along(axes).map(({ total }) => total))),
    budget: space.gather((axes) => Object.fromEntries(partsOf(along(axes)))),
  };
}
