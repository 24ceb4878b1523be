/** Where the incident power goes. */
import type { Case } from "../case/case.js";
import { crossSectionOf } from "../case/guide.js";
import { abs2, add, conj, div, mul, sub, type Complex } from "../math/complex.js";
import { fillingWavenumber, modeImpedance } from "../physics/modes.js";
import type { Point } from "../physics/points.js";
import type { Source } from "../physics/radiation-spectrum.js";
import { isLossless, type OpenPoint } from "../physics/radiation-stack.js";
import { surfaceWavePower } from "../physics/radiation.js";
import type { ApertureSolution, GuideWaves } from "../solver/problem.js";
import { incidentAmplitude } from "./aperture-field.js";
import type { PatternResult } from "./field-results.js";

/** The shares may miss 1 by this much, or by what the tolerance allows, before the user is told. */
const IMBALANCE = 1e-4;

export interface PowerBudget extends Pick<PatternResult, "power" | "otherGuides"> {
  readonly warnings: string[];
}

interface GuidePower {
  readonly sent: number;
  readonly returned: number;
}

/**
 * The power of a mode's power waves (E ± z H, with z conjugated in the returning one), over 4 Re z.
 * For a real z they are |α|²/z and |β|²/z. In a lossy filling only these still differ by the net power.
 */
function powerWaves(alpha: Complex, beta: Complex, z: Complex): GuidePower {
  const returning = sub(add(alpha, beta), mul(div(conj(z), z), sub(alpha, beta)));
  return { sent: abs2(alpha) / z[0], returned: abs2(returning) / (4 * z[0]) };
}

/** Every propagating mode that a lone aperture's incident waves can excite. */
function loneWaves(c: Case, { k, filling }: Point, solution: ApertureSolution): GuideWaves[] {
  const section = crossSectionOf(c);
  const classes = c.incident.map(({ mode }) => section.symmetryOf(mode));
  // Right at its cutoff a mode carries nothing, and its impedance is 0 or infinite.
  return section.modesBelow(fillingWavenumber(k, filling) * (1 - 1e-14), classes).map((mode) => ({
    mode,
    turned: false,
    incident: [incidentAmplitude(c, mode)],
    outgoing: [solution.reflected(mode)],
  }));
}

/** For each guide, over all its modes. */
function guidePowers(c: Case, point: Point, solution: ApertureSolution): GuidePower[] {
  const section = crossSectionOf(c);
  const guides = Array.from({ length: c.array?.positions.length ?? 1 }, () => ({ sent: 0, returned: 0 }));
  for (const { mode, incident, outgoing } of solution.waves ?? loneWaves(c, point, solution)) {
    const z = modeImpedance(mode, section.cutoff(mode), point.k, point.filling);
    guides.forEach((guide, at) => {
      const { sent, returned } = powerWaves(incident[at], outgoing[at], z);
      guide.sent += sent;
      guide.returned += returned;
    });
  }
  return guides;
}

/**
 * With no layers the surface wave comes from its residue and nothing is made to fit, so a lossless case is a check.
 * Otherwise the remainder is guided if nothing is lossy, and absorbed if anything is: a lossy guide ends its waves too.
 * Without `far` nothing is radiated: a conductor or a lossy medium lies behind the layers.
 */
export function powerBudget(
  c: Case,
  point: Point,
  solution: ApertureSolution,
  far?: { readonly point: OpenPoint; readonly source: Source; readonly power: number },
): PowerBudget {
  const { filling, flange, layers, medium } = point;
  const guides = guidePowers(c, point, solution);
  const incident = guides.reduce((sum, { sent }) => sum + sent, 0);
  const shareOf = (some: GuidePower[]) => some.reduce((sum, { returned }) => sum + returned, 0) / incident;
  const reflected = shareOf(guides);
  const others = c.array && { otherGuides: shareOf(guides.toSpliced(c.array.excitation.element, 1)) };
  const radiated = (far?.power ?? 0) / incident;
  const residue =
    far && layers.length === 0 && flange[0] === 0 ? surfaceWavePower(far.source, far.point) / incident : 0;

  const remainder = Math.max(0, 1 - reflected - radiated - residue);
  const lossy =
    flange[0] > 0 || ![filling, ...layers, medium].every((part) => part === "conductor" || isLossless(part));
  const surfaceWave = !lossy && layers.length > 0 ? remainder : residue;
  const absorbed = lossy ? remainder : 0;

  const total = reflected + radiated + surfaceWave + absorbed;
  const allowed = Math.max(IMBALANCE, c.method.kind === "converged" ? 2 * c.method.tolerance : 0);
  const warning = `The power shares add to ${total.toFixed(4)}, not 1, so trust them no further than that.`;
  const warnings = Math.abs(total - 1) > allowed ? [warning] : [];
  return { power: { reflected, radiated, surfaceWave, absorbed }, ...others, warnings };
}
