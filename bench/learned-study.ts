// Seeded families of points for the learned basis, each solved as a sweep, a map or a drag would solve it.
import { TE10 } from "../src/guides/rectangular/modes.js";
import { rectangular } from "../src/guides/rectangular/section.js";
import { round } from "../src/guides/round/section.js";
import { sectionOf } from "../src/guides/sections.js";
import { complexAt, distance, polar, scale, ONE, ZERO, type Complex } from "../src/math/complex.js";
import type { Mode } from "../src/physics/modes.js";
import { packPoints, sliceBatch, AIR, type Layer, type Point, type PointBatch } from "../src/physics/points.js";
import type { Executor } from "../src/solver/executor.js";
import { Learner } from "../src/solver/learned/learner.js";
import type { Problem } from "../src/solver/problem.js";
import { logRandom, lossy, seededRandom, trueGamma, type Judgement, type Random } from "./error-study.js";

export interface Course {
  readonly problem: Problem;
  /** The family over the unit square. The first coordinate is the frequency. */
  pointAt(u: number, v: number): Point;
}

const between = (from: number, to: number, share: number) => from + (to - from) * share;

function course(
  random: Random,
  fields: (v: number) => Partial<Point>,
  { band = [3.4, 6.2], ...more }: { band?: number[] } & Partial<Problem> = {},
): Course {
  const method = { kind: "converged", tolerance: 1e-3 } as const;
  const problem = {
    shape: rectangular(1 / random(1.5, 3)),
    method,
    incident: [{ mode: TE10, amplitude: ONE }],
    ...more,
  };
  const plain = { flange: ZERO, filling: AIR, layers: [], medium: AIR };
  return { problem, pointAt: (u, v) => ({ ...plain, k: between(band[0], band[1], u), ...fields(v) }) };
}

function flanges(random: Random): (v: number) => Complex {
  const [from, to] = [0, 1].map(() => polar(logRandom(random, 0.05, 4), random(-1.45, 1.5)));
  return (v) => [between(from[0], to[0], v), between(from[1], to[1], v)];
}

const TE30: Mode = { kind: "TE", m: 3, n: 0 };

export const COURSES: Record<string, (random: Random) => Course> = {
  "lossy flanges"(random) {
    const [flange, medium] = [flanges(random), random(0, 1) < 0.5 ? AIR : lossy(random)];
    return course(random, (v) => ({ flange: flange(v), medium }));
  },
  "lossless reactive flanges"(random) {
    const reactance = random(0, 1) < 0.6 ? logRandom(random, 0.03, 3) : -logRandom(random, 0.5, 3);
    return course(random, (v) => ({ flange: [0, reactance * between(1, 2, v)] }));
  },
  "resonant slabs on metal"(random) {
    const [eps, loss, thinnest] = [random(2, 10), logRandom(random, 1e-5, 3e-3), random(0.04, 0.25)];
    const slab = (v: number): Layer => ({ eps: [eps, -eps * loss], mu: ONE, thickness: thinnest + 0.2 * v });
    return course(random, (v) => ({ layers: [slab(v)], medium: "conductor" }));
  },
  "stacks and materials"(random) {
    const [flange, sheet, gap] = [
      random(0, 1) < 0.5 ? ZERO : flanges(random)(0),
      lossy(random),
      logRandom(random, 1e-3, 0.5),
    ];
    const thickness = logRandom(random, 0.01, 0.4);
    return course(random, (v) => ({
      flange,
      layers: [
        { ...AIR, thickness: gap * between(0.2, 1, v) },
        { ...sheet, eps: scale(sheet.eps, between(0.7, 1, v)), thickness },
      ],
    }));
  },
  "across cutoffs"(random) {
    const flange = random(0, 1) < 0.4 ? () => ZERO : flanges(random);
    return course(random, (v) => ({ flange: flange(v) }), {
      band: random(0, 1) < 0.3 ? [Math.PI + 1e-6, 3.6] : [8.5, random(10, 15)],
    });
  },
  "several incident modes"(random) {
    const flange = flanges(random);
    const incident = [TE10, TE30].map((mode, at) => ({
      mode,
      amplitude: at ? polar(random(0.3, 2), random(0, 6)) : ONE,
    }));
    return course(random, (v) => ({ flange: flange(v) }), { band: [9.6, 12], incident });
  },
  "circular guides"(random) {
    const [flange, incident] = [flanges(random), [{ mode: { kind: "TE", m: 1, n: 1 } as const, amplitude: ONE }]];
    const layers = random(0, 1) < 0.5 ? [] : [{ ...lossy(random), thickness: logRandom(random, 0.01, 1) }];
    return course(random, (v) => ({ flange: flange(v), layers }), { band: [1.9, 4], shape: round(0), incident });
  },
  "coaxial probes"(random) {
    const [sample, gap] = [logRandom(random, 2, 80), random(0, 1) < 0.5 ? 0 : logRandom(random, 1e-3, 0.1)];
    const flange = random(0, 1) < 0.5 ? ZERO : flanges(random)(0);
    const fields = (v: number): Partial<Point> => ({
      flange,
      filling: { eps: [2.1, 0], mu: ONE },
      layers: gap ? [{ ...AIR, thickness: gap }] : [],
      medium: { eps: [sample * between(0.5, 1, v), -sample * v], mu: ONE },
    });
    const incident = [{ mode: { kind: "TEM", m: 0, n: 0 } as const, amplitude: ONE }];
    const { problem, pointAt } = course(random, fields, { shape: round(random(0.15, 0.6)), incident });
    return { problem, pointAt: (u, v) => ({ ...pointAt(u, v), k: 1e-4 ** (1 - u) }) };
  },
  /** Z runs from under the high impedances to past the medium's own, so the kernels take each of their forms. */
  "coaxial probes on a flange"(random) {
    const [eps, k, phase] = [
      polar(logRandom(random, 2, 80), -random(0, 0.3)),
      logRandom(random, 0.01, 0.5),
      random(-1.5, 1.5),
    ];
    const fields = (v: number): Partial<Point> => ({
      flange: polar(0.05 * 80 ** v, phase),
      filling: { eps: [2.1, 0], mu: ONE },
      medium: { eps, mu: ONE },
    });
    const incident = [{ mode: { kind: "TEM", m: 0, n: 0 } as const, amplitude: ONE }];
    return course(random, fields, { band: [k, 2 * k], shape: round(random(0.15, 0.6)), incident });
  },
};

