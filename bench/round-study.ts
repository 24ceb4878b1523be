// How often the converged method's true error lies within its estimate, over seeded random round guides.
import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import { TE11, TEM } from "../src/guides/round/modes.js";
import { round } from "../src/guides/round/section.js";
import { sectionOf } from "../src/guides/sections.js";
import { abs, complexAt, distance, polar, ONE, ZERO, type Complex } from "../src/math/complex.js";
import type { Mode } from "../src/physics/modes.js";
import { packPoints, AIR, type Material, type Point } from "../src/physics/points.js";
import { boundKernel } from "../src/physics/singularities.js";
import { ConvergedSolver } from "../src/solver/converged/converged-solver.js";
import type { Level } from "../src/solver/converged/ladder.js";
import { scalesOf } from "../src/solver/converged/resolution.js";
import { portsByClass } from "../src/solver/ports.js";
import type { Problem } from "../src/solver/problem.js";
import { Solver } from "../src/solver/solver.js";
import { seededUniform } from "../src/math/random.js";

export interface Trial {
  readonly ratio: number;
  readonly mode: Mode;
  readonly point: Point;
}

type Random = (low: number, high: number) => number;

const logRandom = (random: Random, low: number, high: number) => low * (high / low) ** random(0, 1);
const oneOf = <Item>(random: Random, items: readonly Item[]) => items[Math.floor(random(0, items.length))];

/** From lossless to brine, with k√|ε| within the limit of 200. */
function material(random: Random, k: number, most: number): Material {
  const size = logRandom(random, 1, Math.min(most, (200 / k) ** 2));
  return { eps: polar(size, -oneOf(random, [0, logRandom(random, 1e-3, 0.5), random(0.5, 1.56)])), mu: ONE };
}

/** A quarter are conductors, and a quarter purely reactive. */
function anyFlange(random: Random): Complex {
  const size = logRandom(random, 0.01, 5);
  const lossy = polar(size, random(-Math.PI / 2, Math.PI / 2));
  return oneOf<Complex>(random, [ZERO, [0, oneOf(random, [size, -size])], lossy, lossy]);
}

function probe(random: Random, k = logRandom(random, 1e-5, 1)): Trial {
  const filling = { eps: [random(1, 4), 0], mu: ONE } as const;
  const point = { k, flange: anyFlange(random), filling, layers: [], medium: material(random, k, 1e5) };
  return { ratio: random(0.05, 0.9), mode: TEM, point };
}

/** Behind an air gap, from a thousandth of the radius, and perhaps a sheet on metal. */
function layered(random: Random, trial: Trial, most: number): Trial {
  const { k } = trial.point;
  const gap = { ...AIR, thickness: oneOf(random, [1e-3, logRandom(random, 1e-3, 0.3)]) };
  const sheet = { ...material(random, k, most), thickness: logRandom(random, 1e-3, 3) };
  const layers = oneOf(random, [[gap], [sheet], [gap, sheet]]);
  return { ...trial, point: { ...trial.point, layers, medium: random(0, 1) < 0.4 ? "conductor" : trial.point.medium } };
}

const HOLLOW_MODES: readonly Mode[] = [
  TE11,
  TE11,
  { kind: "TM", m: 0, n: 1 },
  { kind: "TE", m: 0, n: 1 },
  { kind: "TE", m: 2, n: 1 },
  { kind: "TM", m: 1, n: 1 },
];

function aboveCutoff(random: Random, ratio: number): Trial {
  const mode = oneOf(random, HOLLOW_MODES);
  const k = sectionOf(round(ratio)).cutoff(mode) * random(1.02, 2);
  const medium = random(0, 1) < 0.4 ? AIR : material(random, k, 100);
  return { ratio, mode, point: { k, flange: anyFlange(random), filling: AIR, layers: [], medium } };
}

export const FAMILIES: Record<string, (random: Random) => Trial> = {
  "coaxial probe": (random) => probe(random),
  "coaxial probe, with gaps and sheets": (random) => layered(random, probe(random), 1e5),
  "coax, ka from 0.1 to 3": (random) => probe(random, logRandom(random, 0.1, 3)),
  "coax, higher modes": (random) => aboveCutoff(random, random(0.05, 0.9)),
  circular: (random) => aboveCutoff(random, 0),
  "circular, with layers": (random) => layered(random, aboveCutoff(random, 0), 100),
};

export function trialsOf(family: string, count: number): Trial[] {
  const uniform = seededUniform(20261221 + family.length);
  const random: Random = (low, high) => low + (high - low) * uniform();
  return Array.from({ length: count }, () => FAMILIES[family](random));
}

/** Past the top of the ladder. */
const TRUTH: Level = { sines: 9, layers: 16, ratio: 2.3, growth: 1.055, accuracy: 21 };
/** The truth keeps its integrand whole past every surface-wave pole up to here. */
const FURTHEST_POLE = 3000;

const truthSolver = new ConvergedSolver(cpuBackend);

const problemOf = ({ ratio, mode }: Trial, tolerance: number): Problem => ({
  shape: round(ratio),
  method: { kind: "converged", tolerance },
  incident: [{ mode, amplitude: ONE }],
});

export async function trueGamma(trial: Trial): Promise<Complex> {
  const { ratio, mode, point } = trial;
  const batch = packPoints([point]);
  const [ports] = portsByClass(problemOf(trial, 0), sectionOf(round(ratio)), [mode]);
  const scales = scalesOf(point);
  const { pole } = boundKernel(batch, 0, ports.section.shortSide);
  const open = Math.max(scales.open, pole < FURTHEST_POLE ? 1.3 * pole : 0);
  const basis = ports.section.edgeBasis(TRUTH, ports.symmetry, scales.ripple);
  return complexAt((await truthSolver.solveOn(basis, { ...scales, open }, ports.modes, batch)).reflections, 0);
}

export interface Verdict {
  readonly error: number;
  readonly estimate: number;
  /** For TEM, the error over |1 − Γ| where that is under 1. */
  readonly relative: number;
}

/** The true error and the estimate at each tolerance. */
export async function judge(
  trial: Trial,
  tolerances: readonly number[],
  solver = new Solver(cpuBackend, sectionOf),
): Promise<Verdict[]> {
  const truth = await trueGamma(trial);
  const size = trial.mode.kind === "TEM" ? Math.min(1, abs([1 - truth[0], truth[1]])) : 1;
  const verdicts = [];
  for (const tolerance of tolerances) {
    const solution = await solver.solve(problemOf(trial, tolerance), packPoints([trial.point]));
    const error = distance(complexAt(solution.gamma, 0), truth);
    verdicts.push({ error, estimate: solution.error?.[0] ?? 0, relative: error / size });
  }
  return verdicts;
}
