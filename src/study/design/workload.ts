/** How much a design asks of the solver: freely where its points are cheap, and sparingly where each is a full solve. */

/** A count of frequencies is [least, most]: between those, it grows with the ripple of Γ. */
export const WORKLOADS = {
  cheap: {
    /** Designs in one call to the engine, so that memory stays flat at any effort. */
    batch: 4096,
    /** The frequencies at which a design is first judged, and those of the curve that is shown as the search goes. */
    frequencies: { first: [7, 41], preview: [61, 61] },
    /** The fewest descents, the most steps of each, and how near to a bound a coordinate is put on it. */
    descents: { least: 4, steps: 40, snap: 2e-5 },
    /** Where a ridge between two minima is looked for: mostly near the higher, whose hollow may be small. */
    ridgeShares: [0.07, 0.2, 0.4, 0.7],
    /** The steps of the winner's fine grid. */
    fine: { least: 2000, perRadian: 200, most: 100_000 },
    /** The trials of the yield, and where each is judged: at a spread of frequencies, and at the design's highest peaks. */
    yield: { trials: 400, spread: [13, 61], peaks: 6 },
  },
  dear: {
    batch: 16,
    frequencies: { first: [3, 7], preview: [3, 7] },
    descents: { least: 3, steps: 15, snap: 1e-3 },
    ridgeShares: [0.2, 0.6],
    fine: { least: 200, perRadian: 20, most: 600 },
    yield: { trials: 60, spread: [3, 3], peaks: 3 },
  },
};

export type Workload = (typeof WORKLOADS)["cheap"];
