/** The far field at one frequency: two cuts, the directivity and the power budget. */
import type { Case } from "../case/case.js";
import { crossSectionOf } from "../case/guide.js";
import { InputError } from "../case/input-error.js";
import { pointOf } from "../case/problem.js";
import { evenlySpaced } from "../case/range.js";
import { caseWarnings } from "../case/warnings.js";
import { formatCount } from "../case/wording.js";
import type { Engine } from "../engine/engine.js";
import { abs, mul } from "../math/complex.js";
import type { Point } from "../physics/points.js";
import { searchPeak, type Peak } from "../physics/radiation-peak.js";
import { radiatedTerms, strongestCones } from "../physics/radiation-power.js";
import { ringMean, ringNodes, type Polarised } from "../physics/radiation-spectrum.js";
import { isLossless, launchOf, mediumWavenumber, type OpenPoint } from "../physics/radiation-stack.js";
import { intensity } from "../physics/radiation.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import { solveField, type FieldOptions } from "./aperture-field.js";
import { powerBudget } from "./power-budget.js";
import type { PatternResult, PowerShares } from "./field-results.js";

/** What a cut gives in a null, and anywhere below this. */
export const NULL_FLOOR_DBI = -100;
/** Each wavelength of a stack adds fringes to the pattern, and all of them are integrated. */
const MAX_STACK_WAVELENGTHS = 2000;
const SAMPLES_PER_LOBE = 10;

const withoutEmptyLayers = (point: Point): Point => ({
  ...point,
  layers: point.layers.filter(({ thickness }) => thickness > 0),
});

/** The point as one with a far field, or why it has none. */
function opened(point: Point): OpenPoint | InputError {
  const { k, medium, layers } = point;
  if (medium === "conductor") {
    const reason = "there is no far field, as a conductor closes the stack. Put a lossless medium behind the layers.";
    return new InputError(reason, { field: "medium" });
  }
  if (!isLossless(medium)) {
    const reason =
      "there is no far field in a lossy medium, as every wave dies out in it. Make it lossless, or a layer.";
    return new InputError(reason, { field: "medium" });
  }
  const path = layers.reduce((sum, { eps, mu, thickness }) => sum + k * Math.sqrt(abs(mul(eps, mu))) * thickness, 0);
  if (path > 2 * Math.PI * MAX_STACK_WAVELENGTHS) {
    const [found, most] = [Math.ceil(path / (2 * Math.PI)), MAX_STACK_WAVELENGTHS].map(formatCount);
    const reason = `the stack is ${found} wavelengths thick, and the limit for a far field is ${most}. Check the units.`;
    return new InputError(reason, { field: "layers" });
  }
  return { ...withoutEmptyLayers(point), medium };
}

/** Why `runPattern` would refuse the case, if it would. */
export function noFarField(c: Case, frequency = c.frequency[0]): string | undefined {
  const point = opened(pointOf(c, frequency));
  return point instanceof InputError ? point.reason : undefined;
}

/** Solves the aperture, and sums what it radiates. Intensities are times e^{2·reference}. */
async function radiate(c: Case, frequency: number, point: OpenPoint, engine: Engine, control: Control) {
  const { solution, warnings } = await solveField(c, frequency, engine, within(control, 0, 2 / 3));
  const section = crossSectionOf(c);
  const source = {
    spectrum: solution.spectrum.bind(solution),
    diagonal: section.diameter,
    symmetric: new Set(c.incident.map(({ mode }) => section.symmetryOf(mode))).size === 1,
    harmonic: Math.max(...c.incident.map(({ mode }) => mode.m)),
  };
  // The stack's loss at broadside alone may underflow.
  const reference = launchOf(point, "parallel", 1).log;
  const wavenumber = mediumWavenumber(point);
  const sines = ringNodes(wavenumber * source.diagonal);
  const rings: Polarised[] = [];
  for (const sine of sines) {
    rings.push(ringMean(source, wavenumber * sine));
    control.onProgress?.((2 + rings.length / sines.length) / 3);
    await checkpoint(control);
  }
  let radiated = 0;
  for (const term of radiatedTerms(point, sines, rings, reference)) {
    radiated += term;
    await checkpoint(control);
  }
  const budget = powerBudget(c, point, solution, { point, source, power: radiated * Math.exp(-2 * reference) });
  const all = [...warnings, ...budget.warnings];
  return { source, reference, sines, rings, radiated, power: budget.power, warnings: all };
}

async function peakOf(
  { source, sines, rings, reference }: Awaited<ReturnType<typeof radiate>>,
  point: OpenPoint,
  control: Control,
): Promise<Peak> {
  const search = searchPeak(source, point, sines, strongestCones(point, sines, rings, reference), reference);
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    await checkpoint(control);
  }
}

/** The power budget alone, which a case with no far field has too. */
export async function runPowerBudget(
  c: Case,
  frequency: number,
  engine: Engine,
  control: Control = {},
): Promise<{ power: PowerShares; warnings: string[] }> {
  const point = pointOf(c, frequency);
  if (point.medium === "conductor" || !isLossless(point.medium)) {
    const { solution, warnings } = await solveField(c, frequency, engine, control);
    const budget = powerBudget(c, withoutEmptyLayers(point), solution);
    return { power: budget.power, warnings: [...warnings, ...budget.warnings] };
  }
  const open = opened(point);
  if (open instanceof InputError) throw open;
  const { power, warnings } = await radiate(c, frequency, open, engine, control);
  return { power, warnings };
}

/** Whole degrees, and as many steps between them as the narrowest lobes need. */
function cutAngles(electricalDiagonal: number): number[] {
  const perDegree = Math.ceil((SAMPLES_PER_LOBE * electricalDiagonal) / 360);
  return Array.from(evenlySpaced(-90, 90, 180 * perDegree + 1));
}

/** The E-plane holds the stronger component of the first incident mode: it is y–z for TE10 and for every round mode. */
export async function runPattern(c: Case, engine: Engine, options: FieldOptions = {}): Promise<PatternResult> {
  const { frequency = c.frequency[0] } = options;
  const point = opened(pointOf(c, frequency));
  if (point instanceof InputError) throw point;
  const far = await radiate(c, frequency, point, engine, within(options, 0, 0.75));
  const { source, reference, radiated, power, warnings } = far;
  const peak = await peakOf(far, point, options);
  if (!(radiated > 0 && radiated < Infinity)) throw new Error("The radiated power of this case is lost in rounding.");

  const gain = (degrees: number, psi: number) =>
    (4 * Math.PI * intensity(source, point, (degrees * Math.PI) / 180, psi, reference)) / radiated;
  const theta = cutAngles(mediumWavenumber(point) * source.diagonal);
  const cut = (psi: number) => theta.map((degrees) => Math.max(NULL_FLOOR_DBI, 10 * Math.log10(gain(degrees, psi))));
  const electric = crossSectionOf(c).electricPlane(c.incident[0].mode);
  const [ePlane, hPlane] = [electric, Math.PI / 2 - electric].map(cut);

  const directivity = gain(0, 0);
  const peakDirectivity = (4 * Math.PI * peak.intensity) / radiated;

  options.onProgress?.(1);
  return {
    backend: engine.device.backend,
    frequency,
    theta,
    ePlane,
    hPlane,
    directivity,
    peakDirectivity,
    realisedGain: directivity * power.radiated,
    peakRealisedGain: peakDirectivity * power.radiated,
    peakTheta: (180 * peak.theta) / Math.PI,
    peakPhi: (180 * peak.psi) / Math.PI,
    power,
    warnings: [...caseWarnings(c), ...warnings],
  };
}
