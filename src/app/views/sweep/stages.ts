/** A rough sweep that comes at once, before the one that was asked for. */
import type { Case, CaseFile } from "../../../case/case.js";
import { withFrequencies } from "../../../case/problem.js";
import { evenlySpaced, extent } from "../../../case/range.js";
import type { Sampling } from "../../../study/results.js";
import type { SweepRequest } from "./jobs.js";

const COARSE_POINTS = 101;
const COARSE_TOLERANCE = 0.01;
/** An interpolated modal sweep of up to this many points is as quick as its preview would be. */
const QUICK_POINTS = 20_001;

export function stagesOf(file: CaseFile, c: Case, sampling: Sampling): SweepRequest[] {
  const fine = { file, sampling };
  const quick = c.method.kind === "modal" && c.frequency.length <= (sampling === "auto" ? QUICK_POINTS : COARSE_POINTS);
  return quick ? [fine] : [{ file, sampling: "auto", coarse: true }, fine];
}

/** The case at few points. */
export function coarsened(c: Case): Case {
  const few =
    c.frequency.length > COARSE_POINTS ? withFrequencies(c, evenlySpaced(...extent(c.frequency), COARSE_POINTS)) : c;
  return c.method.kind === "modal" ? few : { ...few, method: { kind: "converged", tolerance: COARSE_TOLERANCE } };
}
