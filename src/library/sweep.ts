import type { CaseFile } from "../case/case.js";
import { checkCase } from "../case/check.js";
import { unpack } from "../math/complex.js";
import { aperturesOf, type PackedSweep } from "../study/results.js";
import { runSweep } from "../study/sweep.js";
import { withEngine } from "./engines.js";
import { flagOption, optionsWith, samplingOption } from "./options.js";
import { rowsOf } from "./rows.js";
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
  const packed = await sweepPacked(file, options);
  const { frequency, ka, gamma, admittance, error, modes, matrix, coupling, active, ...rest } = packed;
  const apertures = aperturesOf(packed);
  return {
    ...rest,
    frequency: Array.from(frequency),
    ka: Array.from(ka),
    gamma: unpack(gamma),
    admittance: unpack(admittance),
    ...(error && { error: Array.from(error) }),
    ...(modes && matrix && { modes, matrix: rowsOf(rowsOf(unpack(matrix), modes.length), modes.length) }),
    ...(coupling && { coupling: rowsOf(rowsOf(unpack(coupling), apertures), apertures) }),
    ...(active && { active: rowsOf(unpack(active), apertures) }),
  };
}
