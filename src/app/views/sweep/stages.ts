import type { Case, CaseFile } from "../../../case/case.js";
import { extent } from "../../../case/range.js";
import type { Sampling } from "../../../study/results.js";
import type { SweepRequest } from "./jobs.js";

const COARSE_POINTS = 101;
const COARSE_TOLERANCE = 0.03;
/** An interpolated modal sweep of up to this many points is as quick as its preview would be. */
const QUICK_POINTS = 20_001;

/** The sweep of a case, after a rough one where that comes sooner. */
export function stagesOf(file: CaseFile, c: Case, sampling: Sampling): SweepRequest[] {
  const fine = { file, sampling };
  const count = c.frequency.length;
  const loosen = c.method.kind === "converged" && c.method.tolerance < COARSE_TOLERANCE;
  if (!loosen && count <= (sampling === "auto" ? QUICK_POINTS : COARSE_POINTS)) return [fine];

  const [from, to] = extent(c.frequency);
  const coarse = {
    ...(loosen && { tolerance: COARSE_TOLERANCE }),
    ...(count > COARSE_POINTS && { ka: undefined, frequency: { from, to, points: COARSE_POINTS } }),
  };
  return [{ file, sampling: "auto", coarse }, fine];
}
