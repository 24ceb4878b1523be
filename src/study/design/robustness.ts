/** What a design loses when its values are a little off: each one alone, and all at once. */
import type { Case } from "../../case/case.js";
import type { Parameter } from "../../case/parameters.js";
import { extent } from "../../case/range.js";
import { sizesOf } from "../../math/complex.js";
import { largestSize } from "../../math/minimax.js";
import { evenPoints } from "../../math/random.js";
import { median } from "../../math/statistics.js";
import { spreadAbout } from "../search/settings.js";
import { Axis, type Position } from "../search/space.js";
import { risingOnce } from "../sweep.js";
import { peaksAbove, samplesFor, thinned } from "./aim.js";
import type { DesignModel } from "./model.js";
import type { DesignPlan, Tolerance } from "./plan.js";
import { DesignSpace } from "./space.js";
import type { Band, Curve, Sensitivity, Yield } from "./types.js";
import { powerFrequencies } from "./worst-case.js";

/** The power changes slowly across a band, and each of its points is a full solve. */
const POWER_POINTS = 5;
/** The widest band has no margin at its edges, so its tolerances are judged over this much of it. */
const INNER_BAND = 0.9;
/** Without a stated tolerance: this share of the value, or of the bounds' width if that is more. */
const USUAL = { ofValue: 0.01, ofBounds: 0.001 };
/** In dB. Without a limit, the yield is for the strictest of these that leaves the design 1 dB. */
const ROUND_LIMITS = [-40, -35, -30, -25, -20, -15, -10, -6, -3, -1];

export interface Subject {
  /** The design, as a case of its own. */
  readonly c: Case;
  readonly band: Band;
  /** In the band: enough to hold its worst. */
  readonly frequencies: Float64Array;
  /** Under the aim `power`: where the radiated share is judged. */
  readonly powerFrequencies?: Float64Array;
}

/** The frequencies at which tolerances are judged: a spread of those that the design is for, and its peaks there. */
export function subjectOf(
  model: DesignModel,
  plan: DesignPlan,
  at: Position,
  verified: Curve & { curve: Curve },
  served: Band,
): Subject {
  const { c } = model.space;
  const whole = served.from === verified.curve.frequency[0] && served.to === verified.curve.frequency.at(-1);
  const trim = whole ? 0 : ((1 - INNER_BAND) / 2) * (served.to - served.from);
  const band = { from: served.from + trim, to: served.to - trim };
  const { frequency, gamma } = plan.aim === "bandwidth" ? verified.curve : verified;
  const inBand = (own: number) => own >= band.from && own <= band.to;
  const sizes = sizesOf(gamma).map((size, index) => (inBand(frequency[index]) ? size : 0));
  const { spread, peaks } = model.workload.yield;
  const evenly = thinned(risingOnce(frequency.filter(inBand)), samplesFor(2 * model.bandPhase, spread));
  const highest = peaksAbove(sizes, 0, peaks).map((peak) => frequency[peak]);
  return {
    c: model.caseAt(at, "exact", Float64Array.from(extent(c.frequency))),
    band,
    frequencies: risingOnce(Float64Array.of(band.from, band.to, ...evenly, ...highest)),
    ...(plan.aim === "power" && { powerFrequencies: thinned(powerFrequencies(model), POWER_POINTS) }),
  };
}

/** The value moved by `change`, or by as much of it as leaves the case valid: no thickness is negative. */
function reach(c: Case, parameter: Parameter, change: number): number {
  const [value] = parameter.get(c);
  const valid = (share: number) => {
    const end = value + share * change;
    return !new DesignSpace(c, [new Axis(parameter, [end, end])]).faultAt([0]);
  };
  if (valid(1)) return value + change;
  let share = 0;
  for (let step = 0.5; step > 1e-3; step /= 2) if (valid(share + step)) share += step;
  return value + share * change;
}

const sizeOf = (c: Case, tolerance: Tolerance) => spreadAbout(tolerance, tolerance.parameter.get(c))[0];

const about = (c: Case, parameter: Parameter, size: number) =>
  new Axis(parameter, [reach(c, parameter, -size), reach(c, parameter, size)]);

