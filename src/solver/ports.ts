/** The part of a problem that lies in one symmetry class, and how its answer joins the whole. */
import { abs, div, pack, ZERO } from "../math/complex.js";
import { sameMode, type Mode } from "../physics/modes.js";
import type { CrossSection } from "./cross-section.js";
import type { Problem, Solution } from "./problem.js";

export interface Ports {
  readonly section: CrossSection;
  readonly symmetry: number;
  /** The modes between which the class's reflection matrix is wanted. The first incident mode comes first. */
  readonly modes: readonly Mode[];
  /** Each one's incident amplitude over that of the first incident mode. */
  readonly drive: Float64Array;
  /** Γ is a sum over the driven modes, so it multiplies an error of the matrix by up to this: Σ|drive|, or 1. */
  readonly weight: number;
  /** Whether Γ comes from this class. */
  readonly leads: boolean;
  /** Each one's place in the problem's matrix, or −1. */
  readonly places: readonly number[];
}

function portsOf({ incident, matrixModes = [] }: Problem, section: CrossSection, symmetry: number): Ports {
  const driven = incident.filter(({ mode }) => section.symmetryOf(mode) === symmetry);
  const others = matrixModes.filter(
    (mode) => section.symmetryOf(mode) === symmetry && !driven.some((wave) => sameMode(wave.mode, mode)),
  );
  const modes = [...driven.map(({ mode }) => mode), ...others];
  const drives = driven.map(({ amplitude }) => div(amplitude, incident[0].amplitude));
  const leads = symmetry === section.symmetryOf(incident[0].mode);
  return {
    section,
    symmetry,
    modes,
    drive: pack([...drives, ...others.map(() => ZERO)]),
    weight: leads ? drives.reduce((sum, drive) => sum + abs(drive), 0) : 1,
    leads,
    places: modes.map((mode) => matrixModes.findIndex((other) => sameMode(other, mode))),
  };
}

/** The ports of each class among `modes`, that of the first mode first. */
export function portsByClass(problem: Problem, section: CrossSection, modes: readonly Mode[]): Ports[] {
  return [...new Set(modes.map(section.symmetryOf))].map((symmetry) => portsOf(problem, section, symmetry));
}

/** Writes Γ of the first port under the whole incident wave, from the class's matrix. */
export function writeGamma({ drive }: Ports, reflections: Float64Array, target: Float64Array, index: number): void {
  let re = 0;
  let im = 0;
  for (let at = 0; at < drive.length; at += 2) {
    re += reflections[at] * drive[at] - reflections[at + 1] * drive[at + 1];
    im += reflections[at] * drive[at + 1] + reflections[at + 1] * drive[at];
  }
  target[2 * index] = re;
  target[2 * index + 1] = im;
}

/** Enters the class's reflection matrix as its share of the solution's point `index`. */
export function record(
  ports: Ports,
  reflections: Float64Array,
  problem: Problem,
  solution: Solution,
  index: number,
): void {
  if (ports.leads) writeGamma(ports, reflections, solution.gamma, index);
  const { matrix } = solution;
  if (!matrix || !problem.matrixModes) return;
  const order = problem.matrixModes.length;
  const { places } = ports;
  for (let i = 0, from = 0; i < places.length; i++) {
    for (let j = 0; j < places.length; j++, from += 2) {
      if (places[i] < 0 || places[j] < 0) continue;
      const to = 2 * ((index * order + places[i]) * order + places[j]);
      matrix[to] = reflections[from];
      matrix[to + 1] = reflections[from + 1];
    }
  }
}
