/** The converged method: F in edge functions, on ever larger bases until the estimated error is within the tolerance. */
import { Cache } from "../../math/cache.js";
import { recycle } from "../../math/spare-arrays.js";
import { propagates } from "../../physics/medium.js";
import type { Mode } from "../../physics/modes.js";
import { pointAt, sliceBatch, type PointBatch } from "../../physics/points.js";
import type { Backend } from "../backend.js";
import { checkpoint, inLanes, within, type Control } from "../control.js";
import type { CrossSection, EdgeBasis, Keep, Scales, Shape, Side } from "../cross-section.js";
import type { ClassField, Method } from "../method.js";
import { record, type Ports } from "../ports.js";
import type { ConvergedMethod, Problem, Solution } from "../problem.js";
import { changeBetween, errorScale, estimateError, isSettled, mayResonate } from "./estimate.js";
import { fieldOf } from "./field.js";
import { equationsOn, placesOf, solveEquations, type GalerkinSolution } from "./galerkin.js";
import { accuracyFor, levelWithin, LEVELS, TOP_LEVEL, UNSEEN_SHARE, type Level } from "./ladder.js";
import { surfaceWaveReach, withRimWaves } from "./resolution.js";

/** The matrix of this many unknowns takes 400 MB. */
export const MAX_UNKNOWNS = 5000;
const CACHE_BYTES = 96 << 20;

interface Climb extends GalerkinSolution {
  readonly basis: EdgeBasis;
  readonly error: number;
  readonly level: number;
}

/** One side of one level's matrix at one point, with the ports left out. */
export interface AssemblyOrder {
  readonly shape: Shape;
  readonly ports: readonly Mode[];
  readonly level: Level;
  readonly scales: Scales;
  readonly side: Side;
  readonly point: PointBatch;
}

/** Keeps the most recently used tables, up to this many bytes. */
export function keeper(capacity: number): Keep {
  const tables = new Cache<{ readonly bytes: number }>(capacity, ({ bytes }) => bytes);
  return (key, make) => tables.obtain(key, make) as ReturnType<typeof make>;
}

export class ConvergedSolver implements Method<ConvergedMethod> {
  private readonly keep = keeper(CACHE_BYTES);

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

  assemble(section: CrossSection, order: AssemblyOrder, control: Control): Promise<Float64Array> {
    const { ports, level, scales, side, point } = order;
    const basis = section.edgeBasis(level, section.symmetryOf(ports[0]), scales.ripple);
    const quadrature = basis.quadrature(scales, this.keep);
    return quadrature.assemble(this.backend, point, [side], placesOf(quadrature, ports), control);
  }

  /** Solves one point on one basis, which need not be on the ladder. */
  async solveOn(
    basis: EdgeBasis,
    scales: Scales,
    ports: Ports,
    point: PointBatch,
    control: Control = {},
  ): Promise<GalerkinSolution> {
    const equations = await this.equations(basis, scales, ports.modes, point, control);
    const solution = await solveEquations(equations, control);
    recycle(equations.g);
    return solution;
  }

  equations(basis: EdgeBasis, scales: Scales, ports: readonly Mode[], point: PointBatch, control: Control) {
    return equationsOn(this.backend, basis, basis.quadrature(scales, this.keep), ports, point, control);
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
    const [accuracy, unseen] = method.inFull ? [accuracyFor(tolerance), UNSEEN_SHARE * tolerance] : [Infinity, 0];
    const bases = LEVELS.map((_, level) =>
      ports.section.edgeBasis(levelWithin(level, accuracy), ports.symmetry, scales.ripple),
    );
    const top = Math.min(
      maxLevel,
      Math.max(
        1,
        bases.findLastIndex(({ unknowns }) => unknowns <= MAX_UNKNOWNS),
      ),
    );
    const reported = [...ports.modes.keys()].filter(
      (port) => ports.places[port] >= 0 && propagates(ports.section.cutoff(ports.modes[port]), batch.data, 0),
    );

    const earlier: Float64Array[] = [];
    for (let level = 0; ; level++) {
      await checkpoint(control);
      // The last level is not known, so each takes half of the progress that is left.
      const part = within(control, 1 - 2 ** -level, 1 - 2 ** -(level + 1));
      const solved = await this.solveOn(bases[level], resolved, ports, batch, part);
      const { reflections } = solved;
      const [last = 0, before = 0] = earlier.map((other) => changeBetween(other, reflections, ports.drive, reported));
      const estimate = estimateError(level, last, before, mayResonate(batch, 0) && top > 1);
      const size = errorScale(ports, reflections[0], reflections[1]);
      const floor = neglected + size * (unseen + this.backend.noise);
      if (level >= top || (level >= minLevel && isSettled(estimate, floor, size * tolerance)))
        return { ...solved, basis: bases[level], error: estimate + floor, level };
      earlier.unshift(reflections);
    }
  }
}
