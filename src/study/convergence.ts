/** What it costs to truncate the modes: the modal method beside the converged one, at one frequency. */
import type { Case } from "../case/case.js";
import { convert } from "../case/convention.js";
import { crossSectionOf } from "../case/guide.js";
import { centreFrequency, pointOf, problemOf, withFrequencies } from "../case/problem.js";
import type { Engine } from "../engine/engine.js";
import { cutoffWavenumber, modesUpTo, symmetryClass } from "../guides/rectangular/modes.js";
import { complexAt, distance, type Complex } from "../math/complex.js";
import { modeName, sameMode, type Mode } from "../physics/modes.js";
import { packPoints } from "../physics/points.js";
import { checkpoint, within, type Control } from "../solver/control.js";
import { workExcess } from "../solver/limits.js";
import type { Problem } from "../solver/problem.js";
import type { ConvergenceResult } from "./field-results.js";
import { runSweep } from "./sweep.js";

const TOLERANCE = 1e-4;
/** The highest m and n of each growing set. In the class of TE10 they give 6, 15, 28, 45, 66, 91 and 120 modes. */
const HIGHEST_INDICES = [3, 5, 7, 9, 11, 13, 15];
const MOST_MODES = 130;
const EFFECTS = 12;
/** The share of the time that the converged value takes, roughly. */
const CONVERGED_SHARE = 0.3;

export async function runConvergence(
  c: Case,
  engine: Engine,
  options: Control & { frequency?: number } = {},
): Promise<ConvergenceResult> {
  const frequency = options.frequency ?? centreFrequency(c);
  const tolerance = Math.min(TOLERANCE, c.method.kind === "converged" ? c.method.tolerance : Infinity);
  const exact = withFrequencies({ ...c, method: { kind: "converged", tolerance } }, [frequency]);
  const sweep = await runSweep(exact, engine, { ...within(options, 0, CONVERGED_SHARE), sampling: "every" });
  const converged = { gamma: complexAt(sweep.gamma, 0), error: sweep.error![0] };

  const base = problemOf(exact);
  const point = pointOf(c, frequency);
  const modal = (modes: readonly Mode[]): Problem => ({ ...base, method: { kind: "modal", modes } });
  const incident = c.incident.map(({ mode }) => mode);
  const sets = growingSets(incident).filter(
    (modes, at) => at === 0 || !workExcess(modal(modes), crossSectionOf(c), point),
  );
  const higher = lowHigherModes(incident, base.shape.ratio);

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

/** The modes up to an index, but for the incident ones. Only the first incident mode's class moves Γ. */
function higherModes(incident: readonly Mode[], highest: number): Mode[] {
  return modesUpTo(highest, highest, [symmetryClass(incident[0])]).filter(
    (mode) => !incident.some((other) => sameMode(mode, other)),
  );
}

/** The incident modes alone, then with the nearest neighbours (the paper's four, for TE10), then ever more. */
function growingSets(incident: readonly Mode[]): Mode[][] {
  const [{ m, n }] = incident;
  const nearest = higherModes(incident, 3).filter((mode) => mode.m + mode.n <= (m % 2) + (n % 2) + 2);
  return [[], nearest, ...HIGHEST_INDICES.map((highest) => higherModes(incident, highest))]
    .filter((added, at, all) => added.length <= MOST_MODES && (at === 0 || added.length > all[at - 1].length))
    .map((added) => [...incident, ...added]);
}

/** The lowest by cutoff. A TE and a TM mode that share one stay together. */
function lowHigherModes(incident: readonly Mode[], height: number): Mode[] {
  const cutoff = (mode: Mode) => cutoffWavenumber(mode, height);
  const modes = higherModes(incident, 7).sort((a, b) => cutoff(a) - cutoff(b));
  return modes.filter((mode, at) => at < EFFECTS || cutoff(mode) === cutoff(modes[EFFECTS - 1]));
}
