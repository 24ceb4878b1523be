import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import type { Sampling } from "../../../study/results.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";

export interface SweepRequest {
  readonly file: CaseFile;
  readonly sampling: Sampling;
  readonly matrix?: boolean;
}

export function sweepJob({ file, ...options }: SweepRequest, context: JobContext) {
  return runSweep(checkCase(file), context.engine, { ...context, ...options });
}
