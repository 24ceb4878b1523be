/** Where a model's kernels are watched, and how much an error at each place matters. */
import { abs, complexAt, mul, pack, scale, sqrt, unpack } from "../../math/complex.js";
import { guideKernels, openKernels } from "../../physics/medium.js";
import { sameMode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import type { Quadrature, Side } from "../cross-section.js";
import type { Ports } from "../ports.js";
import type { KernelNodes } from "./table.js";

/** Away from the interpolation nodes, a point is checked at one node in this many. */
const SPARSE = 8;
/** Nodes below the contour's first, each this many times as near to 0: a resonant stack has a pole there. */
const NEAR_ORIGIN = { count: 8, ratio: 3 };
/** Under this share of a kernel, the misfit that is allowed would be the rounding of f32. */
const LEAST_RELATIVE = 0.05;
/** Higher modes are thinned to about this many. */
const MOST_MODES = 400;

const thinned = <Item>(items: readonly Item[], step: number) => items.filter((_, at) => at % step === 0);

export interface DenseNodes extends KernelNodes {
  /** How many of the first nodes follow one another along the contour. The others are the guide's modes. */
  readonly contour: number;
}

/** `high` is whether the kernels leave out 1/Z. */
export function kernelNodesOf(
  side: Side,
  quadrature: Quadrature,
  { section, modes: ports }: Ports,
  high: boolean,
): DenseNodes {
  const nodes = unpack(quadrature.contour(side)).sort((a, b) => abs(a) - abs(b));
  const { count, ratio } = NEAR_ORIGIN;
  const below = Array.from({ length: side === "open" ? count : 0 }, (_, step) =>
    scale(nodes[0], ratio ** (2 * (step - count))),
  );
  // Interpolation takes twice the nodes that quadrature does.
  const squares = [...below, ...nodes].flatMap((square, at, all) =>
    at === 0 ? [square] : [mul(sqrt(all[at - 1]), sqrt(square)), square],
  );
  const contour = squares.length;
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
  const isFlat = (node: number) => side === "open" && radii[node] < flat;
  const offFlat = radii.map((radius) => Math.abs(Math.log(radius / flat)));
  const reference = offFlat.indexOf(Math.min(...offFlat));
  return {
    side,
    contour,
    xi2: pack(squares),
    places: Uint32Array.from(rows, ({ kernel, node }) => kernel * squares.length + node),
    relative: Float64Array.from(rows, ({ kernel, node }) => {
      // The field's energy past ξ falls at least as fast as 1/√ξ.
      const slack = Math.sqrt(1 + (radii[node] * section.shortSide) / 5);
      // One kernel ends as ±1/Z. The other side cancels that, and only the rest, which falls as 1/ξ, counts.
      return kernel === (high ? 0 : 1) ? Math.max(LEAST_RELATIVE, 1 / slack) : slack;
    }),
    floor: Float64Array.from(rows, ({ node }) => (isFlat(node) ? (flat / radii[node]) ** 2 : 0)),
    references: Uint32Array.from(
      rows,
      ({ kernel, node }) => kernel * squares.length + (isFlat(node) ? reference : node),
    ),
  };
}

/**
 * The nodes at which every point is checked, and the rows that they keep. The error is 0 at an interpolation node and
 * peaks between two, so those are the places to look. A pole far from any of them shows by its tails.
 */
export function checkedNodes(
  dense: DenseNodes,
  termRows: readonly number[],
): { kernelNodes: KernelNodes; rows: number[] } {
  const count = dense.xi2.length / 2;
  const chosen = new Set(
    Array.from(dense.references, (place) => place % count).filter((_, row) => dense.floor[row] > 0),
  );
  for (let node = 0; node < count; node++) if (node >= dense.contour - 1 || node % SPARSE === 0) chosen.add(node);
  for (const kernel of [0, 1]) {
    const own = termRows
      .map((row) => dense.places[row] - kernel * count)
      .filter((node) => node >= 0 && node < dense.contour);
    own.sort((a, b) => a - b).forEach((node, at) => chosen.add(node).add((node + (own[at + 1] ?? node)) >> 1));
  }
  const nodes = [...chosen].sort((a, b) => a - b);
  const newNodes = new Map(nodes.map((node, at) => [node, at]));
  const moved = (place: number) => Math.floor(place / count) * nodes.length + (newNodes.get(place % count) ?? 0);
  const rows = [...dense.places.keys()].filter((row) => chosen.has(dense.places[row] % count));
  const kernelNodes = {
    side: dense.side,
    xi2: pack(nodes.map((node) => complexAt(dense.xi2, node))),
    places: Uint32Array.from(rows, (row) => moved(dense.places[row])),
    relative: Float64Array.from(rows, (row) => dense.relative[row]),
    floor: Float64Array.from(rows, (row) => dense.floor[row]),
    references: Uint32Array.from(rows, (row) => moved(dense.references[row])),
  };
  return { kernelNodes, rows };
}

/** Writes one point's kernels at every place. */
export function writeKernels(
  { side, xi2 }: KernelNodes,
  points: PointBatch,
  index: number,
  kernels: Float64Array,
): void {
  const evaluate = side === "open" ? openKernels : guideKernels;
  evaluate(points, index, xi2, kernels, kernels.subarray(xi2.length));
}

/** The square of what a row's error is divided by. */
export function squaredSize(
  { places, relative, floor, references }: KernelNodes,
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
