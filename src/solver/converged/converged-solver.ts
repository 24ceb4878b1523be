/** The converged method: F in edge functions, on ever larger bases until the estimated error is within the tolerance. */
import { abs, complexAt } from "../../math/complex.js";
import { indices } from "../../math/indices.js";
import { recycle } from "../../math/spare-arrays.js";
import { pairIndex } from "../../math/symmetric.js";
import { propagates } from "../../physics/medium.js";
import type { Mode } from "../../physics/modes.js";
import { pointAt, sliceBatch, type PointBatch } from "../../physics/points.js";
import { errorScale, isSample, SHARE } from "../allowance.js";
import type { Backend } from "../backend.js";
import { checkpoint, inLanes, within, type Control } from "../control.js";
import type { CrossSection, EdgeBasis, Scales, Shape, Side } from "../cross-section.js";
import type { ClassField, Method } from "../method.js";
import { record, type Ports } from "../ports.js";
import type { ConvergedMethod, Intent, Problem, Solution } from "../problem.js";
import { changeBetween, estimateError, isSettled, mayResonate } from "./estimate.js";
import { fieldOf } from "./field.js";
import { equationsOn, placesOf, solveEquations, type GalerkinSolution } from "./galerkin.js";
import { accuracyFor, climbOf, drivenError } from "./climb.js";
import { levelWithin, LEVELS, type Level } from "./ladder.js";
import { surfaceWaveReach, withRimWaves } from "./resolution.js";

/** The matrix of this many unknowns takes 400 MB. */
export const MAX_UNKNOWNS = 5000;

interface Climb extends GalerkinSolution {
  readonly basis: EdgeBasis;
  readonly error: number;
  readonly level: number;
}

/** One point on one level, with a quadrature that other points share. */
export interface Order {
  readonly shape: Shape;
  readonly ports: readonly Mode[];
  readonly level: Level;
  readonly scales: Scales;
  readonly point: PointBatch;
}

/** One side of an order's matrix, with the ports left out. */
export interface AssemblyOrder extends Order {
  readonly side: Side;
}

export interface OrderSolution extends GalerkinSolution {
  /** √|G_ii| of each function. */
  readonly sizes: Float64Array;
}

export const basisOf = (section: CrossSection, { level, ports, scales }: Order): EdgeBasis =>
  section.edgeBasis(level, section.symmetryOf(ports[0]), scales.ripple);

export class ConvergedSolver implements Method<ConvergedMethod> {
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
      const { reflections, error, level } = await this.climb(method, problem.intent, ports, point, own);
      record(ports, reflections, problem, solution, index);
      if (solution.error) solution.error[index] = Math.max(solution.error[index], error);
      if (solution.level) solution.level[index] = Math.max(solution.level[index], level);
      done++;
      onProgress?.(done / points.count);
    });
  }

  async field(method: ConvergedMethod, ports: Ports, point: PointBatch, control: Control): Promise<ClassField> {
    const climb = await this.climb(method, "answer", ports, point, control, surfaceWaveReach(point, ports.section));
    return { ...fieldOf(climb.basis, climb, ports, point), error: climb.error };
  }

  assemble(section: CrossSection, order: AssemblyOrder, control: Control): Promise<Float64Array> {
    const quadrature = basisOf(section, order).quadrature(order.scales);
    return quadrature.assemble(this.backend, order.point, [order.side], placesOf(quadrature, order.ports), control);
  }

  /** Solves one point on one basis, which need not be on the ladder. */
  async solveOn(
    basis: EdgeBasis,
    scales: Scales,
    ports: readonly Mode[],
    point: PointBatch,
    control: Control = {},
  ): Promise<OrderSolution> {
    const equations = await this.equations(basis, scales, ports, point, control);
    const solution = await solveEquations(equations, control);
    const sizes = new Float64Array(basis.unknowns).map((_, at) =>
      Math.sqrt(abs(complexAt(equations.g, pairIndex(at, at)))),
    );
    recycle(equations.g);
    return { ...solution, sizes };
  }

  equations(basis: EdgeBasis, scales: Scales, ports: readonly Mode[], point: PointBatch, control: Control) {
    return equationsOn(this.backend, basis, basis.quadrature(scales), ports, point, control);
  }

  private async climb(
    method: ConvergedMethod,
    intent: Intent | undefined,
    ports: Ports,
    batch: PointBatch,
    control: Control,
    reach = 0,
  ): Promise<Climb> {
    const { tolerance, minLevel, maxLevel } = climbOf(method, intent, batch);
    const point = pointAt(batch, 0);
    const { scales, neglected } = withRimWaves(point, ports, tolerance);
    const resolved = { ...scales, open: Math.max(scales.open, reach) };
    // Samples climb higher than they must, and make up for it with a coarser quadrature.
    const [accuracy, unseen] = isSample(intent)
      ? [accuracyFor(tolerance / ports.weight), SHARE.unseen * tolerance]
      : [Infinity, 0];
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

    // The last level is not known, so each takes half of the progress that is left.
    const partOf = (level: number) => within(control, 1 - 2 ** -level, 1 - 2 ** -(level + 1));
    const solveLevel = (level: number, part: Control) => this.solveOn(bases[level], resolved, ports.modes, batch, part);
    // A sample is sure to need its first levels, and a GPU can take them in one round trip.
    const sure = isSample(intent) && this.backend.pipeline > 1 ? indices(Math.min(minLevel, top) + 1) : [];
    const first = await Promise.all(sure.map((level) => solveLevel(level, { signal: control.signal })));

    const earlier: Float64Array[] = [];
    for (let level = 0; ; level++) {
      await checkpoint(control);
      const solved = first[level] ?? (await solveLevel(level, partOf(level)));
      const { reflections } = solved;
      const [last = 0, before = 0] = earlier.map((other) => changeBetween(other, reflections, ports.drive, reported));
      const size = errorScale(ports.modes[0], reflections[0], reflections[1]);
      const driven = size * drivenError(ports, levelWithin(level, accuracy));
      const estimate = estimateError(level, last, before, mayResonate(batch, 0) && top > 1) + driven;
      const floor = neglected + size * (unseen + ports.weight * this.backend.noise);
      if (level >= top || (level >= minLevel && isSettled(estimate, floor, size * tolerance)))
        return { ...solved, basis: bases[level], error: estimate + floor, level };
      earlier.unshift(reflections);
    }
  }
}
