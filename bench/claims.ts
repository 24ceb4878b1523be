// The paper's three claims, as numbers at one point.
import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import { modesUpTo, symmetryClass, TE10, PAPER_MODES } from "../src/guides/rectangular/modes.js";
import { rectangular } from "../src/guides/rectangular/section.js";
import { sectionOf } from "../src/guides/sections.js";
import { abs, complexAt, distance, type Complex } from "../src/math/complex.js";
import type { Mode } from "../src/physics/modes.js";
import { packPoints, AIR } from "../src/physics/points.js";
import type { Problem } from "../src/solver/problem.js";
import { Solver } from "../src/solver/solver.js";

const solver = new Solver(cpuBackend, sectionOf);
const upTo = (maxM: number, maxN: number) => modesUpTo(maxM, maxN, [symmetryClass(TE10)]);
/** 1, 4, 15 and 120 modes. */
const MODE_SETS = [[TE10], PAPER_MODES, upTo(5, 4), upTo(15, 14)];

export interface Claims {
  /** TM12 moves Γ more than TE30 or TE12 does, when each joins TE10 alone. */
  readonly tmMattersMore: boolean;
  /** The error falls from each set of modes to the next. */
  readonly moreModesImprove: boolean;
  readonly oneModeAbove: boolean;
  readonly fourModesAbove: boolean;
  /** Of each set of modes. */
  readonly errors: number[];
}

export async function claimsAt(aspect: number, flange: Complex, k: number): Promise<Claims> {
  const points = packPoints([{ k, flange, filling: AIR, layers: [], medium: AIR }]);
  const gammaBy = async (method: Problem["method"]) =>
    complexAt(
      (
        await solver.solve(
          { shape: rectangular(1 / aspect), method, incident: [{ mode: TE10, amplitude: [1, 0] }] },
          points,
        )
      ).gamma,
      0,
    );
  const modal = (modes: readonly Mode[]) => gammaBy({ kind: "modal", modes });
  const truth = await gammaBy({ kind: "converged", tolerance: 1e-4 });
  const truncated = await Promise.all(MODE_SETS.map(modal));
  const [te30, te12, tm12] = await Promise.all(
    PAPER_MODES.slice(1).map(async (mode) => distance(await modal([TE10, mode]), truncated[0])),
  );
  const errors = truncated.map((gamma) => distance(gamma, truth));
  return {
    tmMattersMore: tm12 > Math.max(te30, te12),
    moreModesImprove: errors.every((error, at) => at === 0 || error < errors[at - 1]),
    oneModeAbove: abs(truncated[0]) > abs(truth),
    fourModesAbove: abs(truncated[1]) > abs(truth),
    errors,
  };
}
