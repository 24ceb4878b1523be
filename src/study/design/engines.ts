/** The engine, as a design uses it. */
import { altered } from "../../engine/altered.js";
import type { Engine } from "../../engine/engine.js";
import { rimResonates } from "../../physics/medium.js";
import { gatherPoints, pointSize, SLOT } from "../../physics/points.js";
import { indices } from "../../math/statistics.js";
import { emptySolution, scatter, type Problem } from "../../solver/problem.js";
import type { Effort } from "../results.js";

/** Adds its work to `effort`. Only solves by the given kind of method count as full. */
export function counting(
  engine: Engine,
  kind: Problem["method"]["kind"],
  effort: { -readonly [Key in keyof Effort]: number },
): Engine {
  function count({ method }: Problem, solves: number, fullSolves = solves) {
    effort.solves += solves;
    if (method.kind === kind) effort.fullSolves += fullSolves;
  }
  return altered(engine, {
    async solve(problem, points, control) {
      const solution = await engine.solve(problem, points, control);
      count(problem, points.count, solution.fullSolves);
      return solution;
    },
    aperture: (problem, ...rest) => (count(problem, 1), engine.aperture(problem, ...rest)),
  });
}

/** Solves points on a nearly lossless capacitive flange apart: with them, a whole batch would be solved in full. */
export const sorting = (engine: Engine): Engine =>
  altered(engine, {
    async solve(problem, points, control) {
      const resonates = (index: number) => {
        const at = index * pointSize(points.layerCount) + SLOT.flange;
        return rimResonates([points.data[at], points.data[at + 1]]);
      };
      const parts = [false, true].map((wanted) => indices(points.count).filter((index) => resonates(index) === wanted));
      if (problem.method.kind === "modal" || parts.some(({ length }) => length === 0))
        return engine.solve(problem, points, control);
      const solution = emptySolution(problem, points.count);
      for (const part of parts)
        scatter(await engine.solve(problem, gatherPoints(points, part), control), solution, part);
      return solution;
    },
  });
