/** Arrays that cannot be solved at a point, though each input is within its own limit. */
import { packPoints, type Point } from "../../physics/points.js";
import type { CrossSection } from "../cross-section.js";
import type { ArrayProblem } from "../problem.js";
import { spacingsOf } from "./offsets.js";
import { finenessOn, planOf, MODAL_FINENESS, MOST_NODES, MOST_UNKNOWNS } from "./plan.js";
import { Waves } from "./waves.js";

/** The mutual kernels' tables grow as the square of the radians across the array. */
const MOST_WAVELENGTHS = 200;

/** Why the array is too large at this point, if it is. */
export function arrayExcess(
  { method, incident, array }: ArrayProblem,
  section: CrossSection,
  point: Point,
): string | undefined {
  const { neighbours, symmetryOf, diameter } = section;
  const spacings = spacingsOf(array.positions, neighbours);
  const waves = new Waves(packPoints([point]), diameter);
  const { grid, green } = method.kind === "modal" ? MODAL_FINENESS : finenessOn(1);
  const phases = spacings.map(({ offset, gap }) => waves.reach(gap, green) * Math.hypot(...offset));
  const wavelengths = phases.reduce((most, phase) => Math.max(most, phase), 0) / (2 * Math.PI);
  if (wavelengths > MOST_WAVELENGTHS)
    return `it is ${Math.ceil(wavelengths)} wavelengths across, and the limit is ${MOST_WAVELENGTHS}. Check the units, or bring the apertures closer.`;

  const modes = method.kind === "modal" ? method.modes : incident.map(({ mode }) => mode);
  const { nodes } = planOf(section, spacings, waves, grid, modes.map(symmetryOf), method.kind === "modal");
  if (nodes > MOST_NODES)
    return `its nearest apertures need ${nodes} points each to resolve one another, and the limit is ${MOST_NODES}. Thicken the wall between them, or lower the frequency.`;
  const unknowns = array.positions.length * modes.flatMap((mode) => neighbours.turns(symmetryOf(mode))).length;
  if (method.kind === "modal" && unknowns > MOST_UNKNOWNS)
    return `its apertures have ${unknowns} modes in all, and the limit is ${MOST_UNKNOWNS}. Use fewer modes, or the converged method.`;
  return undefined;
}
