import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { runOptimize } from "../../../study/design/optimize.js";
import type { BestSoFar, DesignSettings, Optimum } from "../../../study/design/types.js";
import type { JobContext } from "../../worker/protocol.js";

export interface DesignRequest {
  readonly file: CaseFile;
  readonly settings: DesignSettings;
}

export type ShownDesign = Optimum | BestSoFar;

export function designJob({ file, settings }: DesignRequest, context: JobContext<ShownDesign>): Promise<ShownDesign> {
  const { engine, signal, onProgress, preview } = context;
  return runOptimize(checkCase(file), engine, { ...settings, signal, onProgress, onBest: preview });
}
