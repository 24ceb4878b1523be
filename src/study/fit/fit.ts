/** Fits unknowns of a case to a measurement, over its whole band. */
import type { Case } from "../../case/case.js";
import { dot } from "../../math/least-squares.js";
import { within, type Control } from "../../solver/control.js";
import type { Engine } from "../../engine/engine.js";
import type { Measurement } from "../measurement.js";
import {
  concernsByPath,
  fewData,
  looseValues,
  residualFaults,
  severalSolutions,
  truncationNote,
  unsettledValues,
  valuesOnBounds,
} from "./concerns.js";
import { difference, tangents } from "./derivatives.js";
import { rmsOf, type Anchored } from "./descend.js";
import { finish, targetFor } from "./finish.js";
import { studyResidual } from "./residual.js";
import { rankSolutions } from "./rivals.js";
import { Search } from "./search.js";
import { curvesAtAperture, errorSizes, modelErrors, setUp, steady, toleranceWarning, type Setup } from "./setup.js";
import type { FitSettings, PackedFit } from "./types.js";
import { budgetsOf, Sensitivity } from "./uncertainty.js";

const SEARCH_SHARE = 0.45;
const FINISH_SHARE = 0.45;

/** Every solution that fits, on the case's own model; the one to report comes first. */
export async function findSolutions(setup: Setup, noise: number | undefined, control: Control): Promise<Anchored[]> {
  const { model, methods, data } = setup;
  const candidates = await new Search(model, methods, data).run(within(control, 0, SEARCH_SHARE));
  const finished: Anchored[] = [];
  const reached = (count: number) => SEARCH_SHARE + (FINISH_SHARE * count) / candidates.length;
  for (const [index, { at }] of candidates.entries())
    finished.push(await finish(setup, at, within(control, reached(index), reached(index + 1))));
  return rankSolutions(model.space, finished, noise);
}

export async function runFit(
  c: Case,
  measurement: Measurement,
  engine: Engine,
  settings: FitSettings,
): Promise<PackedFit> {
  const setup = setUp(c, measurement, engine, settings);
  const { model, methods, data } = setup;
  const { space } = model;
  const control = steady(settings);
  const [{ at, anchor }, ...others] = await findSolutions(setup, settings.noise, control);

  const residual = difference(data.measured, anchor.gamma);
  const study = studyResidual(residual, at.length, settings.noise);
  const { frequency, spread = (values) => values } = targetFor(setup, anchor);
  const [{ columns }] = await tangents(model, methods.fine, [{ at, frequency }], { central: true });
  const sensitivity = new Sensitivity(space, at, columns.map(spread), study.noise);
  const [modelError] = await modelErrors(setup, [anchor], async (method) => [await model.sweep(method, at)]);
  const error = errorSizes(modelError);
  const errorRms = Math.sqrt(dot(error, error) / error.length);
  // The part of a pattern that is the model's own error is counted as that.
  const pattern = Math.sqrt(Math.max(0, study.pattern ** 2 - errorRms ** 2));
  const budgets = budgetsOf(space, sensitivity, { ...modelError, ...study, residual, pattern });

  // A solution within the uncertainty of the first is the same one, or lies along the same valley.
  const values = space.valuesAt(at);
  const gapsTo = (other: Anchored) => space.valuesAt(other.at).map((value, i) => Math.abs(value - values[i]));
  const differing = (other: Anchored) => [...at.keys()].filter((i) => gapsTo(other)[i] > 3 * budgets[i].total);
  const rivals = others.filter((other) => differing(other).length > 0);
  const alternatives = rivals.map((other) => ({
    values: space.byPath(space.valuesAt(other.at)),
    rms: rmsOf(other.cost, data),
  }));
  const uncertainty = budgets.map(({ total }, i) => Math.max(total, ...rivals.map((other) => gapsTo(other)[i] / 2)));

  const findings = [
    ...residualFaults(space, study, errorRms),
    ...(study.assumed ? [fewData(space, data.frequency.length)] : []),
    ...severalSolutions(space, alternatives, rivals.flatMap(differing)),
    ...looseValues(space, at, sensitivity, budgets),
    ...valuesOnBounds(space, at),
    ...unsettledValues(space, at, budgets),
  ];
  control.onProgress?.(1);
  return {
    backend: engine.device.backend,
    unknowns: space.descriptions,
    values: space.byPath(values),
    uncertainty: space.byPath(uncertainty),
    rms: study.rms,
    reliable: findings.length === 0,
    concerns: concernsByPath(space, findings),
    alternatives,
    noise: study.noise,
    ...curvesAtAperture(setup, at, anchor.gamma),
    error,
    warnings: [
      ...setup.warnings,
      ...findings.map(({ message }) => message),
      ...truncationNote(budgets),
      ...toleranceWarning(c, error),
    ],
  };
}
