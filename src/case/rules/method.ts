/** The choice of method, and the incident wave that it must be able to carry. */
import { abs, type Complex } from "../../math/complex.js";
import { modeName, sameMode, type Mode } from "../../physics/modes.js";
import type { CrossSection } from "../../solver/cross-section.js";
import type { IncidentWave } from "../../solver/problem.js";
import type { Case, CaseFile } from "../case.js";
import { printable } from "../fields.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { WrittenCase } from "../schema.js";
import { formatNumber } from "../units.js";
import { formatCount } from "../wording.js";

export const DEFAULT_TOLERANCE = 1e-3;

function checkMode(section: CrossSection, mode: Mode, field: string): void {
  const fault = section.modeFault(mode);
  if (fault) throw new InputError(fault, { field });
}

/** That the guide has every mode that the case names. */
export function checkModes({ modes, incident = [] }: WrittenCase, section: CrossSection, file: CaseFile): void {
  if (Array.isArray(modes)) modes.forEach((mode, index) => checkMode(section, mode, `modes.${index}`));
  const names = Object.keys(file.incident ?? {});
  incident.forEach(({ mode }, index) => checkMode(section, mode, `incident.${printable(names[index])}`));
}

function modesWithin(
  { maxM, maxN }: { maxM: number; maxN: number },
  section: CrossSection,
  classes?: readonly number[],
): Mode[] {
  const modes = section.modesUpTo(maxM, maxN, classes);
  if (modes.length > LIMITS.modes)
    throw new InputError(
      `this makes ${formatCount(modes.length)} modes, and the limit is ${LIMITS.modes}. ` +
        "Lower maxM or maxN, or leave modes out for the converged method.",
      { field: "modes" },
    );
  for (const mode of modes) checkMode(section, mode, "modes");
  return modes;
}

export function methodOf(
  { modes, tolerance, array }: WrittenCase,
  section: CrossSection,
  incident: IncidentWave[],
): Case["method"] {
  if (!modes) return { kind: "converged", tolerance: tolerance ?? DEFAULT_TOLERANCE };
  if (tolerance !== undefined)
    throw new InputError("it belongs to the converged method, but modes selects the modal one. Remove one of them.", {
      field: "tolerance",
    });
  // A neighbour excites every class.
  const classes = array ? undefined : incident.map(({ mode }) => section.symmetryOf(mode));
  const chosen = Array.isArray(modes) ? modes : modesWithin(modes, section, classes);
  const missing = incident.find(({ mode }) => !chosen.some((other) => sameMode(mode, other)));
  if (!missing) return { kind: "modal", modes: chosen };
  const cure = Array.isArray(modes) ? "Add it" : "Raise maxM or maxN";
  throw new InputError(`the incident mode ${modeName(missing.mode)} is not among them. ${cure}, or change incident.`, {
    field: "modes",
  });
}

/** Γ is relative to the amplitude at `reference`. `cure` says how to make that one that is not 0. */
export function checkAmplitudes(
  amplitudes: readonly Complex[],
  fieldOf: (index: number) => string,
  reference: number,
  cure: string,
): void {
  const [least, greatest] = LIMITS.amplitude;
  amplitudes.map(abs).forEach((size, index) => {
    if (size === 0 ? index !== reference : size >= least && size <= greatest) return;
    const reason =
      size === 0
        ? `Γ is relative to this amplitude, so it cannot be 0. ${cure}`
        : `its size must be from ${formatNumber(least)} to ${formatNumber(greatest)}, or 0. Only ratios matter, so scale them all.`;
    throw new InputError(reason, { field: fieldOf(index) });
  });
}

export function checkIncident({ incident }: Case): void {
  const amplitudes = incident.map(({ amplitude }) => amplitude);
  checkAmplitudes(amplitudes, (at) => `incident.${modeName(incident[at].mode)}`, 0, "Put a driven mode first.");
}

export function checkTolerance({ method }: Case): void {
  if (method.kind !== "converged" || (method.tolerance >= LIMITS.tolerance && method.tolerance < 1)) return;
  throw new InputError(
    `${formatNumber(method.tolerance)} is out of range. It is the wanted error of Γ: under 1, and at least ${formatNumber(LIMITS.tolerance)}.`,
    { field: "tolerance" },
  );
}
