/** A reduced model: what answers the points that share one discretisation, and the full solves that it is held to. */
import { pointAt, type PointBatch } from "../../physics/points.js";
import type { Order, OrderSolution } from "../converged/converged-solver.js";
import { levelWithin } from "../converged/ladder.js";
import { scalesOf } from "../converged/resolution.js";
import type { Ports } from "../ports.js";
import type { Scope } from "./needs.js";
import { keyOf, type Request } from "./request.js";
import type { LearnedTable } from "./table.js";

/** A point that needs finer nodes near ξ = 0 than the model has gets them in steps of this, so that tables recur. */
const ORIGIN_STEP = 16;

/** A point that was solved in full, on a model's levels from the top down. */
export interface Snapshot<Solved = Pick<OrderSolution, "reflections">> {
  readonly point: PointBatch;
  readonly levels: readonly Solved[];
}

export class ReducedModel {
  /** From the top down. The estimate of the error takes up to three. */
  readonly levels: readonly number[];
  /** Nothing until it has learned both kernels and fields. */
  compiled?: Pick<LearnedTable, "sides" | "levels">;
  /** The points whose fields it holds, by `keyOf`. */
  readonly snapshots = new Map<string, Snapshot>();
  /** That of the least exact assembly. */
  noise = 0;
  /** The points that it has answered, and how many that was at its last audit. */
  readonly answered = { now: 0, atAudit: 0 };

  constructor(
    /** Names the cross-section, the ports and the kind of stack. */
    readonly key: string,
    readonly scope: Scope,
  ) {
    this.levels = [0, 1, 2].map((depth) => scope.top - depth).filter((level) => level >= 0);
  }

  get bytes(): number {
    const { sides = [], levels = [] } = this.compiled ?? {};
    const arrays = [...sides.map(({ cardinals }) => cardinals), ...levels.map(({ weights }) => weights)];
    return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  table({ section, modes, places, drive }: Ports): LearnedTable {
    const ports = modes.map((mode, port) => ({ mode, cutoff: section.cutoff(mode), inMatrix: places[port] >= 0 }));
    return { ...this.compiled!, ports, drive };
  }

  order({ shape, ports }: Request, level: number, point: PointBatch): Order {
    const needed = scalesOf(pointAt(point, 0)).origin;
    let { origin } = this.scope;
    while (origin > needed) origin /= ORIGIN_STEP;
    const scales = { ...this.scope, origin };
    return { shape, ports: ports.modes, level: levelWithin(level, this.scope.accuracy), scales, point };
  }

  /**
   * Solves in full on the model's own bases, from each point's own kernels: nothing that was learned enters. It takes
   * the levels from the depth `first` up to `end`.
   */
  async solveInFull(
    request: Request,
    points: readonly PointBatch[],
    first = 0,
    end?: number,
  ): Promise<Snapshot<OrderSolution>[]> {
    if (points.length === 0) return [];
    // The executor starts with the last, and the longest should start first.
    const orders = this.levels
      .slice(first, end)
      .reverse()
      .flatMap((level) => points.map((point) => this.order(request, level, point)));
    const solutions = await request.executor.solveOrders(orders, { signal: request.control.signal });
    for (const point of points) request.worked.add(keyOf(point));
    return points.map((point, at) => ({
      point,
      levels: solutions.filter((_, place) => place % points.length === at).reverse(),
    }));
  }
}
