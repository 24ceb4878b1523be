import { layoutOf } from "../case/array.js";
import type { Case } from "../case/case.js";
import { convertPacked } from "../case/convention.js";
import { pointOf } from "../case/points.js";
import { formatFrequency } from "../case/units.js";
import { caseWarnings } from "../case/warnings.js";
import { warningText } from "../case/warnings/warning.js";
import type { Engine } from "../engine/engine.js";
import { setComplex } from "../math/complex.js";
import { activeReflection, drivesOf, errorGain, isExcited } from "../physics/excitation.js";
import { modeName } from "../physics/modes.js";
import { lastWhere } from "../sampling/chart.js";
import { cover } from "../sampling/cover.js";
import type { Grid } from "../sampling/grid.js";
import { accuracyWarnings } from "../sampling/shortfall.js";
import { Survey } from "../sampling/survey.js";
import type { Control } from "../solver/control.js";
import type { Intent } from "../solver/problem.js";
import type { PackedSweep, Sampling } from "./results.js";

export interface SweepOptions extends Control {
  /** `auto`, the default, may interpolate; `every` solves each point. */
  readonly sampling?: Sampling;
  /** Also return the reflection matrix. */
  readonly matrix?: boolean;
  /** With `check`, nothing that the engine has learned is used. */
  readonly intent?: Extract<Intent, "answer" | "check">;
}

/** Γ at each of the case's frequencies. */
export async function runSweep(c: Case, engine: Engine, options: SweepOptions = {}): Promise<PackedSweep> {
  const frequencies = options.sampling === "every" ? c.frequency : risingOnce(c.frequency);
  const survey = new Survey(frequencyGrid(c, frequencies), engine, {
    matrix: options.matrix,
    intent: options.intent,
    coupling: c.array !== undefined,
  });
  await cover(survey, options);

  const inOrder = (values: Float64Array) => reordered(values, frequencies, c.frequency);
  const { error, matrix, problem, solves, fullSolves } = survey;
  const gamma = inOrder(survey.gamma);
  const entries = matrix && inOrder(matrix);
  return {
    backend: engine.device.backend,
    frequency: c.frequency.slice(),
    ka: c.ka.slice(),
    gamma: convertPacked(gamma, c.convention),
    admittance: admittanceOf(gamma),
    solves,
    fullSolves,
    ...(error && { error: inOrder(error) }),
    ...(entries &&
      (c.array
        ? couplingOf(c, entries)
        : { modes: problem.matrixModes?.map(modeName), matrix: convertPacked(entries, c.convention) })),
    warnings: [...caseWarnings(c), ...accuracyWarnings(survey).map(warningText)],
  };
}

function couplingOf(c: Case, coupling: Float64Array): Pick<PackedSweep, "coupling" | "active"> {
  const active = isExcited(c.array!.excitation) && convertPacked(activeReflections(c, coupling), c.convention);
  return { coupling: convertPacked(coupling, c.convention), ...(active && { active }) };
}

/** An array's sweep under the excitation of `c`, from one of the same case at broadside. */
export function excitedSweep(c: Case, sweep: PackedSweep): PackedSweep {
  const { positions, excitation } = c.array!;
  const coupling = convertPacked(sweep.coupling!.slice(), c.convention);
  const active = convertPacked(activeReflections(c, coupling), c.convention);
  const gamma = sweep.gamma.map((_, at) => active[2 * ((at >> 1) * positions.length + excitation.element) + (at & 1)]);
  const gain = errorGain(excitation);
  const error = sweep.error?.map((own) => own * gain);
  const shortfall = gain > 1 ? accuracyWarnings({ grid: frequencyGrid(c, c.frequency), gamma, error }) : [];
  return {
    ...sweep,
    gamma,
    admittance: admittanceOf(gamma),
    ...(error && { error }),
    warnings: [...sweep.warnings, ...shortfall.map(warningText)],
    active: isExcited(excitation) ? active : undefined,
  };
}

/** [point][i], from the coupling at the case's frequencies. Both are for e^{+jωt}. */
function activeReflections(c: Case, coupling: Float64Array): Float64Array {
  const layout = layoutOf(c)!;
  const count = layout.positions.length;
  const active = new Float64Array(2 * count * c.frequency.length);
  c.frequency.forEach((frequency, point) => {
    const [own, drives] = [coupling.subarray(2 * point * count ** 2), drivesOf(layout, pointOf(c, frequency))];
    for (let i = 0; i < count; i++)
      setComplex(active, point * count + i, activeReflection(own, drives, i, layout.excitation.element));
  });
  return active;
}

/** The distinct values, rising: the same array if they are so already. */
export function risingOnce(values: Float64Array): Float64Array {
  const rises = (value: number, at: number, all: Float64Array) => at === 0 || value > all[at - 1];
  return values.every(rises) ? values : values.toSorted().filter(rises);
}

/** Values that were found at the `rising` frequencies, in the order of the `wanted` ones. */
function reordered(values: Float64Array, rising: Float64Array, wanted: Float64Array): Float64Array {
  if (rising === wanted) return values;
  const size = values.length / rising.length;
  const result = new Float64Array(size * wanted.length);
  wanted.forEach((frequency, index) => {
    const from = lastWhere(0, rising.length - 1, (at) => rising[at] <= frequency);
    for (let part = 0; part < size; part++) result[size * index + part] = values[size * from + part];
  });
  return result;
}

function frequencyGrid(c: Case, frequencies: Float64Array): Grid {
  return {
    x: frequencies,
    y: Float64Array.of(0),
    current: c,
    visit: (index) => frequencies[index],
    describe: (index) => formatFrequency(frequencies[index]),
  };
}

/** (1 − Γ)/(1 + Γ). A perfect short is taken as one rounding error away from Γ = −1, to stay finite. */
function admittanceOf(gamma: Float64Array): Float64Array {
  const admittance = new Float64Array(gamma.length);
  for (let at = 0; at < gamma.length; at += 2) {
    const im = gamma[at + 1];
    const re = 1 + gamma[at] || (Math.abs(im) < Number.EPSILON ? Number.EPSILON : 0);
    const factor = 2 / (re * re + im * im);
    admittance[at] = factor * re - 1;
    admittance[at + 1] = 0 - factor * im;
  }
  return admittance;
}
