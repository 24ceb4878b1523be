import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { measuredBy } from "../../../study/design/array-measures.js";
import { runOptimize } from "../../../study/design/optimize.js";
import { planDesign } from "../../../study/design/plan.js";
import type { BestSoFar, Curve, DesignSettings, Optimum } from "../../../study/design/types.js";
import { runSweep } from "../../../study/sweep.js";
import type { JobContext } from "../../worker/protocol.js";

export interface DesignRequest {
  readonly file: CaseFile;
  readonly settings: DesignSettings;
}

export type ShownDesign = Optimum | BestSoFar;

/** The case as it stands, by the measure of the design's aim. */
export async function asGivenJob({ file, settings }: DesignRequest, context: JobContext): Promise<Curve> {
  const c = checkCase(file);
  const { measure } = planDesign(c, settings);
  const sweep = await runSweep(c, context.engine, context);
  const { frequency, gamma } = measure ? measuredBy(measure, c, sweep) : sweep;
  return { frequency, gamma };
}

export function designJob({ file, settings }: DesignRequest, context: JobContext<ShownDesign>): Promise<ShownDesign> {
  const { engine, signal, onProgress, preview } = context;
  return runOptimize(checkCase(file), engine, { ...settings, signal, onProgress, onBest: preview });
}
