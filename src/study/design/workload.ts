/** How much a design asks of the solver: freely where its points are cheap, and sparingly where each is a full solve. */

/** A count of frequencies that grows with the ripple of Γ. */
export type Count = readonly [least: number, most: number];

export interface Workload {
  /** Designs in one call to the engine, so that memory stays flat at any effort. */
  readonly batch: number;
  /** The frequencies at which a design is first judged. A review adds those that matter. */
  readonly samples: Count;
  /** Those of the curve that is shown as the search goes. */
  readonly preview: Count;
  /** The fewest descents, and the most steps of each. */
  readonly starts: number;
  readonly steps: number;
  /** A coordinate this near to a bound is put on it. */
  readonly snap: number;
  /** Where a ridge between two minima is looked for: mostly near the higher, whose hollow may be small. */
  readonly ridgeShares: readonly number[];
  /** The steps of the winner's fine grid. An array's sweep holds a matrix at each point. */
  readonly fine: { readonly least: number; readonly perRadian: number; readonly most: number };
  /** The trials of the yield, and where each is judged: at a spread of frequencies, and at the design's highest peaks. */
  readonly yield: { readonly trials: number; readonly spread: Count; readonly peaks: number };
}

export const WORKLOADS: Record<"cheap" | "dear", Workload> = {
  cheap: {
    batch: 4096,
    samples: [7, 41],
    preview: [61, 61],
    starts: 4,
    steps: 40,
    snap: 2e-5,
    ridgeShares: [0.07, 0.2, 0.4, 0.7],
    fine: { least: 2000, perRadian: 200, most: 100_000 },
    yield: { trials: 400, spread: [13, 61], peaks: 6 },
  },
  dear: {
    batch: 16,
    samples: [3, 7],
    preview: [3, 7],
    starts: 3,
    steps: 15,
    snap: 1e-3,
    ridgeShares: [0.2, 0.6],
    fine: { least: 200, perRadian: 20, most: 600 },
    yield: { trials: 60, spread: [3, 3], peaks: 3 },
  },
};
