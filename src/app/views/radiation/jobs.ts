import type { CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import { within } from "../../../solver/control.js";
import { solveField } from "../../../study/aperture-field.js";
import { runAperture } from "../../../study/aperture.js";
import { noFarField, runPattern } from "../../../study/pattern.js";
import type { AperturePicture, PatternResult } from "../../../study/field-results.js";
import type { JobContext } from "../../worker/protocol.js";
import { altered } from "../../../engine/altered.js";

export interface Radiation {
  readonly aperture: AperturePicture;
  /** The converged method's estimate for Γ. */
  readonly error?: number;
  readonly pattern?: PatternResult;
  /** Why there is no pattern. */
  readonly noFarField?: string;
}

/** For a case at one frequency. */
export async function radiationJob({ file }: { file: CaseFile }, context: JobContext): Promise<Radiation> {
  const c = checkCase(file);
  const { solution } = await solveField(c, c.frequency[0], context.engine, within(context, 0, 0.4));
  // Both studies start from this one solve.
  const solved = altered(context.engine, { aperture: async () => solution });
  const aperture = await runAperture(c, solved, within(context, 0.4, 0.6));
  const reason = noFarField(c);
  const pattern = reason ? undefined : await runPattern(c, solved, within(context, 0.6, 1));
  return { aperture, error: solution.error, pattern, noFarField: reason };
}
