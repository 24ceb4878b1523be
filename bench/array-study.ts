// Seeded arrays of two to five apertures, judged against the level of the ladder above the one that they reach.
import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import { TE10 } from "../src/guides/rectangular/modes.js";
import { rectangular } from "../src/guides/rectangular/section.js";
import { TE11, TEM } from "../src/guides/round/modes.js";
import { round } from "../src/guides/round/section.js";
import { sectionOf } from "../src/guides/sections.js";
import { distance, polar, unpack, ONE, ZERO } from "../src/math/complex.js";
import { packPoints, AIR, type Point } from "../src/physics/points.js";
import type { Offset, Shape } from "../src/solver/cross-section.js";
import type { Problem } from "../src/solver/problem.js";
import { Solver } from "../src/solver/solver.js";
import { logRandom, lossy, seededRandom, type Judgement, type Random } from "./error-study.js";

export interface ArrayTrial {
  readonly problem: Problem;
  readonly point: Point;
}

/** Each aperture lies a wall of `least` to `most` widths from the one before, and no nearer to any other. */
function scattered(random: Random, shape: Shape, least: number, most: number): Offset[] {
  const { neighbours, longSide } = sectionOf(shape);
  const positions: Offset[] = [[0, 0]];
  for (const count = Math.floor(random(2, 5.5)); positions.length < count;) {
    const [wall, angle] = [
      longSide * logRandom(random, least, most),
      random(0, 1) < 0.5 ? (Math.PI / 2) * Math.floor(random(0, 4)) : random(0, 7),
    ];
    let [near, far] = [0, 2 * longSide + wall];
    while (far - near > 1e-9) {
      if (neighbours.gap(polar((near + far) / 2, angle)) < wall) near = (near + far) / 2;
      else far = (near + far) / 2;
    }
    const [x, y] = polar(far, angle).map((step, axis) => step + positions[positions.length - 1][axis]);
    if (positions.every(([u, v]) => neighbours.gap([x - u, y - v]) >= least * longSide)) positions.push([x, y]);
  }
  return positions;
}

function outside(random: Random): Pick<Point, "flange" | "layers" | "medium"> {
  const [kind, stack] = [random(0, 1), random(0, 1)];
  const size = logRandom(random, 0.05, 3);
  const flange = kind < 0.25 ? ZERO : kind < 0.45 ? ([0, size] as const) : polar(size, random(-1.4, 1.5));
  const layers =
    stack < 0.35
      ? [
          {
            eps: [random(1.5, 6), -logRandom(random, 1e-3, 0.3)] as const,
            mu: ONE,
            thickness: logRandom(random, 0.02, 0.3),
          },
        ]
      : [];
  return { flange, layers, medium: stack > 0.85 ? lossy(random) : AIR };
}

function trial(
  random: Random,
  shape: Shape,
  fields: Pick<Point, "k" | "filling">,
  walls: [number, number],
): ArrayTrial {
  const mode = shape.kind === "rectangular" ? TE10 : shape.ratio > 0 ? TEM : TE11;
  const array = { positions: scattered(random, shape, ...walls), excitation: { element: 0 } };
  return {
    problem: { shape, method: { kind: "converged", tolerance: 1e-3 }, incident: [{ mode, amplitude: ONE }], array },
    point: { ...fields, ...outside(random) },
  };
}

const rectangles = (walls: [number, number]) => (random: Random) =>
  trial(random, rectangular(1 / random(1.5, 3)), { k: random(3.4, 6.2), filling: AIR }, walls);

export const ARRAY_FAMILIES: Record<string, (random: Random) => ArrayTrial> = {
  "rectangles, walls of a/5 to 4a": rectangles([0.2, 4]),
  "rectangles, walls of a/20 to a/10": rectangles([0.05, 0.1]),
  "circles, walls from a twentieth of the diameter": (random) =>
    trial(random, round(0), { k: random(1.9, 3.6), filling: AIR }, [0.05, 1]),
  "coaxes, the same": (random) =>
    trial(
      random,
      round(random(0.15, 0.6)),
      { k: logRandom(random, 0.01, 1), filling: { eps: [2.1, 0], mu: ONE } },
      [0.05, 1],
    ),
};

export const arrayTrial = (family: string, seed: number): ArrayTrial =>
  ARRAY_FAMILIES[family](seededRandom(1000 * family.length + seed));

const solver = new Solver(cpuBackend, sectionOf);

/** The error is that of the worst entry. */
export async function judgeArray({ problem, point }: ArrayTrial): Promise<Judgement> {
  const points = packPoints([point]);
  const { coupling, error, level } = await solver.solve(problem, points);
  const finer = level![0] + 1;
  const truth = await solver.solve(
    { ...problem, method: { kind: "converged", tolerance: 1e-3, minLevel: finer, maxLevel: finer } },
    points,
  );
  if (truth.level![0] <= level![0]) throw new Error("No finer level could be solved to judge this array by.");
  const expected = unpack(truth.coupling!);
  return {
    error: Math.max(...unpack(coupling!).map((entry, at) => distance(entry, expected[at]))),
    estimate: error![0],
  };
}
