import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { complexAt, distance } from "../../../math/complex.js";
import { within } from "../../../solver/control.js";
import { runConvergence } from "../../../study/convergence.js";
import type { ConvergenceResult } from "../../../study/field-results.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";

export type Truncation = ConvergenceResult["truncations"][number];

export interface Convergence extends ConvergenceResult {
  /** The modes that the case names, if it does. */
  readonly own?: Truncation;
}

/** For a case at one frequency. */
export async function convergenceJob({ file }: { file: CaseFile }, context: JobContext): Promise<Convergence> {
  const c = checkCase(file);
  if (c.method.kind === "converged") return runConvergence(c, context.engine, context);
  const result = await runConvergence(c, context.engine, within(context, 0, 0.9));
  const sweep = await runSweep(c, context.engine, { ...within(context, 0.9, 1), sampling: "every" });
  const gamma = complexAt(sweep.gamma, 0);
  return { ...result, own: { modes: c.method.modes.length, gamma, error: distance(gamma, result.converged.gamma) } };
}
