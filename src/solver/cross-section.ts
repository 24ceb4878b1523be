/** All that the solver knows of a guide's shape. Lengths are in the shape's own unit, and x and y run from its centre. */
import type { Complex } from "../math/complex.js";
import type { Mode } from "../physics/modes.js";
import type { Point, PointBatch } from "../physics/points.js";
import type { Backend, Columns } from "./backend.js";
import type { Control } from "./control.js";
import type { Level } from "./converged/ladder.js";
import type { FieldGrid } from "./field-grid.js";

/** A cross-section as plain data, which can cross to a thread. */
export interface Shape {
  readonly kind: string;
  /** Its one proportion, such as b/a. */
  readonly ratio: number;
}

export type SectionOf = (shape: Shape) => CrossSection;

/** ∫∫ F e^{+j(κx x + κy y)} dx dy as [F̃x, F̃y]. */
export type Spectrum = (kx: number, ky: number) => readonly [Complex, Complex];

export interface CrossSection {
  /** Tells it from every other. */
  readonly key: string;
  /** The longest chord, which bounds how fast a spectrum oscillates. */
  readonly diameter: number;
  /** The least and the greatest width. */
  readonly shortSide: number;
  readonly longSide: number;
  /** The mode that is sent in unless another is named. */
  readonly dominant: Mode;
  /** A coax's characteristic impedance when empty, over that of free space. */
  readonly lineImpedance?: number;

  /** Why the shape has no such mode, with the cure, as words to follow a field's name. */
  modeFault(mode: Mode): string | undefined;
  /** Modes couple only within a class of equal symmetry. */
  symmetryOf(mode: Mode): number;
  cutoff(mode: Mode): number;
  /** Every mode up to the indices, in the given classes or in all. */
  modesUpTo(maxM: number, maxN: number, classes?: readonly number[]): Mode[];
  /** Every mode with k_c under `wavenumber`, by rising cutoff; TE before TM where they tie. */
  modesBelow(wavenumber: number, classes?: readonly number[]): Mode[];

  /** For the modal method, on modes of one class. */
  modalBasis(modes: readonly Mode[]): ModalBasis;
  /** For the converged method: sines or modes that follow waves up to `ripple`, and boundary layers. */
  edgeBasis(level: Level, symmetry: number, ripple: number): EdgeBasis;
  /** The waves that may run along the rim. */
  rimWaves(point: Point): RimWave[];
  /** False only where there are none. It runs for every learned point, and allocates nothing. */
  mayHaveRimWaves(points: PointBatch, index: number): boolean;
  /** Whether a point on a flange of high impedance would lose digits if its kernels left 1/Z out, as they usually do. */
  needsWholeKernels?(points: PointBatch, index: number, symmetry: number): boolean;

  /** The azimuth, from x, of the principal plane that holds the stronger component of a mode's E. */
  electricPlane(mode: Mode): number;
  /** Ever larger sets of a class's modes, from the nearest neighbours of its lowest to over a hundred. */
  truncations(symmetry: number): Mode[][];
  /** A picture's grid for the given classes. It resolves the `named` modes, or else all under `wavenumber` and many more. */
  fieldGrid(classes: readonly number[], wavenumber: number, named?: readonly Mode[]): FieldGrid;

  readonly neighbours: Neighbours;
}

/** From one aperture's centre to another's. */
export type Offset = readonly [x: number, y: number];

/** What a neighbour's field is wanted to. It holds no wave shorter than `wavenumber` says. */
export interface Detail {
  /** −ln of the error. */
  readonly accuracy: number;
  readonly wavenumber: number;
}

/** How many nodes a grid has along each of the shape's two coordinates. */
export type GridSize = readonly [number, number];

/** What an array needs of a shape. The shape must be the same after half a turn. */
export interface Neighbours {
  /** The wall between two apertures: 0 or less if they touch. */
  gap(offset: Offset): number;
  /** The classes that a neighbour at `offset` excites, and the `named` ones. */
  classesFor(offset: Offset, detail: Detail, named: readonly number[]): number[];
  /** The angles by which a class's functions can be turned about the centre to give others, 0 first. */
  turns(symmetry: number): number[];
  /** The grid on which that neighbour's field can be interpolated, for functions of these classes. */
  gridFor(offset: Offset, detail: Detail, classes: readonly number[]): GridSize;
  /** [node][x, y]. */
  nodesOf(grid: GridSize): Float64Array;
}

