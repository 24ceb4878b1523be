/** How much a fit asks of the solver: freely where its points are cheap, and sparingly where each is a full solve. */

export const WORKLOADS = {
  cheap: {
    /** The search of the flange and the layout: its frequencies, at least and for each axis. */
    points: { least: 5, perAxis: 2 },
    /** Its starts along each axis. A coating or a groove resonates again and again as it deepens, and needs more. */
    starts: { plain: 8, resonant: 56 },
    /** Its descents, and how far apart they start. */
    descents: { plain: 3, resonant: 3, apart: 0.3 },
    /** The steps of a descent, and those after which one that is far behind is given up. */
    steps: { most: 30, patience: Infinity },
    /** A measurement with more points than this is first fitted on a few of them. */
    stagedPast: 400,
    /** Per frequency: at how many the solution is followed from one to the next. */
    waypoints: 24,
  },
  dear: {
    points: { least: 4, perAxis: 1 },
    starts: { plain: 5, resonant: 20 },
    descents: { plain: 3, resonant: 0, apart: 0.15 },
    steps: { most: 11, patience: 3 },
    // Its band is interpolated, so fewer points would cost no less.
    stagedPast: Infinity,
    waypoints: 8,
  },
};

export type Workload = (typeof WORKLOADS)["cheap"];
