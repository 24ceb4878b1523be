/** The winner on full solves: at the case's frequencies, and between them. */
import { extent, spaced } from "../../case/range.js";
import { formatFrequency, formatNumber } from "../../case/units.js";
import { concatenated, sizesOf } from "../../math/complex.js";
import { picked } from "../../math/indices.js";
import { clamp } from "../../math/least-squares.js";
import { indexBelow } from "../frequencies.js";
import type { Position } from "../search/space.js";
import { risingOnce } from "../sweep.js";
import type { DesignModel } from "./model.js";
import type { AimName, Curve, PackedDesign } from "./types.js";
import { MEASURES } from "./wording.js";

/** A peak between the case's points is told of if it passes the worst of them by both of these. */
const NOTABLE = { size: 2e-3, share: 0.02 };

export interface Verified extends Curve, Pick<PackedDesign, "worst" | "error" | "fine" | "where"> {
  readonly curve: Curve;
  readonly warnings: string[];
  readonly missesTolerance: boolean;
}

export function fineGrid({ space: { c }, bandPhase, workload }: DesignModel): Float64Array {
  const { least, perRadian, most } = workload.fine;
  const steps = clamp(Math.ceil(perRadian * bandPhase), least, most);
  const own = risingOnce(c.frequency);
  const between = spaced(...extent(own), steps + 1, c.spacing).filter((frequency) => {
    const below = indexBelow(own, frequency);
    return ![own[below], own[below + 1]].some((near) => Math.abs(near - frequency) < 1e-9 * frequency);
  });
  return concatenated([own, between]).sort();
}

const highest = (sizes: Float64Array) => sizes.indexOf(extent(sizes)[1]);

/** The sweep's own sampling solves in full wherever its check finds that Γ is not yet followed. */
export async function verify(model: DesignModel, at: Position, aim: AimName): Promise<Verified> {
  const grid = fineGrid(model);
  const { frequency } = model.space.c;
  const sweep = await model.sweep(at, grid, "exact", "check");
  const places = Array.from(frequency, (own) => indexBelow(grid, own));
  const gamma = picked(sweep.gamma, places, 2);
  const [sizes, fineSizes] = [gamma, sweep.gamma].map(sizesOf);
  const [worstPoint, peak] = [sizes, fineSizes].map(highest);
  const [worst, fine] = [sizes[worstPoint], { points: grid.length, worst: fineSizes[peak], frequency: grid[peak] }];

  const warnings = [...sweep.warnings];
  if (fine.worst > worst + Math.max(NOTABLE.size, NOTABLE.share * worst)) {
    warnings.push(
      `Between the case's frequencies ${MEASURES[aim]} reaches ${formatNumber(fine.worst, 3)}, at ${formatFrequency(fine.frequency, 5)}, ` +
        `against ${formatNumber(worst, 3)} on them. To design for that too, give the case more points.`,
    );
  }
  return {
    frequency: frequency.slice(),
    gamma,
    worst,
    ...(sweep.error && { error: sweep.error[places[worstPoint]] }),
    ...(sweep.where && { where: sweep.where[places[worstPoint]] }),
    fine,
    curve: { frequency: grid, gamma: sweep.gamma },
    warnings,
    missesTolerance: sweep.missesTolerance,
  };
}
