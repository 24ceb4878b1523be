/** The same case by other methods, to lay over its own curve. */
import type { Case, CaseFile } from "../../../case/case.js";
import { crossSectionOf } from "../../../case/guide.js";
import { modeName, sameMode, type Mode } from "../../../physics/modes.js";
import type { TraceStyle } from "../../charts/series.js";
import { counted } from "../../format.js";

export const OVERLAY_IDS = ["converged", "one", "four", "more", "many"] as const;
export type OverlayId = (typeof OVERLAY_IDS)[number];

export interface Overlay extends TraceStyle {
  readonly id: OverlayId;
  readonly file: CaseFile;
}

const incidentModes = (c: Case) => c.incident.map(({ mode }) => mode);

function withIncident(c: Case, modes: readonly Mode[]): Mode[] {
  const incident = incidentModes(c);
  return [...incident, ...modes.filter((mode) => !incident.some((other) => sameMode(mode, other)))];
}

/** The cross-section's first set of at least `count` modes, or its last. Only the first incident mode's class bears on Γ. */
function truncation(c: Case, count: number): Mode[] {
  const { truncations, symmetryOf } = crossSectionOf(c);
  const sets = truncations(symmetryOf(c.incident[0].mode));
  return sets.find((modes) => modes.length >= count) ?? sets[sets.length - 1];
}

/** The incident modes with four low ones of their class, which for TE10 are the paper's. */
export function fourModes(c: Case): Mode[] {
  const { cutoff } = crossSectionOf(c);
  const rising = truncation(c, 4).toSorted((a, b) => cutoff(a) - cutoff(b));
  return withIncident(c, rising.slice(0, 4));
}

export function overlaysOf(file: CaseFile, c: Case): Overlay[] {
  const modal = (id: OverlayId, colour: string, modes: Mode[]): Overlay => ({
    id,
    label: counted(modes.length, "mode"),
    colour,
    stroke: "dashed",
    file: { ...file, tolerance: undefined, modes: modes.map(modeName) },
  });
  const converged: Overlay = {
    id: "converged",
    label: "Converged",
    colour: "trace-6",
    file: { ...file, modes: undefined },
  };
  return [
    ...(c.method.kind === "modal" ? [converged] : []),
    modal("one", "trace-1", incidentModes(c)),
    modal("four", "trace-2", fourModes(c)),
    modal("more", "trace-3", withIncident(c, truncation(c, 12))),
    modal("many", "trace-5", withIncident(c, truncation(c, 110))),
  ];
}
