import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import { fineTable } from "../src/guides/rectangular/fine-table.js";
import { TE10 } from "../src/guides/rectangular/modes.js";
import { rectangle } from "../src/guides/rectangular/section.js";
import { couplingOf, termsOf } from "../src/guides/rectangular/terms.js";
import { complexAt, type Complex } from "../src/math/complex.js";
import type { Mode } from "../src/physics/modes.js";
import { packPoints, type Point } from "../src/physics/points.js";
import { fold } from "../src/solver/modal/fold.js";
import { ModalSystem } from "../src/solver/modal/system.js";

/** The modal Γ of TE10 from every node of a table that is kept whole up to `reach`: a check on the quick quadrature. */
export async function unfolded(
  modes: readonly Mode[],
  height: number,
  reach: number,
): Promise<(point: Point) => Promise<Complex>> {
  const { x, y } = termsOf(modes, height);
  const table = fold(await fineTable(cpuBackend, x, y, reach, {}), { below: 0, above: Infinity, far: Infinity });
  const system = new ModalSystem(modes, rectangle(height), couplingOf(modes, x, y), [TE10]);
  return async (point) => {
    const batch = packPoints([point]);
    return complexAt(system.reflections(batch, await cpuBackend.radialSums(table, batch, {})), 0);
  };
}
