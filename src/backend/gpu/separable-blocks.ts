/** Each block is U·K·Vᵀ: the kernels on a tile of the grid, and then two matrix products. */
import { mul, scale, transposed } from "../../math/complex.js";
import { multiplyTransposed } from "../../math/dense.js";
import { pointAt, type PointBatch } from "../../physics/points.js";
import { termCount, type AxisPair, type AxisTable, type SeparableGrid, type Span } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { GROUP } from "./kernels.js";
import { guideMedia, kernelCost, openMedia } from "./media.js";
import { multiply } from "./product.js";
import type { Runner } from "./runner.js";
import { inTwoParts, slabsOf, type Slab } from "./slabs.js";
import { cut, COMPLEX_BYTES, type Budget, type Dispatch, type Scratch, type Source } from "./work.js";

const BLOCKS = [0, 1, 2];
/** Whether xx, xy and yy take an axis's slopes, which follow its values in a slab. */
const X_SLOPES = [1, 1, 0];
const Y_SLOPES = [0, 1, 1];

/** Writes one side's [block][y node][x node] of one tile to `target`. */
type TileKernels = (x: Slab, y: Slab, scratch: Scratch, target: GPUBuffer) => Dispatch;

function slabsAlong(axis: AxisTable, budget: Budget): Slab[] {
  const { kappa2, pairs, values, slopes, expansion } = axis;
  const terms = termCount(axis);
  const whole = () => multiplyTransposed(expansion, transposed(slopes, terms, kappa2.length / 2), terms).slice();
  return slabsOf(axis, kappa2, 2 * pairs, () => [values, whole()], budget);
}

function onTile(point: PointBatch, x: Slab, y: Slab): Omit<Dispatch, "kernel" | "buffers"> {
  return {
    settings: [x.count, y.count, point.layerCount, Number(point.conductor)],
    workgroups: [Math.ceil((x.count * y.count) / GROUP)],
    cost: x.count * y.count * kernelCost(point),
  };
}

function openKernels(point: PointBatch): TileKernels {
  const media = openMedia(point);
  return (x, y, scratch, target) => {
    const buffers = [scratch.upload(media), x.nodes, y.nodes, target];
    return { ...onTile(point, x, y), kernel: "openKernels", buffers };
  };
}

/** A tile's flags as [y node][x node], padded to whole words. */
function flagsOn(omitted: Uint8Array, yNodes: number, x: Span, y: Span): Uint8Array<ArrayBuffer> {
  const flags = new Uint8Array(4 * Math.ceil((x.count * y.count) / 4));
  for (let row = 0; row < x.count; row++) {
    const start = (x.first + row) * yNodes + y.first;
    for (let column = 0; column < y.count; column++) flags[column * x.count + row] = omitted[start + column];
  }
  return flags;
}

function guideKernels(guide: Required<SeparableGrid>["guide"], point: PointBatch): TileKernels {
  const { k, filling } = pointAt(point, 0);
  const k2 = scale(mul(filling.eps, filling.mu), k * k);
  const shifted = inTwoParts(guide.x.kappa2.map((value, at) => value - k2[at % 2]));
  const media = guideMedia(point);
  return (x, y, scratch, target) => {
    const own = scratch.upload(shifted.subarray(4 * x.first, 4 * (x.first + x.count)));
    const flags = scratch.upload(flagsOn(guide.omitted, guide.y.kappa2.length / 2, x, y));
    const buffers = [scratch.upload(media), x.nodes, y.nodes, target, own, flags];
    return { ...onTile({ ...point, layerCount: 0 }, x, y), kernel: "guideKernels", buffers };
  };
}

/** Three matrices of one size, end to end. */
const stacked = (source: Source, rows: number, stride: number) => ({
  source,
  starts: BLOCKS.map((block) => block * rows * stride),
  stride,
});

const factorOf = ({ weights }: Slab, pairs: number, slopes: readonly number[], first = 0) => ({
  source: weights,
  starts: slopes.map((slope) => slope * pairs + first),
  stride: 2 * pairs,
});

export async function separableBlocks(
  runner: Runner,
  { open, guide }: SeparableGrid,
  point: PointBatch,
  control: Control,
): Promise<Float32Array> {
  const { budget } = runner;
  const sides = [open, guide]
    .filter((side) => side !== undefined)
    .map((side) => ({
      xSlabs: slabsAlong(side.x, budget),
      ySlabs: slabsAlong(side.y, budget),
      kernels: side === guide ? guideKernels(guide, point) : openKernels(point),
    }));
  const axes = (open ?? guide) as AxisPair;
  const [xPairs, yPairs] = [axes.x.pairs, axes.y.pairs];
  const xNodes = Math.max(...sides.map(({ xSlabs }) => xSlabs[0].count));
  const yNodes = Math.max(...sides.map(({ ySlabs }) => ySlabs[0].count));

  /** [block][x pair][y pair], for a span of the y pairs. */
  function* assemble({ first, count: columns }: Span, scratch: Scratch, result: GPUBuffer): Iterable<Dispatch> {
    const kernels = scratch.reserve(BLOCKS.length * xNodes * yNodes);
    const halves = scratch.reserve(BLOCKS.length * xNodes * columns);
    const blocks = stacked(result, xPairs, columns);
    for (const side of sides) {
      for (const x of side.xSlabs) {
        const half = stacked(halves, x.count, columns);
        for (const y of side.ySlabs) {
          yield side.kernels(x, y, scratch, kernels);
          const [a, b] = [stacked(kernels, y.count, x.count), factorOf(y, yPairs, Y_SLOPES, first)];
          yield* multiply({ a, b, c: half, rows: x.count, columns, inner: y.count, accumulate: y.first > 0 }, budget);
        }
        const [a, accumulate] = [factorOf(x, xPairs, X_SLOPES), x !== sides[0].xSlabs[0]];
        yield* multiply({ a, b: half, c: blocks, rows: xPairs, columns, inner: x.count, accumulate }, budget);
      }
    }
  }

  const rows = BLOCKS.length * xPairs;
  const spans = cut(yPairs, budget.bufferBytes / (COMPLEX_BYTES * Math.max(rows, BLOCKS.length * xNodes)));
  const run = (span: Span) => runner.run(rows * span.count, (...buffers) => assemble(span, ...buffers), control);
  if (spans.length === 1) return run(spans[0]);
  const blocks = new Float32Array(2 * rows * yPairs);
  const place = async (span: Span) => {
    const part = await run(span);
    for (let row = 0; row < rows; row++)
      blocks.set(part.subarray(2 * row * span.count, 2 * (row + 1) * span.count), 2 * (row * yPairs + span.first));
  };
  await Promise.all(spans.map(place));
  return blocks;
}
