/** What both kinds of fit begin and end with. */
import type { Case } from "../../case/case.js";
import { convertPacked } from "../../case/convention.js";
import { InputError } from "../../case/input-error.js";
import { LIMITS } from "../../case/limits.js";
import { extent } from "../../case/range.js";
import { formatNumber } from "../../case/units.js";
import { abs, complexAt } from "../../math/complex.js";
import type { Control } from "../../solver/control.js";
import { aboveCutoff, atMeasurement } from "../compare.js";
import type { Engine } from "../../engine/engine.js";
import { moveToAperture } from "../reference-plane.js";
import type { Measurement } from "../measurement.js";
import { checkNoise, checkSize } from "./checks.js";
import { difference } from "./derivatives.js";
import type { Target } from "./descend.js";
import { Methods } from "./methods.js";
import { Model, type Method, type Prediction } from "./model.js";
import { Space, type Position } from "./space.js";
import type { FitSettings } from "./types.js";
import type { ModelError } from "./uncertainty.js";

/** The modal method's accuracy, as a solution of its own equations. */
const MODAL_ACCURACY = { cpu: 1e-6, gpu: 1e-5 };

export interface Setup {
  readonly model: Model;
  readonly methods: Methods;
  /** At the reference plane, for e^{+jωt}. */
  readonly data: Target;
  readonly warnings: string[];
}

/** Checks everything that can be checked without solving. */
export function setUp(c: Case, measurement: Measurement, engine: Engine, settings: FitSettings): Setup {
  const { noise, referencePlane = 0, signal } = settings;
  signal?.throwIfAborted();
  checkNoise(noise);
  const usable = aboveCutoff(c, measurement);
  checkSize(usable);
  const modelled = atMeasurement(c, usable);
  moveToAperture(c, usable, referencePlane);
  const space = new Space(modelled, settings);
  // Only a flange that stays perfect allows the tightest tolerances.
  if (c.method.kind === "converged" && space.axes.some((axis) => axis.onFlange))
    modelled.method = { ...c.method, tolerance: Math.max(LIMITS.tolerance, c.method.tolerance) };
  const model = new Model(modelled, space, engine, signal);
  const fault = model.faultAt(model.space.guess);
  if (fault)
    throw new InputError(`they move the first guess to an invalid case. ${fault.message}`, { field: "bounds" });
  const data = { frequency: usable.frequency, measured: usable.gamma };
  return { model, methods: new Methods(modelled), data, warnings: [...usable.warnings] };
}

/** The error of the case's own model. Named modes are off by far more than their arithmetic, so that is measured. */
export async function modelErrors(
  { model, methods }: Setup,
  fitted: readonly Prediction[],
  predict: (method: Method) => Promise<Prediction[]>,
): Promise<ModelError[]> {
  if (model.c.method.kind === "converged") return fitted.map(({ error }) => ({ bound: error! }));
  const accuracy = MODAL_ACCURACY[model.engine.device.backend];
  return (await methods.converged(predict)).map(({ gamma, error }, index) => ({
    bound: error!.map((value) => value + accuracy),
    truncation: difference(gamma, fitted[index].gamma),
  }));
}

/** At each point. */
export const errorSizes = ({ bound, truncation }: ModelError): Float64Array =>
  bound.map((value, point) => value + (truncation ? abs(complexAt(truncation, point)) : 0));

export function toleranceWarning({ method }: Case, error: Float64Array): string[] {
  const [, largest] = extent(error);
  if (method.kind !== "converged" || largest <= method.tolerance) return [];
  const reached = `the model's error reaches ${formatNumber(largest, 2)}`;
  return [`The tolerance of ${formatNumber(method.tolerance)} is not met: ${reached}. The uncertainties include it.`];
}

/** A control whose progress never falls back, though a stage may start again on a larger basis. */
export function steady({ signal, onProgress }: Control): Control {
  let reached = 0;
  return { signal, onProgress: onProgress && ((fraction) => onProgress((reached = Math.max(reached, fraction)))) };
}

/** The data and the fitted Γ as results show them: at the aperture, in the case's convention. */
export function curvesAtAperture({ model, data: { frequency, measured } }: Setup, at: Position, gamma: Float64Array) {
  const shown = (values: Float64Array) =>
    convertPacked(model.shifted(values, frequency, -model.space.planeAt(at)), model.c.convention);
  return { frequency: frequency.slice(), measured: shown(measured), gamma: shown(gamma) };
}
