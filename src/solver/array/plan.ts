/** How finely an array is resolved on each level of the ladder, and how large it may be. */
import type { CrossSection, GridSize } from "../cross-section.js";
import { LEVELS } from "../converged/ladder.js";
import type { Spacing } from "./offsets.js";
import type { Waves } from "./waves.js";

/** Everything tightens with the level, so that the step between two levels sees every error. */
export interface Fineness {
  /** −ln of the error of the mutual kernels, and of their interpolation across an aperture. */
  readonly green: number;
  readonly grid: number;
  /** The effect on the coupling under which a response is left out. */
  readonly negligible: number;
}

/** By level. The step between levels shows their errors, so they set only where a climb stops. */
const GRID_ACCURACY = [4, 6, 7.5, 9, 10.5];
const NEGLIGIBLE = [1e-5, 1e-6, 1e-7, 1e-8, 1e-10];

export const finenessOn = (level: number): Fineness => ({
  green: LEVELS[level].accuracy,
  grid: GRID_ACCURACY[level],
  negligible: NEGLIGIBLE[level],
});

/** Modes are smooth, so Gauss's nodes give them twice the grid's accuracy. */
export const MODAL_FINENESS: Fineness = { green: 18, grid: 7.5, negligible: 1e-11 };

/** The pairs of this many nodes take about a second. */
export const MOST_NODES = 3000;
/** The apertures × responses of the whole system. With its copy for the solve, its matrix takes 600 MB. */
export const MOST_UNKNOWNS = 4300;

export interface GridPlan {
  readonly classes: number[];
  gridOf(spacing: Spacing): GridSize;
  /** On the finest grid. */
  readonly nodes: number;
}

/** `named` are the classes of the ports or, with `only`, all that the method has. */
export function planOf(
  { neighbours }: CrossSection,
  spacings: readonly Spacing[],
  waves: Waves,
  accuracy: number,
  named: readonly number[],
  only = false,
): GridPlan {
  const wantedAt = ({ gap }: Spacing) => ({ accuracy, wavenumber: waves.reach(gap, accuracy) });
  const [nearest] = spacings;
  const classes =
    nearest && !only ? neighbours.classesFor(nearest.offset, wantedAt(nearest), named) : [...new Set(named)];
  const grids = new Map(spacings.map((own) => [own, neighbours.gridFor(own.offset, wantedAt(own), classes)]));
  const nodes = [...grids.values()].reduce((most, [columns, rows]) => Math.max(most, columns * rows), 0);
  return { classes, gridOf: (spacing) => grids.get(spacing)!, nodes };
}