/** Even courses are one scattered batch, and odd ones a drag of a short sweep. */
function batchesOf({ pointAt }: Course, random: Random, drag: boolean): Point[][] {
  const listOf = <Item>(count: number, item: (share: number) => Item) =>
    Array.from({ length: count }, (_, at) => item(at / (count - 1)));
  return drag
    ? listOf(12, (v) => listOf(21, (u) => pointAt(u, v)))
    : [listOf(600, () => pointAt(random(0, 1), random(0, 1)))];
}

export interface LearnedPoint {
  readonly problem: Problem;
  readonly point: Point;
  readonly gamma: Complex;
  readonly estimate: number;
}

/** Of one course, the points that were neither solved in full nor learned from. */
export async function learnedPoints(name: string, seed: number, executor: Executor): Promise<LearnedPoint[]> {
  const random = seededRandom(1000 * name.length + seed);
  const own = COURSES[name](random);
  const learner = new Learner(sectionOf);
  const seen = new Set<string>();
  const see = (points: PointBatch) => {
    for (let index = 0; index < points.count; index++) seen.add(sliceBatch(points, index, index + 1).data.join());
  };
  const watched: Executor = {
    aperture: (...work) => executor.aperture(...work),
    assemble: (...work) => executor.assemble(...work),
    evaluate: (...work) => executor.evaluate(...work),
    solve: (problem, points, control) => (see(points), executor.solve(problem, points, control)),
    solveOrders: (orders, control) => (
      orders.forEach(({ point }) => see(point)),
      executor.solveOrders(orders, control)
    ),
  };
  const found: LearnedPoint[] = [];
  for (const points of batchesOf(own, random, seed % 2 === 1)) {
    const { gamma, error } = await learner.solve(own.problem, packPoints(points), watched);
    points.forEach((point, at) =>
      found.push({ problem: own.problem, point, gamma: complexAt(gamma, at), estimate: error![at] }),
    );
  }
  return found.filter(({ point }) => !seen.has(packPoints([point]).data.join()));
}

/** The true error and the estimate at `count` points of a course: the least certain, and others spread over it. */
export async function judgeCourse(name: string, seed: number, count: number, executor: Executor): Promise<Judgement[]> {
  const found = await learnedPoints(name, seed, executor);
  if (found.length === 0) return [];
  const least = found.reduce((a, b) => (a.estimate >= b.estimate ? a : b));
  const spread = Array.from(
    { length: count - 1 },
    (_, at) => found[Math.floor((found.length - 1) * (1 - ((at * 0.382) % 1)))],
  );
  const judgements = [];
  for (const { problem, point, gamma, estimate } of [least, ...spread]) {
    judgements.push({ error: distance(gamma, await trueGamma(problem, point)), estimate });
  }
  return judgements;
}
