/** What it costs to truncate the modes: the modal method beside the converged one, at one frequency. */
import { withoutArray } from "../case/array.js";
import type { Case } from "../case/case.js";
import { convert } from "../case/convention.js";
import { crossSectionOf } from "../case/guide.js";
import { pointOf } from "../case/points.js";
import { centreFrequency, problemOf, withFrequencies } from "../case/problem.js";
import type { Engine } from "../engine/engine.js";
import { complexAt, distance, type Complex } from "../math/complex.js";
import { modeName, sameMode, type Mode } from "../physics/modes.js";
import { packPoints } from "../physics/points.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import type { CrossSection } from "../solver/cross-section.js";
import { workExcess } from "../solver/limits.js";
import type { Problem } from "../solver/problem.js";
import type { ConvergenceResult } from "./field-results.js";
import { runSweep } from "./sweep.js";

/** Of the converged value: a tenth of the default, so that its error is small beside those of the truncations. */
const TOLERANCE = 1e-4;
/** Just past the largest set that a cross-section offers, of 128 modes. */
const MOST_MODES = 130;
/** The modes whose effects are shown one by one. Each costs a table. */
const EFFECTS = 12;
/** The share of the time that the converged value takes, roughly. */
const CONVERGED_SHARE = 0.3;

/** Of an array, it studies one aperture alone. */
export async function runConvergence(
  c: Case,
  engine: Engine,
  options: Control & { frequency?: number } = {},
): Promise<ConvergenceResult> {
  const frequency = options.frequency ?? centreFrequency(c);
  const tolerance = Math.min(TOLERANCE, c.method.kind === "converged" ? c.method.tolerance : Infinity);
  const exact = withFrequencies({ ...withoutArray(c), method: { kind: "converged", tolerance } }, [frequency]);
  const sweep = await runSweep(exact, engine, { ...within(options, 0, CONVERGED_SHARE), sampling: "every" });
  const converged = { gamma: complexAt(sweep.gamma, 0), error: sweep.error![0] };

  const base = problemOf(exact);
  const point = pointOf(c, frequency);
  const modal = (modes: readonly Mode[]): Problem => ({ ...base, method: { kind: "modal", modes } });
  const incident = c.incident.map(({ mode }) => mode);
  const section = crossSectionOf(c);
  const added = higherModes(incident, section);
  const sets = growingSets(incident, added).filter(
    (modes, at) => at === 0 || !workExcess(modal(modes), section, point),
  );
  const higher = lowestOf(added, section);

  const trials = [...sets, ...higher.map((mode) => [...incident, mode])];
  const gammas: Complex[] = [];
  for (const modes of trials) {
    await checkpoint(options);
    const { gamma } = await engine.solve(modal(modes), packPoints([point]), { signal: options.signal });
    gammas.push(convert(complexAt(gamma, 0), c.convention));
    options.onProgress?.(CONVERGED_SHARE + ((1 - CONVERGED_SHARE) * gammas.length) / trials.length);
  }
  return {
    backend: engine.device.backend,
    frequency,
    converged,
    truncations: gammas
      .slice(0, sets.length)
      .map((gamma, at) => ({ modes: sets[at].length, gamma, error: distance(gamma, converged.gamma) })),
    effects: gammas
      .slice(sets.length)
      .map((gamma, at) => ({ mode: modeName(higher[at]), change: distance(gamma, gammas[0]) }))
      .sort((a, b) => b.change - a.change),
    warnings: sweep.warnings,
  };
}

/** The cross-section's growing sets, without the incident modes. Only the first incident mode's class moves Γ. */
function higherModes(incident: readonly Mode[], section: CrossSection): Mode[][] {
  const sets = section.truncations(section.symmetryOf(incident[0]));
  return sets.map((modes) => modes.filter((mode) => !incident.some((other) => sameMode(mode, other))));
}

/** The incident modes alone, and then with ever more. */
function growingSets(incident: readonly Mode[], higher: readonly Mode[][]): Mode[][] {
  return [[], ...higher]
    .filter((added, at, all) => added.length <= MOST_MODES && (at === 0 || added.length > all[at - 1].length))
    .map((added) => [...incident, ...added]);
}

/** The EFFECTS modes of lowest cutoff, and any that tie with the last. Sets grow by index, so a larger one is sorted. */
function lowestOf(higher: readonly Mode[][], { cutoff }: CrossSection): Mode[] {
  const enough = higher.find((modes) => modes.length > 1.5 * EFFECTS) ?? higher[higher.length - 1];
  const modes = enough.toSorted((a, b) => cutoff(a) - cutoff(b));
  return modes.filter((mode, at) => at < EFFECTS || cutoff(mode) === cutoff(modes[EFFECTS - 1]));
}
