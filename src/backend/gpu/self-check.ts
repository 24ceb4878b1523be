/** A small run of every shader against the CPU, to catch a GPU or a driver that computes wrongly. */
import { abs, complexAt, distance, mul, pack, polar, unpack, type Complex } from "../../math/complex.js";
import { packPoints, sliceBatch, AIR, type Point } from "../../physics/points.js";
import {
  momentColumns,
  MOMENTS,
  type AxisTable,
  type Backend,
  type Numbers,
  type PolarGrid,
} from "../../solver/backend.js";
import { cpuBackend } from "../cpu/cpu-backend.js";
import { failedCheck } from "./failure.js";

/** Relative to the largest value. A sound device is within 1e-6, and one that used WGSL's own sine would be near 1e-4. */
const TOLERANCE = 2e-5;

const listOf = <Item>(count: number, item: (index: number) => Item) =>
  Array.from({ length: count }, (_, at) => item(at));
const filler = (count: number, step: number) => pack(listOf(count, (at) => polar(1, step * at * at)));

/** More nodes and terms than one pass of a workgroup takes, so that the tiling is checked too. */
const NODES = listOf(19, (at): Complex => [0.5 + 1.5 * at, 1.5]);
const SQUARES = pack(NODES.map((xi) => mul(xi, xi)));
const TERMS = 11;

function pointAt(k: number): Point {
  const layers = [0.01, 0.4].map((thickness) => ({ ...AIR, eps: [2 + thickness, -0.1] as const, thickness }));
  return { k, flange: [0.1, k - 3.45], filling: AIR, layers, medium: { eps: [4, -1], mu: [1.5, -0.2] } };
}

function polarGrid(): PolarGrid {
  const terms = listOf(9, (at) => [at % 3, Math.floor(at / 3)] as const);
  const [x, y] = [
    { side: 1, indices: [1, 3, 5], terms },
    { side: 0.5, indices: [2, 4, 0], terms: terms.slice(6) },
  ];
  return { x, y, xi: pack(NODES.filter((_, at) => at % 6 === 0)), angles: Uint32Array.of(15, 20, 40, 70) };
}

function axisTable(step: number): AxisTable {
  const count = TERMS * NODES.length;
  return { kappa2: SQUARES, pairs: TERMS, values: filler(count, step), slopes: filler(count, 2 * step) };
}

function runAll(backend: Backend): Promise<Numbers[]> {
  const points = packPoints([3.5, 5, 9].map(pointAt));
  const table = { xi2: SQUARES, ...momentColumns(TERMS), weights: filler(MOMENTS * TERMS * NODES.length, 1) };
  const [x, y] = [0.3, 0.7].map(axisTable);
  const omitted = Uint8Array.from(listOf(NODES.length ** 2, (at) => at % 4));
  return Promise.all([
    backend.angularMoments(polarGrid(), {}),
    backend.radialSums(table, points, {}),
    backend.separableBlocks({ open: { x, y }, guide: { x: y, y: x, omitted } }, sliceBatch(points, 0, 1), {}),
  ]);
}

/** The largest difference, relative to the largest expected value. */
export function relativeDifference(found: Numbers, expected: Numbers): number {
  let [difference, largest] = [0, 0];
  unpack(expected).forEach((value, at) => {
    difference = Math.max(difference, distance(value, complexAt(found, at)));
    largest = Math.max(largest, abs(value));
  });
  return difference / largest;
}

export async function selfCheck(backend: Backend): Promise<void> {
  const [found, expected] = await Promise.all([runAll(backend), runAll(cpuBackend)]);
  const worst = Math.max(...found.map((values, at) => relativeDifference(values, expected[at])));
  if (!(worst <= TOLERANCE)) throw failedCheck(`its results differ from the CPU's by ${worst.toExponential(0)}`);
}