/**
 * The worst |Γ| at each position. A new cross-section is dear on the converged method, so where the guide's proportions
 * vary, the change from the design's Γ is taken from the modal method.
 */
async function worstAt(
  model: DesignModel,
  positions: readonly Position[],
  frequencies: Float64Array,
): Promise<number[]> {
  const trial = (at: Position) => ({ at, samples: frequencies });
  const { space } = model;
  if (!space.reshapes || space.c.method.kind === "modal")
    return (await model.gamma(positions.map(trial), "exact")).map(largestSize);
  const [exact] = await model.gamma([trial(space.guess)], "exact");
  const [own, ...moved] = await model.gamma([space.guess, ...positions].map(trial), "screening");
  return moved.map((gamma) => largestSize(gamma.map((value, at) => exact[at] + value - own[at])));
}

async function sensitivityOf(model: DesignModel, { frequencies, powerFrequencies }: Subject) {
  const positions = [model.space.guess, [0], [1]];
  const [own, below, above] = await worstAt(model, positions, frequencies);
  const rises = { below: below - own, above: above - own };
  if (!powerFrequencies) return rises;
  // The modal method's error is all but the same in the three.
  const sampled = positions.map((at) => ({ at, samples: powerFrequencies }));
  const budgets = await model.power(sampled, "screening");
  const [radiated, ...moved] = budgets.map((budget) => Math.min(...budget.map(({ power }) => power.radiated)));
  return { ...rises, radiatedLoss: radiated - Math.min(...moved) };
}

/** Of each parameter that was varied, and of any other that has a tolerance. */
export async function sensitivities(parent: DesignModel, plan: DesignPlan, subject: Subject): Promise<Sensitivity[]> {
  const { c } = subject;
  const statedFor = (parameter: Parameter) =>
    plan.tolerances.find((tolerance) => tolerance.parameter.key === parameter.key);
  const varied = plan.space.axes.map(({ parameter, bounds: [from, to] }) => {
    const stated = statedFor(parameter);
    const usual = Math.max(USUAL.ofValue * Math.abs(parameter.get(c)[0]), USUAL.ofBounds * (to - from));
    return { parameter, size: stated ? sizeOf(c, stated) : Number(usual.toPrecision(2)), stated: Boolean(stated) };
  });
  const fixed = plan.tolerances
    .filter(({ parameter }) => !varied.some((own) => own.parameter.key === parameter.key))
    .map((tolerance) => ({ parameter: tolerance.parameter, size: sizeOf(c, tolerance), stated: true }));
  const found = [];
  for (const { parameter, size, stated } of [...varied, ...fixed]) {
    const { path, label, quantity } = parameter;
    const model = parent.over(new DesignSpace(c, [about(c, parameter, size)]));
    found.push({ path, label, quantity, tolerance: size, stated, ...(await sensitivityOf(model, subject)) });
  }
  return found;
}

function roundLimitOver(worst: number): number {
  const sizes = ROUND_LIMITS.map((decibels) => 10 ** (decibels / 20));
  return sizes.find((size) => size >= worst * 10 ** (1 / 20)) ?? 1;
}

/** Each value is anywhere within its tolerance, evenly and independently. */
export async function yieldOf(
  parent: DesignModel,
  plan: DesignPlan,
  subject: Subject,
  random: () => number,
): Promise<Yield> {
  const { c, band, frequencies } = subject;
  const axes = plan.tolerances.map((tolerance) => about(c, tolerance.parameter, sizeOf(c, tolerance)));
  const space = new DesignSpace(c, axes);
  const trials = evenPoints(parent.workload.yield.trials, axes.length, random);
  // Two values can be valid alone and not together, as a static ε that falls under ε∞.
  const positions = [space.guess, ...trials.filter((at) => !space.faultAt(at))];
  const [own, ...worst] = await worstAt(parent.over(space), positions, frequencies);
  worst.sort((a, b) => a - b);
  const limit = plan.limit ?? roundLimitOver(own);
  return {
    share: worst.filter((size) => size <= limit).length / worst.length,
    limit,
    band,
    trials: worst.length,
    median: median(worst),
    percentile95: worst[Math.round(0.95 * worst.length) - 1],
  };
}
