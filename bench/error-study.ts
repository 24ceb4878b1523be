// How often the converged method's true error lies within its estimate, over seeded random cases.
import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import { TE10 } from "../src/guides/rectangular/modes.js";
import { rectangular } from "../src/guides/rectangular/section.js";
import { sectionOf } from "../src/guides/sections.js";
import { complexAt, distance, polar, type Complex } from "../src/math/complex.js";
import type { Mode } from "../src/physics/modes.js";
import { packPoints, AIR, type Material, type Point } from "../src/physics/points.js";
import { ConvergedSolver } from "../src/solver/converged/converged-solver.js";
import type { Level } from "../src/solver/converged/ladder.js";
import { scalesOf } from "../src/solver/converged/resolution.js";
import { portsByClass, writeGamma } from "../src/solver/ports.js";
import type { Problem } from "../src/solver/problem.js";
import { Solver } from "../src/solver/solver.js";
import { seededUniform } from "../src/math/random.js";

export interface Trial {
  readonly height: number;
  readonly mode: Mode;
  readonly point: Point;
}

export interface Judgement {
  readonly error: number;
  readonly estimate: number;
}

export type Random = (low: number, high: number) => number;

/** Not on the ladder: 820 unknowns or more, against 171 to 351 at the usual tolerances. */
const TRUTH: Level = { sines: 7, layers: 13, ratio: 2.6, growth: 1.09, accuracy: 19 };
const STRIP = Math.acos(0.05);

export const logRandom = (random: Random, low: number, high: number) => low * (high / low) ** random(0, 1);

export function lossy(random: Random): Material {
  const eps = logRandom(random, 1.2, 20);
  return { eps: [eps, -eps * logRandom(random, 1e-3, 0.6)], mu: [1, 0] };
}

function flangeAt(random: Random, phase: number): Complex {
  const [re, im] = polar(logRandom(random, 0.03, 4), phase);
  return [re < 1e-12 ? 0 : re, im];
}

function plain(random: Random, phase = Math.min(Math.PI / 2, random(-STRIP, 1.9))): Trial {
  const medium = random(0, 1) < 0.5 ? AIR : lossy(random);
  const point = { k: random(3.2, 9), flange: flangeAt(random, phase), filling: AIR, layers: [], medium };
  return { height: 1 / random(1, 6), mode: TE10, point };
}

const OTHER_MODES: readonly Mode[] = [
  { kind: "TE", m: 0, n: 1 },
  { kind: "TE", m: 2, n: 0 },
  { kind: "TE", m: 1, n: 1 },
  { kind: "TM", m: 1, n: 1 },
];

export const FAMILIES: Record<string, (random: Random) => Trial> = {
  "half-space": (random) => plain(random),
  "nearly lossless capacitive": (random) => plain(random, -Math.acos(Math.max(0, random(-0.05, 0.05)))),
  layers(random) {
    const trial = plain(random);
    const layers = Array.from({ length: Math.floor(random(1, 4)) }, () => ({
      ...lossy(random),
      thickness: logRandom(random, 4e-4, 2),
    }));
    return {
      ...trial,
      point: { ...trial.point, layers, medium: random(0, 1) < 0.5 ? "conductor" : trial.point.medium },
    };
  },
  "other incident modes": (random) => ({
    height: random(0.6, 1.5),
    mode: OTHER_MODES[Math.floor(random(0, OTHER_MODES.length))],
    point: { ...plain(random).point, k: random(7.5, 12) },
  }),
};

export function seededRandom(seed: number): Random {
  const uniform = seededUniform(20261221 + seed);
  return (low, high) => low + (high - low) * uniform();
}

export function trialsOf(family: string, count: number): Trial[] {
  const random = seededRandom(family.length);
  return Array.from({ length: count }, () => FAMILIES[family](random));
}

const solver = new Solver(cpuBackend, sectionOf);
const truthSolver = new ConvergedSolver(cpuBackend);

/** Γ on a basis far larger than the ladder's, which follows every rim wave that matters. */
export async function trueGamma(problem: Problem, point: Point, level = TRUTH): Promise<Complex> {
  const section = sectionOf(problem.shape);
  const scales = scalesOf(point);
  const waves = section.rimWaves(point).filter(({ effect }) => effect > 2e-5);
  const ripple = Math.max(scales.ripple, ...waves.map((wave) => Math.min(wave.ripple, 200)));
  const [ports] = portsByClass(problem, section, [problem.incident[0].mode]);
  const { reflections } = await truthSolver.solveOn(
    section.edgeBasis(level, ports.symmetry, ripple),
    scales,
    ports.modes,
    packPoints([point]),
  );
  const gamma = new Float64Array(2);
  writeGamma(ports, reflections, gamma, 0);
  return complexAt(gamma, 0);
}

/** The true error and the estimate at each tolerance. */
export async function judge(
  { height, mode, point }: Trial,
  tolerances: readonly number[],
  basis = TRUTH,
): Promise<Judgement[]> {
  const problem = (tolerance: number): Problem => ({
    shape: rectangular(height),
    method: { kind: "converged", tolerance },
    incident: [{ mode, amplitude: [1, 0] }],
  });
  const truth = await trueGamma(problem(0), point, basis);
  const verdicts = [];
  for (const tolerance of tolerances) {
    const { gamma, error } = await solver.solve(problem(tolerance), packPoints([point]));
    verdicts.push({ error: distance(complexAt(gamma, 0), truth), estimate: error?.[0] ?? 0 });
  }
  return verdicts;
}
