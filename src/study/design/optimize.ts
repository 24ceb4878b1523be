/** The best design within bounds, with its rivals, its check, its power budget and its tolerances. */
import type { Case } from "../../case/case.js";
import type { Engine } from "../../engine/engine.js";
import { largestSize } from "../../math/minimax.js";
import { seededUniform } from "../../math/random.js";
import { neverBackward, within, type Control } from "../../solver/control.js";
import { risingOnce } from "../sweep.js";
import { samplesFor, thinned } from "./aim.js";
import { bandwidthAim } from "./bandwidth.js";
import { DesignModel } from "./model.js";
import { planDesign, type DesignPlan } from "./plan.js";
import { remarksOn } from "./remarks.js";
import { bandOf, budgetOf, rivalAt, rounded, roundedValues, servedBand } from "./report.js";
import { sensitivities, subjectOf, yieldOf } from "./robustness.js";
import { findDesigns, type SearchOptions } from "./search.js";
import type { BestSoFar, DesignSettings, Optimum } from "./types.js";
import { fineGrid, verify } from "./verify.js";
import { matchAim, powerAim } from "./worst-case.js";

export interface OptimizeOptions extends DesignSettings, Control {
  /** Hears of the best design so far, as the search goes. */
  readonly onBest?: (best: BestSoFar) => void;
}

/** Each rival that is reported costs a sweep and a power budget. */
const MOST_RIVALS = 7;

async function minimaOf(model: DesignModel, { aim, limit }: DesignPlan, options: SearchOptions) {
  if (aim === "power") return findDesigns(model, powerAim(model), options);
  if (aim !== "bandwidth") return findDesigns(model, matchAim(model), options);
  // If the whole range can be under the limit, the best of the widest bands is the best match.
  const matches = await findDesigns(model, matchAim(model), { ...options, ...within(options, 0, 0.35) });
  if (matches[0].cost <= limit!) {
    const { gamma } = await model.sweep(matches[0].at, fineGrid(model), "exact");
    if (largestSize(gamma) <= limit!) return matches;
  }
  return findDesigns(model, bandwidthAim(model, limit!), { ...options, ...within(options, 0.35, 1) });
}

/** The preview has an engine of its own, so that watching a search does not change its last digits. */
function previewing(
  model: DesignModel,
  { measure }: DesignPlan,
  engine: Engine,
  { signal, onBest }: OptimizeOptions,
): SearchOptions["onBest"] {
  if (!onBest) return undefined;
  const { space } = model;
  const aside = new DesignModel(space, engine, { signal }, measure);
  const frequency = thinned(
    risingOnce(space.c.frequency),
    samplesFor(model.bandPhase, model.workload.frequencies.preview),
  );
  return async (at, grade) => {
    const { gamma } = await aside.sweep(at, frequency, grade);
    onBest({ values: roundedValues(space, at), worst: largestSize(gamma), curve: { frequency, gamma } });
  };
}

export async function runOptimize(c: Case, shared: Engine, options: OptimizeOptions): Promise<Optimum> {
  const plan = planDesign(c, options);
  const { space, aim, seed, limit, effort, scan, measure } = plan;
  const control = neverBackward(options);
  const engine = shared.afresh?.() ?? shared;
  const model = new DesignModel(space, engine, { signal: options.signal }, measure);
  const random = seededUniform(seed);
  const onBest = previewing(model, plan, shared, options);
  const minima = await minimaOf(model, plan, { ...within(control, 0, 0.7), random, effort, onBest });

  const at = rounded(space, minima[0].at);
  const { warnings, missesTolerance, curve, ...verified } = await verify(model, at, aim);
  control.onProgress?.(0.8);
  const band = bandOf(curve, limit);
  const served = servedBand(c, plan, band);
  const { warnings: powerWarnings, ...power } = await budgetOf(model, plan, at, served);
  const rivals = [];
  for (const rival of minima.slice(1, 1 + MOST_RIVALS))
    rivals.push(await rivalAt(model, plan, rounded(space, rival.at), rival.cost));
  control.onProgress?.(0.9);
  const subject = subjectOf(model, plan, at, { ...verified, curve }, served);
  const sensitivity = await sensitivities(model, plan, subject);
  const production = plan.tolerances.length > 0 && { yield: await yieldOf(model, plan, subject, random) };
  options.signal?.throwIfAborted();
  control.onProgress?.(1);

  const facts = {
    backend: engine.device.backend,
    aim,
    ...(scan && { scan }),
    seed,
    ...(limit !== undefined && { limit }),
    parameters: space.axes.map(({ parameter: { path, label, quantity }, bounds }) => ({
      path,
      label,
      quantity,
      bounds,
    })),
    values: roundedValues(space, at),
    ...verified,
    ...(band && { band }),
    ...power,
    rivals,
    sensitivity,
    ...production,
    ...model.effort,
  };
  // The power budget would only say again that the tolerance is not met.
  const all = [...warnings, ...(missesTolerance ? [] : powerWarnings), ...remarksOn(facts, model, effort)];
  return { design: { ...facts, warnings: all }, curve };
}
