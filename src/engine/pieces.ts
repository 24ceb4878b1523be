/** An executor's calls as pieces of work, which can be measured, cut, and given to either device. */
import { sectionOf } from "../guides/sections.js";
import { concatenated } from "../math/complex.js";
import { sliceBatch, type Point, type PointBatch } from "../physics/points.js";
import type { Control } from "../solver/control.js";
import type { AssemblyOrder } from "../solver/converged/converged-solver.js";
import type { Assembly, Executor } from "../solver/executor.js";
import type { LearnedTable } from "../solver/learned/table.js";
import { LEAST_ON_DEVICE } from "../solver/modal/batch.js";
import type { ApertureSolution, Problem, Solution } from "../solver/problem.js";
import type { Load } from "./timings.js";

export interface Piece<Result> extends Load {
  /** Does the items from `first` up to `end`. */
  run(executor: Executor, first: number, end: number, control: Control): Promise<Result>;
  join(parts: Result[]): Result;
}

/** Enough full solves to keep every core busy. */
const LEAST_FULL_SOLVES = 16;

export function joinSolutions(parts: Solution[]): Solution {
  const all = (key: "gamma" | "error" | "matrix" | "coupling" | "rowError") =>
    concatenated(parts.map((part) => part[key] as Float64Array));
  const [{ error, level, matrix, coupling }] = parts;
  return {
    gamma: all("gamma"),
    ...(error && { error: all("error") }),
    ...(level && { level: Uint8Array.from(parts.flatMap((part) => [...(part.level as Uint8Array)])) }),
    ...(matrix && { matrix: all("matrix") }),
    ...(coupling && { coupling: all("coupling"), rowError: all("rowError") }),
  };
}

const methodOf = ({ shape, method, matrixModes = [], array }: Problem) =>
  [
    shape.kind,
    method.kind === "modal" ? method.modes.length : Object.values(method),
    matrixModes.length,
    array?.positions.length,
  ].join(" ");

export const solving = (problem: Problem, points: PointBatch): Piece<Solution> => ({
  kind: `solve ${methodOf(problem)}`,
  count: points.count,
  unit: 1 + points.layerCount,
  least: problem.array ? 1 : problem.method.kind === "modal" ? LEAST_ON_DEVICE : LEAST_FULL_SOLVES,
  run: (executor, first, end, control) => executor.solve(problem, sliceBatch(points, first, end), control),
  join: joinSolutions,
});

/** A piece that is never cut. */
const whole = <Result>(
  kind: string,
  unit: number,
  run: (executor: Executor, control: Control) => Promise<Result>,
): Piece<Result> => ({
  kind,
  count: 1,
  unit,
  least: 1,
  run: (executor, _first, _end, control) => run(executor, control),
  join: ([only]) => only,
});

export const findingField = (problem: Problem, point: Point): Piece<ApertureSolution> =>
  whole(`aperture ${methodOf(problem)}`, 1, (executor, control) => executor.aperture(problem, point, control));

export function assembling({ shape }: Problem, orders: readonly AssemblyOrder[]): Piece<Assembly[]> {
  const section = sectionOf(shape);
  const entries = orders.map(
    ({ level, ports, scales }) => section.edgeBasis(level, section.symmetryOf(ports[0]), scales.ripple).unknowns ** 2,
  );
  const unit = entries.reduce((a, b) => a + b, 1);
  return whole(`assemble ${shape.kind}`, unit, (executor, control) => executor.assemble(orders, control));
}

export function evaluating(table: LearnedTable, points: PointBatch, least: number): Piece<Float64Array> {
  const products = [...table.sides.map(({ cardinals }) => cardinals), ...table.levels.map(({ weights }) => weights)];
  return {
    kind: `evaluate ${points.layerCount}`,
    count: points.count,
    unit: products.reduce((sum, { length }) => sum + length, 0),
    least,
    run: (executor, first, end, control) => executor.evaluate(table, sliceBatch(points, first, end), control),
    join: concatenated,
  };
}
