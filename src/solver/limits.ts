/** Combinations that are too large to solve, though each input is within its own limit. */
import { symmetryClass, type Mode } from "../physics/modes.js";
import { packPoints, type Point, type PointBatch } from "../physics/points.js";
import { MOMENTS } from "./backend.js";
import { MAX_UNKNOWNS } from "./converged/converged-solver.js";
import { LEVELS } from "./converged/ladder.js";
import { basisOf, scalesOf, unknownCount } from "./converged/resolution.js";
import { nodeCount } from "./modal/fine-table.js";
import { outrunsTables, planCode, planOf, reachOf } from "./modal/plan.js";
import { termsOf } from "./modal/terms.js";
import type { Problem } from "./problem.js";

const MAX_TABLE_BYTES = 2 ** 30;
const COMPLEX_BYTES = 16;

function tableBytes(modes: readonly Mode[], height: number, point: Point): number {
  const { x, y } = termsOf(modes, height);
  const bounds = reachOf(modes, height);
  const { reach } = planOf(planCode(packPoints([point]), 0, bounds), bounds);
  return COMPLEX_BYTES * MOMENTS * x.terms.length * y.terms.length * nodeCount(height, reach);
}

/** Whether the modal Γ of any point ripples with a surface wave that is too short to follow. It is then the ripple's mean. */
export const missesRipple = ({ height, method }: Problem, points: PointBatch): boolean =>
  method.kind === "modal" && outrunsTables(points, reachOf(method.modes, height));

/** Why the problem is too large at this point, if it is. */
export function workExcess({ height, method, incident, matrixModes = [] }: Problem, point: Point): string | undefined {
  for (const symmetry of new Set([...incident.map(({ mode }) => mode), ...matrixModes].map(symmetryClass))) {
    if (method.kind === "modal") {
      const bytes = tableBytes(
        method.modes.filter((mode) => symmetryClass(mode) === symmetry),
        height,
        point,
      );
      if (bytes > MAX_TABLE_BYTES) {
        return `these modes need a table of ${(bytes / 2 ** 30).toFixed(1)} GiB on this guide, and the limit is 1 GiB. Use fewer modes, or lower indices.`;
      }
    } else {
      const unknowns = unknownCount(basisOf(LEVELS[1], symmetry, height, scalesOf(point)));
      if (unknowns > MAX_UNKNOWNS) {
        return `the aperture is so many wavelengths across that it needs ${unknowns} unknowns, and the limit is ${MAX_UNKNOWNS}. Lower the frequency, or name the modes.`;
      }
    }
  }
  return undefined;
}
