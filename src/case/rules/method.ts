/** The choice of method, and the incident wave that it must be able to carry. */
import { modesUpTo, symmetryClass } from "../../guides/rectangular/modes.js";
import { abs } from "../../math/complex.js";
import { modeName, sameMode, type Mode } from "../../physics/modes.js";
import type { IncidentWave } from "../../solver/problem.js";
import type { Case } from "../case.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { WrittenCase } from "../schema.js";
import { formatNumber } from "../units.js";
import { formatCount } from "../wording.js";

export const DEFAULT_TOLERANCE = 1e-3;

/** As many as `modesUpTo` gives for one class, without making them. */
function countModes(maxM: number, maxN: number, symmetry: number): number {
  const [oddM, oddN] = [symmetry % 2, symmetry >> 1];
  const [columns, rows] = [Math.floor((maxM - oddM) / 2) + 1, Math.floor((maxN - oddN) / 2) + 1];
  const te = columns * rows - Number(symmetry === 0);
  const tm = (columns - 1 + oddM) * (rows - 1 + oddN);
  return te + tm;
}

function modesWithin({ maxM, maxN }: { maxM: number; maxN: number }, incident: IncidentWave[]): Mode[] {
  const classes = [...new Set(incident.map(({ mode }) => symmetryClass(mode)))];
  const count = classes.reduce((sum, symmetry) => sum + countModes(maxM, maxN, symmetry), 0);
  if (count <= LIMITS.modes) return modesUpTo(maxM, maxN, classes);
  throw new InputError(
    `this makes ${formatCount(count)} modes, and the limit is ${LIMITS.modes}. ` +
      "Lower maxM or maxN, or leave modes out for the converged method.",
    { field: "modes" },
  );
}

export function methodOf({ modes, tolerance }: WrittenCase, incident: IncidentWave[]): Case["method"] {
  if (!modes) return { kind: "converged", tolerance: tolerance ?? DEFAULT_TOLERANCE };
  if (tolerance !== undefined)
    throw new InputError("it belongs to the converged method, but modes selects the modal one. Remove one of them.", {
      field: "tolerance",
    });
  const chosen = Array.isArray(modes) ? modes : modesWithin(modes, incident);
  const missing = incident.find(({ mode }) => !chosen.some((other) => sameMode(mode, other)));
  if (!missing) return { kind: "modal", modes: chosen };
  const cure = Array.isArray(modes) ? "Add it" : "Raise maxM or maxN";
  throw new InputError(`the incident mode ${modeName(missing.mode)} is not among them. ${cure}, or change incident.`, {
    field: "modes",
  });
}

export function checkIncident({ incident }: Case): void {
  const [least, greatest] = LIMITS.amplitude;
  incident.forEach(({ mode, amplitude }, index) => {
    const field = `incident.${modeName(mode)}`;
    const size = abs(amplitude);
    if (size === 0 && index === 0)
      throw new InputError("Γ is relative to the first amplitude, so it cannot be 0. Put a driven mode first.", {
        field,
      });
    if (size !== 0 && !(size >= least && size <= greatest)) {
      const range = `${formatNumber(least)} to ${formatNumber(greatest)}`;
      throw new InputError(`its size must be from ${range}. Only ratios matter, so scale them all.`, { field });
    }
  });
}

export function checkTolerance({ method }: Case): void {
  if (method.kind !== "converged" || (method.tolerance >= LIMITS.tolerance && method.tolerance < 1)) return;
  throw new InputError(
    `${formatNumber(method.tolerance)} is out of range. It is the wanted error of Γ: under 1, and at least ${formatNumber(LIMITS.tolerance)}.`,
    { field: "tolerance" },
  );
}