/** For each function, [F_x, F_y, curl F][node]: the point sources that stand for it, seen from a neighbour. */
export type SourcesOn = (grid: GridSize, turn: number) => Float64Array[];

export interface ModalBasis {
  /** The size of the table that is kept whole up to ξ = `reach`. */
  tableBytes(reach: number): number;
  fineTable(backend: Backend, reach: number, control: Control): Promise<FineTable>;
  coupling(): Coupling;
  /** The transform of Σ amplitude × mode. */
  spectrum(amplitudes: readonly Complex[]): Spectrum;
  readonly sources: SourcesOn;
}

/** A geometry's weights at every node of the ξ contour. */
export interface FineTable extends Columns {
  readonly xi: readonly Complex[];
  /** [node][column]. */
  readonly weights: Float64Array;
}

/** A sparse real matrix that turns a point's radial sums into g_ij, for the pairs j ≤ i in order. */
export interface Coupling {
  /** Where each pair's entries end. */
  readonly ends: Uint32Array;
  readonly sums: Uint32Array;
  readonly coefficients: Float64Array;
}

/** Adds the g of one point's radial sums. */
export function addCoupled(g: Float64Array, { ends, sums, coefficients }: Coupling, values: ArrayLike<number>): void {
  for (let pair = 0, entry = 0; pair < ends.length; pair++) {
    for (; entry < ends[pair]; entry++) {
      g[2 * pair] += coefficients[entry] * values[2 * sums[entry]];
      g[2 * pair + 1] += coefficients[entry] * values[2 * sums[entry] + 1];
    }
  }
}

export interface RimWave {
  /** The basis must reach this wavenumber to follow it. */
  readonly ripple: number;
  /** A bound on the error of Γ when it does not. */
  readonly effect: number;
}

/** What a quadrature must resolve. */
export interface Scales {
  /** The finest feature of the open side's kernel near ξ = 0. */
  readonly origin: number;
  /** The largest wavenumber outside the guide, and inside it. */
  readonly open: number;
  readonly guide: number;
  /** The shortest ripple that the basis must follow, as a wavenumber. */
  readonly ripple: number;
  /** Overrides each point's own `needsWholeKernels`. G is linear in the kernels only among points that are summed alike. */
  readonly wholeKernels?: boolean;
}

/** Real functions for F that follow its singularity at the rim. */
export interface EdgeBasis {
  /** The same for two ripples that give the same functions. */
  readonly key: string;
  readonly unknowns: number;
  /** Each function's overlap with a mode of the class. */
  overlaps(mode: Mode): Float64Array;
  /** The transform of Σ coefficient × function. */
  spectrum(coefficients: Float64Array): Spectrum;
  readonly sources: SourcesOn;
  /** It is called for every solve, so whatever is dear goes through `keep`. */
  quadrature(scales: Scales): Quadrature;
}

export type Side = "open" | "guide";

export interface SummedMode {
  readonly mode: Mode;
  readonly cutoff: number;
  /** How much of the mode the sum holds: less than 1 under the window that ends it. */
  readonly share: number;
}

export interface Quadrature {
  /** The guide's modes that are summed one by one. The rest are integrated, off the real axis. */
  readonly modes: readonly SummedMode[];
  /**
   * ξ² at the nodes, other than those modes, that lie nearest to where a kernel may be singular. They follow one line
   * out from 0, as closely as its quadrature needs: two kernels that agree along it agree at every node.
   */
  contour(side: Side): Float64Array;
  /**
   * The sum over `sides` of the Galerkin matrix at the batch's one point, as the pairs j ≤ i in order. It is linear in the
   * kernels. The guide's side leaves out the modes at the places `omitted`, whose kernels may not be finite.
   */
  assemble(
    backend: Backend,
    point: PointBatch,
    sides: readonly Side[],
    omitted: readonly number[],
    control: Control,
  ): Promise<Float64Array>;
}
