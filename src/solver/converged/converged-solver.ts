/** The converged method: F in edge functions, on ever larger bases until the estimated error is within the tolerance. */
import { Cache } from "../../math/cache.js";
import { complexAt, distance } from "../../math/complex.js";
import { fillingWavenumber } from "../../physics/modes.js";
import { pointAt, sliceBatch, type PointBatch } from "../../physics/points.js";
import type { Backend } from "../backend.js";
import { checkpoint, inLanes, within, type Control } from "../control.js";
import type { EdgeBasis, Keep, Scales } from "../cross-section.js";
import type { ClassField, Method } from "../method.js";
import { record, writeGamma, type Ports } from "../ports.js";
import type { ConvergedMethod, Problem, Solution } from "../problem.js";
import { estimateError, mayResonate } from "./estimate.js";
import { fieldOf } from "./field.js";
import { solveGalerkin, type GalerkinSolution } from "./galerkin.js";
import { LEVELS, TOP_LEVEL } from "./ladder.js";
import { surfaceWaveReach, withRimWaves } from "./resolution.js";

/** The matrix of this many unknowns takes 400 MB. */
export const MAX_UNKNOWNS = 5000;
const CACHE_BYTES = 96 << 20;

interface Climb extends GalerkinSolution {
  readonly basis: EdgeBasis;
  readonly error: number;
  readonly level: number;
}

/** The largest change of anything that is reported: Γ, and the matrix between the propagating modes. */
function changeBetween(a: Float64Array, b: Float64Array, ports: Ports, reported: readonly number[]): number {
  const gammas = new Float64Array(4);
  writeGamma(ports, a, gammas, 0);
  writeGamma(ports, b, gammas, 1);
  let change = distance(complexAt(gammas, 0), complexAt(gammas, 1));
  for (const i of reported) {
    for (const j of reported) {
      const at = i * ports.modes.length + j;
      change = Math.max(change, distance(complexAt(a, at), complexAt(b, at)));
    }
  }
  return change;
}

export class ConvergedSolver implements Method<ConvergedMethod> {
  private readonly tables = new Cache<{ readonly bytes: number }>(CACHE_BYTES, ({ bytes }) => bytes);
  private readonly keep: Keep = (key, make) => this.tables.obtain(key, make) as ReturnType<typeof make>;

  constructor(private readonly backend: Backend) {}

  async solve(
    problem: Problem,
    method: ConvergedMethod,
    ports: Ports,
    points: PointBatch,
    solution: Solution,
    control: Control,
  ): Promise<void> {
    const { signal, onProgress } = control;
    let done = 0;
    await inLanes(points.count, this.backend.pipeline, async (index) => {
      const point = sliceBatch(points, index, index + 1);
      const own = points.count === 1 ? control : { signal };
      const { reflections, error, level } = await this.climb(method, ports, point, own);
      record(ports, reflections, problem, solution, index);
      if (solution.error) solution.error[index] = Math.max(solution.error[index], error);
      if (solution.level) solution.level[index] = Math.max(solution.level[index], level);
      done++;
      onProgress?.(done / points.count);
    });
  }

  async field(method: ConvergedMethod, ports: Ports, point: PointBatch, control: Control): Promise<ClassField> {
    const climb = await this.climb(method, ports, point, control, surfaceWaveReach(point, ports.section));
    return { ...fieldOf(climb.basis, climb, ports, point), error: climb.error };
  }

  /** Solves one point on one basis, which need not be on the ladder. */
  solveOn(
    basis: EdgeBasis,
    scales: Scales,
    ports: Ports,
    point: PointBatch,
    control: Control = {},
  ): Promise<GalerkinSolution> {
    return solveGalerkin(this.backend, basis, basis.quadrature(scales, this.keep), ports.modes, point, control);
  }

  private async climb(
    method: ConvergedMethod,
    ports: Ports,
    batch: PointBatch,
    control: Control,
    reach = 0,
  ): Promise<Climb> {
    const { tolerance, minLevel = 0, maxLevel = TOP_LEVEL } = method;
    const point = pointAt(batch, 0);
    const { scales, neglected } = withRimWaves(point, ports, tolerance);
    const resolved = { ...scales, open: Math.max(scales.open, reach) };
    const bases = LEVELS.map((level) => ports.section.edgeBasis(level, ports.symmetry, scales.ripple));
    const top = Math.min(
      maxLevel,
      Math.max(
        1,
        bases.findLastIndex(({ unknowns }) => unknowns <= MAX_UNKNOWNS),
      ),
    );
    const propagates = (port: number) =>
      ports.section.cutoff(ports.modes[port]) < fillingWavenumber(point.k, point.filling);
    const reported = [...ports.modes.keys()].filter((port) => ports.places[port] >= 0 && propagates(port));

    const earlier: Float64Array[] = [];
    for (let level = 0; ; level++) {
      await checkpoint(control);
      // The last level is not known, so each takes half of the progress that is left.
      const part = within(control, 1 - 2 ** -level, 1 - 2 ** -(level + 1));
      const solved = await this.solveOn(bases[level], resolved, ports, batch, part);
      const distances = earlier.map((reflections) => changeBetween(reflections, solved.reflections, ports, reported));
      const estimate = estimateError(distances, mayResonate(point) && top > 1);
      // No higher level removes the floor, so climbing stops once it is most of the error.
      const floor = neglected + this.backend.noise;
      const settled = estimate <= Math.max(tolerance - floor, floor / 4);
      if (level >= top || (level >= minLevel && settled))
        return { ...solved, basis: bases[level], error: estimate + floor, level };
      earlier.push(solved.reflections);
    }
  }
}
