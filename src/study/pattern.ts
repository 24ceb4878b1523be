/** The far field at one frequency: two cuts, the directivity and the power budget. */
import { layoutOf, spanOf } from "../case/array.js";
import type { Case } from "../case/case.js";
import { crossSectionOf } from "../case/guide.js";
import { attempt, InputError } from "../case/input-error.js";
import { pointOf } from "../case/points.js";
import { evenlySpaced } from "../case/range.js";
import { caseWarnings } from "../case/warnings.js";
import { formatCount } from "../case/wording.js";
import { DEGREE } from "../math/angle.js";
import { abs, mul } from "../math/complex.js";
import { isExcited } from "../physics/excitation.js";
import type { Point } from "../physics/points.js";
import { searchPeak } from "../physics/radiation-peak.js";
import { radiatedTerms } from "../physics/radiation-power.js";
import { ringMean, ringNodes, type Polarised, type Source } from "../physics/radiation-spectrum.js";
import { isLossless, launchOf, mediumWavenumber, type OpenPoint } from "../physics/radiation-stack.js";
import { intensity } from "../physics/radiation.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import type { ApertureSolution } from "../solver/problem.js";
import { solveField, type FieldOptions, type FieldEngine } from "./aperture-field.js";
import { powerBudget, type PowerBudget } from "./power-budget.js";
import type { PatternResult } from "./field-results.js";

/** What a cut gives in a null, and anywhere below this. */
export const NULL_FLOOR_DBI = -100;
/** Each wavelength of a stack adds fringes to the pattern, and all of them are integrated. */
const MAX_STACK_WAVELENGTHS = 2000;
/** Enough for a cut to be drawn as a smooth curve. */
const SAMPLES_PER_LOBE = 10;

const withoutEmptyLayers = (point: Point): Point => ({
  ...point,
  layers: point.layers.filter(({ thickness }) => thickness > 0),
});

/** The point, if it has a far field. Otherwise it throws the reason why it has none. */
function opened(point: Point): OpenPoint {
  const { k, medium, layers } = point;
  if (medium === "conductor") {
    const reason = "there is no far field, as a conductor closes the stack. Put a lossless medium behind the layers.";
    throw new InputError(reason, { field: "medium" });
  }
  if (!isLossless(medium)) {
    const reason =
      "there is no far field in a lossy medium, as every wave dies out in it. Make it lossless, or a layer.";
    throw new InputError(reason, { field: "medium" });
  }
  const path = layers.reduce((sum, { eps, mu, thickness }) => sum + k * Math.sqrt(abs(mul(eps, mu))) * thickness, 0);
  if (path > 2 * Math.PI * MAX_STACK_WAVELENGTHS) {
    const [found, most] = [Math.ceil(path / (2 * Math.PI)), MAX_STACK_WAVELENGTHS].map(formatCount);
    const reason = `the stack is ${found} wavelengths thick, and the limit for a far field is ${most}. Check the units.`;
    throw new InputError(reason, { field: "layers" });
  }
  return { ...withoutEmptyLayers(point), medium };
}

/** Why `runPattern` would refuse the case, if it would. */
export const noFarField = (c: Case, frequency = c.frequency[0]): string | undefined =>
  attempt(() => opened(pointOf(c, frequency))).fault?.reason;

/** An array is as wide as its apertures and their centres together, and no symmetry is assumed of it. */
function sourceOf(c: Case, solution: ApertureSolution): Source {
  const section = crossSectionOf(c);
  const layout = layoutOf(c);
  return {
    spectrum: solution.spectrum.bind(solution),
    diagonal: section.diameter + (layout ? spanOf(layout) : 0),
    symmetric: !layout && new Set(c.incident.map(({ mode }) => section.symmetryOf(mode))).size === 1,
    harmonic: Math.max(...c.incident.map(({ mode }) => mode.m)),
  };
}

/** Sums what a solution radiates. */
async function radiate(c: Case, solution: ApertureSolution, point: OpenPoint, control: Control) {
  const source = sourceOf(c, solution);
  const reference = launchOf(point, "parallel", 1).log;
  const wavenumber = mediumWavenumber(point);
  const sines = ringNodes(wavenumber * source.diagonal);
  const rings: Polarised[] = [];
  for (const sine of sines) {
    rings.push(ringMean(source, wavenumber * sine));
    control.onProgress?.(rings.length / sines.length);
    await checkpoint(control);
  }
  const far = { point, source, reference, sines, rings };
  let radiated = 0;
  for (const term of radiatedTerms(far)) {
    radiated += term;
    await checkpoint(control);
  }
  const budget = powerBudget(c, point, solution, { point, source, power: radiated * Math.exp(-2 * reference) });
  return { ...far, radiated, budget };
}

