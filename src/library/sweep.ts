import type { CaseFile } from "../case/case.js";
import { checkCase } from "../case/check.js";
import { listed } from "../io/lists.js";
import type { PackedSweep } from "../study/results.js";
import { runSweep } from "../study/sweep.js";
import { withEngine } from "./engines.js";
import { flagOption, optionsWith, samplingOption } from "./options.js";
import type { SweepOptions, SweepResult } from "./types.js";

const readOptions = optionsWith({ sampling: samplingOption, matrix: flagOption });

/** As `sweep`, with each array a Float64Array and complex values interleaved: for very many points. */
export async function sweepPacked(file: CaseFile, options: SweepOptions = {}): Promise<PackedSweep> {
  const checked = readOptions(options);
  const c = checkCase(file);
  return withEngine(checked, (engine) => runSweep(c, engine, checked));
}

/** Γ and the input admittance at each of the case's frequencies. */
export async function sweep(file: CaseFile, options?: SweepOptions): Promise<SweepResult> {
  return listed(await sweepPacked(file, options));
}
