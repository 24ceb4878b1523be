/** Fits unknowns to one measurement or to several, over the whole band. */
import type { Engine } from "../../engine/engine.js";
import { rootMeanSquare } from "../../math/statistics.js";
import { neverBackward, within } from "../../solver/control.js";
import { tooAlike, type Experiment } from "../experiment.js";
import { describePoints } from "../frequencies.js";
import { solveBand } from "./band.js";
import {
  beyond,
  budgetOf,
  budgetsByPath,
  budgetsOf,
  dominantOf,
  errorSizes,
  modelErrors,
  type Budget,
} from "./budget.js";
import {
  concernsOf,
  conjugateFits,
  SUSPECT_CALIBRATION,
  fewData,
  looseValues,
  residualFaults,
  severalSolutions,
  truncationNote,
  unsettledValues,
  valuesOnBounds,
} from "./concerns.js";
import { conjugateRms } from "./conjugate.js";
import type { Dataset } from "./dataset.js";
import { rmsOf, type Fitted } from "./descend.js";
import { studyResidual } from "./residual.js";
import { Sensitivity } from "./sensitivity.js";
import { ofMember, outcomeOf, plan, selectAll, setUp } from "./setup.js";
import { fitValue } from "./space.js";
import type { FitSettings, PackedFit } from "./types.js";

function outlierWarnings(data: Dataset, outliers: readonly number[]): string[] {
  return data.runs(outliers).map(({ member, own }) => {
    const { c, owner, entries } = data.readings[member];
    const where = describePoints(c.frequency, own) + (entries ? ` of ${entries[0].name}` : "");
    const text = `Left out ${where} as outliers: they lie far off the curve that fits the rest.`;
    return ofMember(owner, data.readings.at(-1)!.owner + 1, text);
  });
}

/** Widens a budget until the furthest other solution lies within two standard deviations. */
function spanning(budget: Budget, furthest: number): Budget {
  const wanted = furthest / 2;
  if (wanted <= budget.total) return budget;
  return { ...budgetOf({ ...budget.parts, alternatives: beyond(wanted, budget.total) }), total: wanted };
}

export async function runFit(
  experiments: readonly Experiment[],
  engine: Engine,
  settings: FitSettings,
): Promise<PackedFit> {
  const control = neverBackward(settings);
  const planned = plan(selectAll(experiments, settings), settings);
  const first = await setUp(planned, engine, within(control, 0, 0.1));
  const { model, solutions, outliers, whole } = await solveBand(first, within(control, 0.1, 0.9));
  const { space, data } = model;
  const [best, ...others] = solutions;
  const { at, target } = best;

  const study = studyResidual(best.residual, at.length, model.stated);
  const sensitivity = new Sensitivity(space, at, best.columns, study.noise);
  const [errors] = await modelErrors(model, [best]);
  const error = errorSizes(errors);
  target.points.forEach((point, index) => (whole.error[point] = error[index]));
  // The part of a pattern that is the model's own error is counted as that.
  const errorRms = rootMeanSquare(error);
  const pattern = beyond(study.pattern, errorRms);
  const budgets = budgetsOf(model, best, sensitivity, { ...errors, ...study, pattern });

  // A solution within the uncertainty of the first is the same one, or lies along the same valley.
  const values = space.valuesAt(at);
  const gapsTo = (other: Fitted) => space.valuesAt(other.at).map((value, i) => Math.abs(value - values[i]));
  const differing = (other: Fitted) => [...at.keys()].filter((i) => gapsTo(other)[i] > 3 * budgets[i].total);
  const rivals = others.filter((other) => differing(other).length > 0);
  const alternatives = rivals.map((other) => ({ values: space.valuesByPath(other.at), rms: rmsOf(other) }));
  const spanned = budgets.map((budget, i) => spanning(budget, Math.max(0, ...rivals.map((other) => gapsTo(other)[i]))));

  const faults = residualFaults(study, errorRms, data.scale);
  const mirrored = faults.length > 0 ? await conjugateRms(model, best) : undefined;
  const findings = [
    ...(mirrored === undefined ? [] : [conjugateFits([study.rms, mirrored])]),
    ...(data.readings.some(({ standardsWarned }) => standardsWarned) ? [SUSPECT_CALIBRATION] : []),
    ...faults,
    ...(study.assumed ? [fewData(target.points.length)] : []),
    ...severalSolutions(space, alternatives, rivals.flatMap(differing)),
    ...looseValues(space, at, sensitivity, budgets),
    ...valuesOnBounds(space, at, budgets),
    ...unsettledValues(space, at, budgets),
  ];
  const noise = study.noise / data.unit;
  const outcome = outcomeOf(model, at, whole, outliers);
  control.onProgress?.(1);
  return {
    ...outcome,
    values: space.valuesByPath(at),
    ...budgetsByPath(space, [spanned], fitValue),
    dominant: space.gather((axes) => dominantOf(axes.map((i) => spanned[i]))),
    reliable: findings.length === 0,
    concerns: space.gather((axes) => concernsOf(findings, axes)),
    alternatives,
    noise,
    warnings: [
      ...outcome.warnings,
      ...outlierWarnings(data, outliers),
      ...data.readings.flatMap((reading) => tooAlike(reading, () => noise).warnings),
      ...findings.map(({ message }) => message),
      ...truncationNote(budgets),
    ],
  };
}