type Radiation = Awaited<ReturnType<typeof radiate>>;

/** The power budget alone, which a case with no far field has too. */
export async function runPowerBudget(
  c: Case,
  frequency: number,
  engine: FieldEngine,
  control: Control = {},
): Promise<PowerBudget> {
  const point = pointOf(c, frequency);
  const open = point.medium !== "conductor" && isLossless(point.medium) ? opened(point) : undefined;
  const { solution, warnings } = await solveField(c, frequency, engine, within(control, 0, open ? 2 / 3 : 1));
  const budget = open
    ? (await radiate(c, solution, open, within(control, 2 / 3, 1))).budget
    : powerBudget(c, withoutEmptyLayers(point), solution);
  return { ...budget, warnings: [...warnings, ...budget.warnings] };
}

/** Whole degrees, and as many steps between them as the narrowest lobes need. */
function cutAngles(electricalDiagonal: number): number[] {
  const perDegree = Math.ceil((SAMPLES_PER_LOBE * electricalDiagonal) / 360);
  return Array.from(evenlySpaced(-90, 90, 180 * perDegree + 1));
}

/** Linear, over the radiated power. The angles are in radians. */
const directivityOf = (far: Radiation, theta: number, psi: number) =>
  (4 * Math.PI * intensity(far, theta, psi)) / far.radiated;

/** In dBi, at the azimuth `psi` in radians and each `theta` in degrees. */
async function cutOf(far: Radiation, theta: number[], psi: number, control: Control): Promise<number[]> {
  if (!(far.radiated > 0 && far.radiated < Infinity))
    throw new Error("The radiated power of this case is lost in rounding.");
  const cut = [];
  for (const degrees of theta) {
    cut.push(Math.max(NULL_FLOOR_DBI, 10 * Math.log10(directivityOf(far, degrees * DEGREE, psi))));
    await checkpoint(control);
  }
  return cut;
}

/** The E-plane holds the stronger component of the first incident mode: it is y–z for TE10 and for every round mode. */
async function principalCuts(c: Case, far: Radiation, theta: number[], control: Control) {
  const electric = crossSectionOf(c).electricPlane(c.incident[0].mode);
  return {
    ePlane: await cutOf(far, theta, electric, control),
    hPlane: await cutOf(far, theta, Math.PI / 2 - electric, control),
  };
}

/** What an array's excitation adds: the cut through its beam, and its element driven alone. */
async function excitedCuts(
  c: Case,
  { under }: ApertureSolution,
  far: Radiation,
  theta: number[],
  control: Control,
): Promise<Pick<PatternResult, "scanPlane" | "embedded">> {
  if (!c.array || !under || !isExcited(c.array.excitation)) return {};
  const { element, scan } = c.array.excitation;
  const alone = await radiate(c, under({ element }), far.point, control);
  const embedded = { ...(await principalCuts(c, alone, theta, control)), radiated: alone.budget.power.radiated };
  if (!scan || scan.phi % 90 === 0) return { embedded };
  return { scanPlane: await cutOf(far, theta, scan.phi * DEGREE, control), embedded };
}

export async function runPattern(c: Case, engine: FieldEngine, options: FieldOptions = {}): Promise<PatternResult> {
  const { frequency = c.frequency[0] } = options;
  const point = opened(pointOf(c, frequency));
  const { solution, warnings } = await solveField(c, frequency, engine, within(options, 0, 0.5));
  const far = await radiate(c, solution, point, within(options, 0.5, 0.75));
  const { warnings: imbalance, ...shares } = far.budget;
  const theta = cutAngles(mediumWavenumber(point) * far.source.diagonal);
  const cuts = await principalCuts(c, far, theta, options);
  const peak = await searchPeak(far, () => checkpoint(options));
  const excited = await excitedCuts(c, solution, far, theta, within(options, 0.85, 1));
  const directivity = directivityOf(far, 0, 0);
  const peakDirectivity = (4 * Math.PI * peak.intensity) / far.radiated;

  options.onProgress?.(1);
  return {
    backend: engine.device.backend,
    frequency,
    theta,
    ...cuts,
    directivity,
    peakDirectivity,
    realisedGain: directivity * shares.power.radiated,
    peakRealisedGain: peakDirectivity * shares.power.radiated,
    peakTheta: peak.theta / DEGREE,
    peakPhi: peak.psi / DEGREE,
    ...shares,
    ...excited,
    warnings: [...caseWarnings(c, [[c, frequency]]), ...warnings, ...imbalance],
  };
}
