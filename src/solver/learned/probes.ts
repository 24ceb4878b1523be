/** Where a family's kernels are watched, and how much an error at each place matters. */
import { abs, pack, scale, unpack } from "../../math/complex.js";
import { guideKernels, openKernels } from "../../physics/medium.js";
import { sameMode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import type { Quadrature, Side } from "../cross-section.js";
import type { Ports } from "../ports.js";
import type { Probes } from "./table.js";

/** A contour has several nodes across the narrowest feature that a kernel can have on it. */
const THINNING = 3;
/** Probes below the contour's first node, each this many times as near to 0: a resonant stack has a pole there. */
const NEAR_ORIGIN = { count: 8, ratio: 3 };
/** Higher modes are thinned to about this many. */
const MOST_MODES = 400;

const thinned = <Item>(items: readonly Item[], step: number) => items.filter((_, at) => at % step === 0);

export function probesOf(side: Side, quadrature: Quadrature, { section, modes: ports }: Ports): Probes {
  const contour = unpack(quadrature.probes(side));
  const squares = thinned(contour, THINNING);
  if (side === "open") {
    const lowest = contour.reduce((a, b) => (abs(a) <= abs(b) ? a : b));
    for (let step = 1; step <= NEAR_ORIGIN.count; step++) squares.push(scale(lowest, NEAR_ORIGIN.ratio ** (-2 * step)));
  }
  const rows = [0, 1].flatMap((kernel) => squares.map((_, node) => ({ kernel, node })));
  if (side === "guide") {
    const summed = quadrature.modes
      .filter(({ mode }) => !ports.some((port) => sameMode(port, mode)))
      .sort((a, b) => a.cutoff - b.cutoff);
    const higher = thinned(summed.slice(MOST_MODES), Math.ceil(summed.length / MOST_MODES));
    for (const { mode, cutoff } of [...summed.slice(0, MOST_MODES), ...higher]) {
      if (squares.at(-1)?.[0] !== cutoff ** 2) squares.push([cutoff ** 2, 0]);
      rows.push({ kernel: Number(mode.kind === "TE"), node: squares.length - 1 });
    }
  }

  const radii = squares.map((square) => Math.sqrt(abs(square)));
  // Below this ξ the spectrum is flat, and a node's weight falls as ξ².
  const flat = 2 / section.diameter;
  const offFlat = radii.map((radius) => Math.abs(Math.log(radius / flat)));
  const reference = offFlat.indexOf(Math.min(...offFlat));
  return {
    side,
    xi2: pack(squares),
    places: Uint32Array.from(rows, ({ kernel, node }) => kernel * squares.length + node),
    // The field's energy past ξ falls at least as fast as 1/√ξ.
    relative: Float64Array.from(rows, ({ node }) => Math.sqrt(1 + (radii[node] * section.shortSide) / 5)),
    floor: Float64Array.from(rows, ({ node }) =>
      side === "open" && radii[node] < flat ? (flat / radii[node]) ** 2 : 0,
    ),
    references: Uint32Array.from(
      rows,
      ({ kernel, node }) => kernel * squares.length + (side === "open" ? reference : node),
    ),
  };
}

/** Writes one point's kernels at every place. */
export function writeKernels({ side, xi2 }: Probes, points: PointBatch, index: number, kernels: Float64Array): void {
  const evaluate = side === "open" ? openKernels : guideKernels;
  evaluate(points, index, xi2, kernels, kernels.subarray(xi2.length));
}

/** The square of what a row's error is divided by. */
export function squaredSize(
  { places, relative, floor, references }: Probes,
  kernels: Float64Array,
  row: number,
): number {
  const own = 2 * places[row];
  const reference = 2 * references[row];
  return (
    relative[row] ** 2 * (kernels[own] ** 2 + kernels[own + 1] ** 2) +
    floor[row] ** 2 * (kernels[reference] ** 2 + kernels[reference + 1] ** 2)
  );
}
