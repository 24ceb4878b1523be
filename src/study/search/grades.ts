/** The methods that a search uses, from cheap to exact. */
import type { Case } from "../../case/case.js";
import { crossSectionOf, isLine, propagatingModes } from "../../case/guide.js";
import { extent } from "../../case/range.js";
import { ROUGH_TOLERANCE } from "../../solver/allowance.js";

type Method = Case["method"];

/**
 * `screening` costs microseconds a point wherever it is asked, but is blind to the flange; `rough` follows the flange
 * well enough to search it; `exact` is the case's own method; `converged` is that, unless the case names modes.
 */
export type Grade = "screening" | "rough" | "exact" | "converged";

/** Where the flange is a good conductor the modal method is this far from the true Γ, or less. */
export const MODAL_ERROR = 0.03;

/** The modes whose indices are up to `spare` past those that propagate or are incident: for TE10, 6 at 2 and 15 at 4. */
function searchModes(c: Case, spare: number) {
  const { symmetryOf, modesUpTo } = crossSectionOf(c);
  const classes = [...new Set(c.incident.map(({ mode }) => symmetryOf(mode)))];
  const present = [...c.incident.map(({ mode }) => mode), ...propagatingModes(c, extent(c.frequency)[1])].filter(
    (mode) => classes.includes(symmetryOf(mode)),
  );
  const [maxM, maxN] = (["m", "n"] as const).map((index) => Math.max(...present.map((mode) => mode[index])) + spare);
  return modesUpTo(maxM, maxN, classes);
}

/** The case's own modes, if it names few. A half-space has no resonance to place, and needs fewer than layers do. */
export function fewModes(c: Case, layered = c.layers.length > 0): Method {
  const { method } = c;
  if (method.kind === "modal" && method.modes.length <= 2 * searchModes(c, 4).length) return method;
  return { kind: "modal", modes: searchModes(c, layered ? 4 : 2) };
}

export function methodsOf(c: Case): Record<Grade, Method> {
  const own = c.method;
  if (own.kind === "modal")
    return { screening: fewModes(c), rough: own, exact: own, converged: { kind: "converged", tolerance: 1e-3 } };
  const rough = { ...own, tolerance: Math.max(own.tolerance, ROUGH_TOLERANCE) };
  // A probe's band spans decades, each with modal tables of its own, while one learned basis serves any half-space.
  const screening = isLine(c) && c.layers.length === 0 ? { ...own } : fewModes(c);
  return { screening, rough, exact: own, converged: own };
}
