/** The models that a fit uses, from cheap to exact. */
import type { Case } from "../../case/case.js";
import { crossSectionOf, isLine, propagatingModes } from "../../case/guide.js";
import { extent } from "../../case/range.js";

type Method = Case["method"];

/**
 * `screening` costs microseconds a point wherever it is asked, but is blind to the flange; `rough` follows the flange
 * well enough to search it; `exact` is the case's own method; `converged` is that, unless the case names modes.
 */
export type Grade = "screening" | "rough" | "exact" | "converged";

/** Where the flange is a good conductor the modal method is this far from the true Γ, or less. */
export const MODAL_ERROR = 0.03;
const ROUGH_TOLERANCE = 0.01;

/** Two more indices on each side than propagate or are incident: 15 modes for TE10. */
function searchModes(c: Case) {
  const { symmetryOf, modesUpTo } = crossSectionOf(c);
  const classes = [...new Set(c.incident.map(({ mode }) => symmetryOf(mode)))];
  const present = [...c.incident.map(({ mode }) => mode), ...propagatingModes(c, extent(c.frequency)[1])].filter(
    (mode) => classes.includes(symmetryOf(mode)),
  );
  const [maxM, maxN] = (["m", "n"] as const).map((index) => Math.max(...present.map((mode) => mode[index])) + 4);
  return modesUpTo(maxM, maxN, classes);
}

/** The case's own modes, if it names few. */
export function fewModes(c: Case): Method {
  const modes = searchModes(c);
  return c.method.kind === "modal" && c.method.modes.length <= 2 * modes.length ? c.method : { kind: "modal", modes };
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
