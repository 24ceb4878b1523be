/** Combinations that are too large to solve, though each input is within its own limit. */
import type { Mode } from "../physics/modes.js";
import { packPoints, sliceBatch, type Point, type PointBatch } from "../physics/points.js";
import { Waves } from "./array/waves.js";
import { MAX_UNKNOWNS } from "./converged/converged-solver.js";
import { LEVELS } from "./converged/ladder.js";
import { scalesOf } from "./converged/resolution.js";
import type { CrossSection } from "./cross-section.js";
import { outrunsTables, planCode, planOf, reachOf } from "./modal/plan.js";
import type { Problem } from "./problem.js";

const MAX_TABLE_BYTES = 2 ** 30;

function tableBytes(modes: readonly Mode[], section: CrossSection, point: Point): number {
  const bounds = reachOf(modes, section);
  return section.modalBasis(modes).tableBytes(planOf(planCode(packPoints([point]), 0, bounds), bounds).reach);
}

function omitsWave(points: PointBatch, { diameter }: CrossSection): boolean {
  for (let index = 0; index < points.count; index++) {
    if (new Waves(sliceBatch(points, index, index + 1), diameter).omitted.length > 0) return true;
  }
  return false;
}

/** Whether the modal Γ of any point ripples with a surface wave that is too short to follow. It is then the ripple's mean, and an array's coupling lacks the wave. */
export const missesRipple = ({ method, array }: Problem, section: CrossSection, points: PointBatch): boolean =>
  method.kind === "modal" &&
  (array ? omitsWave(points, section) : outrunsTables(points, reachOf(method.modes, section)));

/** Why the problem is too large at this point, if it is. */
export function workExcess(
  { method, incident, matrixModes = [] }: Problem,
  section: CrossSection,
  point: Point,
): string | undefined {
  for (const symmetry of new Set([...incident.map(({ mode }) => mode), ...matrixModes].map(section.symmetryOf))) {
    if (method.kind === "modal") {
      const bytes = tableBytes(
        method.modes.filter((mode) => section.symmetryOf(mode) === symmetry),
        section,
        point,
      );
      if (bytes > MAX_TABLE_BYTES) {
        return `these modes need a table of ${(bytes / 2 ** 30).toFixed(1)} GiB on this guide, and the limit is 1 GiB. Use fewer modes, or lower indices.`;
      }
    } else {
      const { unknowns } = section.edgeBasis(LEVELS[1], symmetry, scalesOf(point).ripple);
      if (unknowns > MAX_UNKNOWNS) {
        return `the aperture is so many wavelengths across that it needs ${unknowns} unknowns, and the limit is ${MAX_UNKNOWNS}. Lower the frequency, or name the modes.`;
      }
    }
  }
  return undefined;
}
