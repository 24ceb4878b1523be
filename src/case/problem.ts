/** From a checked case, in SI units, to what the solver takes, in units of a. */
import { workExcess } from "../solver/limits.js";
import type { Problem } from "../solver/problem.js";
import { layoutOf } from "./array.js";
import type { Case } from "./case.js";
import { checkLength } from "./fields.js";
import { crossSectionOf, kaOf, propagatingModes, shapeOf } from "./guide.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { pointOf } from "./points.js";
import { extent } from "./range.js";
import { checkFrequencies } from "./rules/frequencies.js";
import { formatCount } from "./wording.js";

/** With `matrix`, it covers the case's own modes or, with the converged method, all that propagate anywhere. */
export function problemOf(c: Case, { matrix = false }: { matrix?: boolean } = {}): Problem {
  const problem = { shape: shapeOf(c), method: c.method, incident: c.incident, ...(c.array && { array: layoutOf(c) }) };
  if (!matrix) return problem;
  if (c.array)
    throw new InputError("an array gives its coupling matrix, and no matrix between modes. Leave this out.", {
      field: "matrix",
    });
  const [, highest] = extent(c.frequency);
  const matrixModes = c.method.kind === "modal" ? c.method.modes : propagatingModes(c, highest);
  const withMatrix = { ...problem, matrixModes };
  const excess =
    matrixExcess(matrixModes.length, c.frequency.length) ??
    workExcess(withMatrix, crossSectionOf(c), pointOf(c, highest));
  if (excess) throw new InputError(excess, { field: "matrix" });
  return withMatrix;
}

function matrixExcess(modes: number, points: number): string | undefined {
  if (modes > LIMITS.modes)
    return `${formatCount(modes)} modes propagate, and the limit is ${LIMITS.modes}. Lower the highest frequency, or name the modes.`;
  const most = Math.floor(LIMITS.matrixEntries / modes ** 2);
  if (points <= most) return undefined;
  return (
    `${formatCount(points)} points of a ${modes} × ${modes} matrix are past the limit of ` +
    `${formatCount(LIMITS.matrixEntries)} entries. Use at most ${formatCount(most)} points, or fewer modes.`
  );
}

/** The same case at other frequencies, such as those of a measurement. */
export function withFrequencies(c: Case, frequencies: ArrayLike<number>): Case {
  checkLength(frequencies.length, LIMITS.points, "frequency");
  const frequency = Float64Array.from(frequencies);
  const moved = { ...c, frequency, ka: frequency.map((value) => kaOf(c, value)) };
  checkFrequencies(moved);
  return moved;
}

/** The case's one frequency, or the middle of its range, in the scale of its spacing. */
export function centreFrequency(c: Case): number {
  const [lowest, highest] = extent(c.frequency);
  return c.spacing === "log" ? Math.sqrt(lowest * highest) : (lowest + highest) / 2;
}
