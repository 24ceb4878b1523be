import type { Engine } from "../../engine/engine.js";
import { altered } from "../views/engines.js";

/**
 * For previews: solves the converged method on its smallest basis, about ten times as fast. That basis has no estimate
 * of its error, and none is passed on: an interpolation would take the unknown for permission to be as far off.
 */
export function roughEngine(engine: Engine): Engine {
  return altered(engine, {
    async solve(problem, points, control) {
      if (problem.method.kind === "modal") return engine.solve(problem, points, control);
      const method = { ...problem.method, minLevel: 0, maxLevel: 0 };
      return { gamma: (await engine.solve({ ...problem, method }, points, control)).gamma };
    },
  });
}
