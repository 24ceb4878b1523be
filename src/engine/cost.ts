/**
 * What an executor's calls cost, counted in multiplications, of which a core does about one a nanosecond. The counts
 * are fitted to timings of WR-90, and are good to a factor of about three.
 */
import { MOST_ORDER } from "../backend/gpu/small-systems.js";
import { sectionOf } from "../guides/sections.js";
import { pointAt, type Point, type PointBatch } from "../physics/points.js";
import type { AssemblyOrder } from "../solver/converged/converged-solver.js";
import { LEVELS, SMOOTH_LEVEL } from "../solver/converged/ladder.js";
import { scalesOf } from "../solver/converged/resolution.js";
import type { LearnedTable } from "../solver/learned/table.js";
import type { Problem } from "../solver/problem.js";

export interface Cost {
  readonly multiplications: number;
  /** The most threads that could share the work. */
  readonly items: number;
  /** The share of the multiplications that the calling thread still does, alone, when a GPU has the work. */
  readonly hostShare: number;
  readonly roundTrips: number;
}

/** As measured on a device that answers at once. The host only packs points if the shaders solve them too. */
const HOST_SHARE = { packing: 0.05, assembling: 0.5, solving: 0.7 };
/** For each entry of a Galerkin matrix: one side's assembly, and a full solve, whose lower levels are small. */
const PER_ENTRY = { assembly: 100, solve: 65 };
/** An array takes about three lone solves for each aperture, and some 12 round trips for each point. */
const ARRAY = { solves: 3, roundTrips: 12 };
/** Full solves go to a GPU this many at a time, with a round trip for each of their levels. */
const FULL_SOLVES = { together: 64, roundTrips: 3 };

/** A modal point: its kernels, their sums, and an LU factorisation. */
export const modalPointCost = (modes: number, layers: number): number =>
  3000 + 6000 * layers + 800 * modes + modes ** 3 / 3;

/** A learned point: its kernels, and a pass over the table. */
export function learnedPointCost({ sides, levels }: LearnedTable): number {
  const products = [...sides.map(({ cardinals }) => cardinals), ...levels.map(({ weights }) => weights)];
  return products.reduce((sum, { length }) => sum + length, 50_000);
}

/** The order of a point's Galerkin matrix on one level of the ladder. */
export function unknownsAt({ shape, incident }: Problem, point: Point, level: number): number {
  const section = sectionOf(shape);
  return section.edgeBasis(LEVELS[level], section.symmetryOf(incident[0].mode), scalesOf(point).ripple).unknowns;
}

/** The first point stands for all. */
export function costOfSolving(problem: Problem, points: PointBatch): Cost {
  const { method, array, matrixModes } = problem;
  const items = points.count;
  const each =
    method.kind === "modal"
      ? modalPointCost(method.modes.length, points.layerCount)
      : PER_ENTRY.solve * unknownsAt(problem, pointAt(points, 0), SMOOTH_LEVEL) ** 2;
  const cost = { multiplications: items * each, items, hostShare: HOST_SHARE.solving, roundTrips: 1 };
  if (array) {
    const multiplications = ARRAY.solves * array.positions.length * cost.multiplications;
    return { ...cost, multiplications, roundTrips: ARRAY.roundTrips * items };
  }
  if (method.kind === "converged")
    return { ...cost, roundTrips: FULL_SOLVES.roundTrips * Math.ceil(items / FULL_SOLVES.together) };
  return matrixModes || method.modes.length > MOST_ORDER ? cost : { ...cost, hostShare: HOST_SHARE.packing };
}

export function costOfAssembling(orders: readonly AssemblyOrder[]): Cost {
  let entries = 0;
  for (const { shape, level, ports, scales } of orders) {
    const section = sectionOf(shape);
    entries += section.edgeBasis(level, section.symmetryOf(ports[0]), scales.ripple).unknowns ** 2;
  }
  const multiplications = PER_ENTRY.assembly * entries;
  return { multiplications, items: orders.length, hostShare: HOST_SHARE.assembling, roundTrips: 1 };
}

export const costOfEvaluating = (table: LearnedTable, { count }: PointBatch): Cost => ({
  multiplications: count * learnedPointCost(table),
  items: count,
  hostShare: HOST_SHARE.packing,
  roundTrips: 1,
});
