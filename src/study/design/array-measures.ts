/** What the aims of an array make small in place of Γ, from the coupling matrix at one frequency. */
import { layoutOf, spanOf } from "../../case/array.js";
import type { Case } from "../../case/case.js";
import { convert, convertPacked } from "../../case/convention.js";
import { pointOf } from "../../case/points.js";
import { extent } from "../../case/range.js";
import { DEGREE } from "../../math/angle.js";
import { abs, complexAt, pack, rowsOf, rowTimes, type Complex } from "../../math/complex.js";
import { indices, pairsBelow } from "../../math/indices.js";
import { clamp } from "../../math/least-squares.js";
import { activeReflection, drivesOf, errorGain, scanWavenumber } from "../../physics/excitation.js";
import type { PackedSweep } from "../results.js";
import { directionsIn } from "./scan-range.js";
import type { DesignSpace } from "./space.js";
import type { Direction, ScanRange, Where } from "./types.js";

/** `coupling` is [i][j], for e^{+jωt}. */
export interface ArrayMeasure {
  /** Whether it drives every guide, so that the errors of a row add up. */
  readonly drivesAll?: boolean;
  /** Complex values that change smoothly with the design, of which the largest counts. */
  values(c: Case, frequency: number, coupling: Float64Array): Float64Array;
  worst(c: Case, frequency: number, coupling: Float64Array): { value: Complex; where: Where };
}

/** In degrees. Within these, a step turns the phase across the array by one radian. */
const STEP = { least: 1, most: 5 };
/** The worst direction is found to within this. */
const FINEST = 0.02;

const largestOf = <Item>(items: readonly Item[], size: (item: Item) => number) =>
  items.map((item) => ({ item, size: size(item) })).reduce((most, own) => (own.size > most.size ? own : most)).item;

export function couplingMeasure({ c }: DesignSpace): ArrayMeasure {
  const count = c.array!.positions.length;
  // The matrix is symmetric.
  const pairs = pairsBelow(count).map(([j, i]) => [i, j]);
  const entry = (coupling: Float64Array, [i, j]: number[]) => complexAt(coupling, i * count + j);
  return {
    values: (_, __, coupling) => pack(pairs.map((pair) => entry(coupling, pair))),
    worst(_, frequency, coupling) {
      const pair = largestOf(pairs, (own) => abs(entry(coupling, own)));
      return { value: entry(coupling, pair), where: { frequency, element: pair[0], from: pair[1] } };
    },
  };
}

/** The drives for a direction. The case's amplitudes are kept as the taper. */
function steering(c: Case, frequency: number): (scan: Direction) => Complex[] {
  const [{ positions, excitation }, point] = [layoutOf(c)!, pointOf(c, frequency)];
  return (scan) => drivesOf({ positions, excitation: { ...excitation, scan } }, point);
}

/** Each guide's active |Γ|, or 0 if it is not driven. */
function activeSizes(coupling: Float64Array, drives: Float64Array): Float64Array {
  const count = drives.length / 2;
  return Float64Array.from({ length: count }, (_, i) => {
    const own = abs(complexAt(drives, i));
    return own > 0 ? abs(rowTimes(coupling, i, drives)) / own : 0;
  });
}

/** One for all designs, so that their values can be compared. */
function stepOver(space: DesignSpace): number {
  const phases = space.corners.map((corner) => {
    const c = space.visit(corner);
    return scanWavenumber(pointOf(c, extent(c.frequency)[1])) * spanOf(layoutOf(c)!);
  });
  return clamp(1 / (Math.max(...phases) * DEGREE), STEP.least, STEP.most);
}

/** The top of the hill that `start` is on, within the range. */
function climb(start: Direction, first: number, range: ScanRange, size: (direction: Direction) => number): Direction {
  const allRound = range.phi[1] - range.phi[0] === 360;
  const turned = (phi: number) =>
    allRound ? range.phi[0] + ((phi - range.phi[0] + 360) % 360) : clamp(phi, ...range.phi);
  let top = start;
  for (let step = first / 2; step > FINEST; step /= 2) {
    const { theta, phi } = top;
    const turn = step / Math.max(0.3, Math.sin(theta * DEGREE));
    const around = [0, -1, 1].flatMap((up) =>
      [0, -1, 1].map((side) => ({ theta: clamp(theta + up * step, ...range.theta), phi: turned(phi + side * turn) })),
    );
    top = largestOf(around, size);
  }
  return top;
}

export function scanMeasure(space: DesignSpace, range: ScanRange): ArrayMeasure {
  const step = stepOver(space);
  const groups = directionsIn(range, step);
  /** For each group and each guide, the direction that is worst. */
  function peaksOf(drivesAt: (scan: Direction) => Complex[], coupling: Float64Array) {
    return groups.flatMap((directions) => {
      const sizes = directions.map((direction) => activeSizes(coupling, pack(drivesAt(direction))));
      return indices(sizes[0].length).map((element) => {
        const at = sizes.reduce((most, own, index) => (own[element] > sizes[most][element] ? index : most), 0);
        return { element, direction: directions[at], size: sizes[at][element] };
      });
    });
  }
  return {
    drivesAll: true,
    // Sizes alone: the phase jumps where another direction becomes a group's worst.
    values: (c, frequency, coupling) => pack(peaksOf(steering(c, frequency), coupling).map(({ size }) => [size, 0])),
    worst(c, frequency, coupling) {
      const drivesAt = steering(c, frequency);
      const { element, direction } = largestOf(peaksOf(drivesAt, coupling), ({ size }) => size);
      const active = (scan: Direction) => activeReflection(coupling, drivesAt(scan), element);
      const top = climb(direction, step, range, (scan) => abs(active(scan)));
      return { value: active(top), where: { frequency, element, ...top } };
    },
  };
}

/** An array's sweep with the worst value at each frequency in place of Γ, and where that is. */
export function measuredBy(measure: ArrayMeasure, c: Case, sweep: PackedSweep): PackedSweep & { where: Where[] } {
  const coupling = convertPacked(sweep.coupling!.slice(), c.convention);
  const matrices = rowsOf(coupling, coupling.length / sweep.frequency.length);
  const worst = matrices.map((matrix, point) => measure.worst(c, sweep.frequency[point], matrix));
  const { excitation } = c.array!;
  // The sweep's error is for the case's own element, and a guide that is driven more weakly magnifies it.
  const gainAt = ({ element, theta }: Where) =>
    theta === undefined ? 1 : Math.max(1, errorGain({ ...excitation, element }) / errorGain(excitation));
  return {
    ...sweep,
    gamma: pack(worst.map(({ value }) => convert(value, c.convention))),
    error: sweep.error?.map((own, point) => own * gainAt(worst[point].where)),
    where: worst.map(({ where }) => where),
  };
}
