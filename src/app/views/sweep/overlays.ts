/** The same case by other methods, to lay over its own curve. */
import type { Case, CaseFile } from "../../../case/case.js";
import { crossSectionOf } from "../../../case/guide.js";
import { modesUpTo, symmetryClass, TE10, PAPER_MODES } from "../../../guides/rectangular/modes.js";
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

/** Only the first incident mode's class bears on Γ. */
const upTo = (c: Case, maxM: number, maxN: number) => modesUpTo(maxM, maxN, [symmetryClass(c.incident[0].mode)]);

/** The paper's four, or the lowest four where the incident mode is of another class; and the incident modes. */
export function fourModes(c: Case): Mode[] {
  if (symmetryClass(c.incident[0].mode) === symmetryClass(TE10)) return withIncident(c, PAPER_MODES);
  const cutoff = (mode: Mode) => crossSectionOf(c).cutoff(mode);
  return withIncident(
    c,
    upTo(c, 8, 8)
      .sort((a, b) => cutoff(a) - cutoff(b))
      .slice(0, 4),
  );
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
    modal("more", "trace-3", withIncident(c, upTo(c, 5, 4))),
    modal("many", "trace-5", withIncident(c, upTo(c, 15, 14))),
  ];
}
