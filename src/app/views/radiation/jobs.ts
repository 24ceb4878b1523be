import { dequal } from "dequal";
import { withoutArray } from "../../../case/array.js";
import type { Case, CaseFile } from "../../../case/case.js";
import { checkCase } from "../../../case/check.js";
import type { Engine } from "../../../engine/engine.js";
import { within, type Control } from "../../../solver/control.js";
import type { ApertureSolution } from "../../../solver/problem.js";
import { solveField } from "../../../study/aperture-field.js";
import { runAperture } from "../../../study/aperture.js";
import { noFarField, runPattern } from "../../../study/pattern.js";
import type { AperturePicture, PatternResult } from "../../../study/field-results.js";
import type { JobContext } from "../../worker/protocol.js";

export interface Radiation {
  readonly aperture: AperturePicture;
  /** The converged method's estimate for Γ. */
  readonly error?: number;
  readonly pattern?: PatternResult;
  /** Why there is no pattern. */
  readonly noFarField?: string;
}

/** The last array that was solved, so that a new excitation needs no new solve. */
let last: { unexcited: unknown; solution: ApertureSolution } | undefined;

async function solutionOf(c: Case, engine: Engine, control: Control): Promise<ApertureSolution> {
  const unexcited = { ...c, array: c.array?.positions, backend: engine.device.backend };
  if (c.array && last && dequal(last.unexcited, unexcited)) return last.solution.under!(c.array.excitation);
  const { solution } = await solveField(c, c.frequency[0], engine, control);
  last = c.array && { unexcited, solution };
  return solution;
}

/** For a case at one frequency. */
export async function radiationJob({ file }: { file: CaseFile }, context: JobContext): Promise<Radiation> {
  const c = checkCase(file);
  const reason = noFarField(c);
  const solution = await solutionOf(reason ? withoutArray(c) : c, context.engine, within(context, 0, 0.4));
  // Both studies start from this one solve, but an array's picture is of one aperture alone.
  const solved = { device: context.engine.device, aperture: async () => solution };
  const aperture = await runAperture(c, solution.under ? context.engine : solved, within(context, 0.4, 0.6));
  const pattern = reason ? undefined : await runPattern(c, solved, within(context, 0.6, 1));
  return { aperture, error: solution.error, pattern, noFarField: reason };
}
