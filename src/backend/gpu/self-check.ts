/** A small run of every shader against the CPU, to catch a GPU or a driver that computes wrongly. */
import { abs, complexAt, distance, mul, pack, polar, unpack, ONE, type Complex } from "../../math/complex.js";
import { pairCount } from "../../math/symmetric.js";
import type { Mode } from "../../physics/modes.js";
import { packPoints, sliceBatch, AIR, type Point, type PointBatch } from "../../physics/points.js";
import { momentColumns, MOMENTS, type AxisTable, type Numbers, type RadialTable } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import { evaluate } from "../../solver/learned/evaluate.js";
import { answerLength, ANSWER, SIDES, type LearnedTable } from "../../solver/learned/table.js";
import { ModalSystem, type ModalBackend, type ModalEquations } from "../../solver/modal/system.js";
import { cpuBackend } from "../cpu/cpu-backend.js";
import { failedCheck } from "./failure.js";

/** Relative to the largest value of a kind. A sound device is within 2e-6, and one that used WGSL's own sine would be near 1e-4. */
const TOLERANCE = 2e-5;

interface Checked extends ModalBackend {
  learnedAnswers(table: LearnedTable, points: PointBatch, control: Control): Promise<Float64Array>;
}

const REFERENCE: Checked = { ...cpuBackend, learnedAnswers: async (table, points) => evaluate(table, points) };

/** Gives one or more kinds of values, each of which is judged on its own scale. */
type Trial = (backend: Checked) => Promise<Numbers[]>;

const listOf = <Item>(count: number, item: (index: number) => Item) =>
  Array.from({ length: count }, (_, at) => item(at));
const filler = (count: number, step: number, size = 1) => pack(listOf(count, (at) => polar(size, step * at * at)));
const squares = (nodes: readonly Complex[]) => pack(nodes.map((xi) => mul(xi, xi)));

/** More nodes and terms than one pass of a workgroup takes, so that the tiling is checked too. */
const LEVEL = listOf(19, (at): Complex => [0.5 + 1.5 * at, 1.5]);
const TERMS = 11;
/** A table's contour leaves ξ = 1e-5 on a ray, runs level past the poles, and follows a ray out to 1e13. */
const RANGES = [LEVEL, ...[-5, -2, 3, 6, 9, 12].map((power) => [1, 3, 10].map((xi) => polar(xi * 10 ** power, 0.65)))];

function pointAt(k: number): Point {
  const layers = [0.01, 0.4].map((thickness) => ({ ...AIR, eps: [2 + thickness, -0.1] as const, thickness }));
  return { k, flange: [0.1, k - 3.45], filling: AIR, layers, medium: { eps: [4, -1], mu: [1.5, -0.2] } };
}

/** The first flange is of low impedance, and the others of high. */
const POINTS = packPoints([3.5, 5, 9].map(pointAt));

const inParts = (values: Numbers, count: number) =>
  listOf(count, (part) => values.subarray((part * values.length) / count, ((part + 1) * values.length) / count));

/** Past these nodes the rounding of ξ itself shows, and a table holds the integrand's mean. */
const angularTrial: Trial = async (backend) => {
  const terms = listOf(9, (at) => [at % 3, Math.floor(at / 3)] as const);
  const x = { side: 1, indices: [1, 3, 5], terms };
  const y = { side: 0.5, indices: [2, 4, 0], terms: terms.slice(6) };
  const xi = [polar(1e-5, 0.65), polar(1e-2, 0.65), ...LEVEL.filter((_, at) => at % 6 === 0)];
  const grid = { x, y, xi: pack(xi), angles: Uint32Array.of(9, 9, 15, 20, 40, 70) };
  return inParts(await backend.angularMoments(grid, {}), xi.length);
};

/** The weights fall with ξ, but not so fast that a sum underflows. */
function tableOn(nodes: readonly Complex[], side: RadialTable["side"]): RadialTable {
  const weights = filler(MOMENTS * TERMS * nodes.length, 1, 1 / (1 + abs(nodes[0])));
  return { side, xi2: squares(nodes), ...momentColumns(TERMS), weights };
}

/** Each point's K∥ and K⊥ are kinds of their own: far out they lie 26 decades apart. */
function radialTrial(table: RadialTable): Trial {
  const split = 2 * table.parallel.count;
  return async (backend) =>
    inParts(await backend.radialSums(table, POINTS, {}), POINTS.count).flatMap((sums) => [
      sums.subarray(0, split),
      sums.subarray(split),
    ]);
}

function separableTrial(nodes: readonly Complex[]): Trial {
  const [count, size] = [TERMS * nodes.length, abs(nodes[0])];
  const [x, y] = [0.3, 0.7].map((step): AxisTable => {
    const [values, slopes] = [filler(count, step, 1 / size), filler(count, 2 * step, size)];
    return { kappa2: squares(nodes), pairs: TERMS, values, slopes, expansion: filler(TERMS * TERMS, step) };
  });
  const omitted = Uint8Array.from(listOf(nodes.length ** 2, (at) => at % 4));
  const grids = [{ open: { x, y } }, { guide: { x: y, y: x, omitted } }];
  return (backend) => Promise.all(grids.map((grid) => backend.separableBlocks(grid, sliceBatch(POINTS, 0, 1), {})));
}

/** Made-up kernels that are smooth, so that the rounding of a distance does not show. */
const mutualTrial: Trial = async (backend) => {
  const values = pack(listOf(80, (at) => polar(1 + (at % 2), at / 20)));
  const [nodes, offsets] = [filler(TERMS, 0.3, 0.5), Float64Array.of(2, 0, -1, 3)];
  const grid = { green: { start: 0.8, step: 0.05, values }, nodes, offsets, sources: filler(3 * TERMS * TERMS, 0.7) };
  return [await backend.mutualFields(grid, {})];
};

/** Made-up couplings of four modes, whose systems need pivoting. */
const modalTrial: Trial = async (backend) => {
  const modes = listOf(4, (m): Mode => ({ kind: m % 2 ? "TM" : "TE", m, n: 1 }));
  const sums = Uint32Array.from(listOf(2 * pairCount(modes.length), (entry) => 2 * entry));
  const ends = Uint32Array.from(listOf(pairCount(modes.length), (pair) => 2 * pair + 2));
  const coupling = { ends, sums, coefficients: Float64Array.from(sums, (sum) => Math.cos(sum)) };
  const equations: ModalEquations = { modes, cutoffs: [3, 4, 7, 12], coupling, ports: [modes[0]], drive: pack([ONE]) };
  const table = tableOn(LEVEL, "open");
  if (backend.smallSolves) return [await backend.smallSolves.gamma(table, equations, POINTS, {})];
  return [ModalSystem.of(equations).reflections(POINTS, await backend.radialSums(table, POINTS, {}))];
};

/** A made-up table of three levels. Each check is a kind of its own, and so is Γ. */
const learnedTrial: Trial = async (backend) => {
  const terms = Uint32Array.of(2, 9, 25);
  const places = Uint32Array.from(listOf(TERMS, (row) => 3 * row));
  const [relative, floor] = [1, 0.5].map((weight) => Float64Array.from(places, () => weight));
  const sides = SIDES.map((side, at) => ({
    kernelNodes: { side, xi2: squares(LEVEL), places, relative, floor, references: places.toReversed() },
    terms,
    cardinals: filler((TERMS + terms.length) * terms.length, 1 + at),
  }));
  const levels = [2, 3, 4].map((order) => ({
    order,
    checkOrder: order - 1,
    weights: filler(pairCount(order) * 2 * terms.length, order),
    overlaps: Float64Array.from(listOf(order, (field) => 1 / (1 + field))),
  }));
  const ports = [{ mode: { kind: "TE", m: 1, n: 0 } as const, cutoff: 3, inMatrix: false }];
  const answers = await backend.learnedAnswers({ sides, levels, ports, drive: pack([ONE]) }, POINTS, {});
  const rows = listOf(POINTS.count, (point) => answers.subarray(point * answerLength(1)));
  const checks = [ANSWER.lastStep, ANSWER.stepBefore, ANSWER.gap, ANSWER.misfit, ANSWER.gain, ANSWER.spread];
  return [
    ...checks.map((check) => pack(rows.map((row) => [row[check], 0]))),
    pack(rows.map((row) => [row[ANSWER.reflections], row[ANSWER.reflections + 1]])),
  ];
};

/** The largest difference, relative to the largest expected value. */
export function relativeDifference(found: Numbers, expected: Numbers): number {
  let [difference, largest] = [0, 0];
  unpack(expected).forEach((value, at) => {
    difference = Math.max(difference, distance(value, complexAt(found, at)));
    largest = Math.max(largest, abs(value));
  });
  return difference / largest;
}

/** The largest relative difference from the CPU, over every kind of value. */
export async function differenceFromCpu(backend: Checked): Promise<number> {
  const trials = [
    angularTrial,
    ...RANGES.flatMap((nodes) => (["open", "guide"] as const).map((side) => radialTrial(tableOn(nodes, side)))),
    ...RANGES.map(separableTrial),
    mutualTrial,
    modalTrial,
    learnedTrial,
  ];
  const runAll = async (own: Checked) => (await Promise.all(trials.map((trial) => trial(own)))).flat();
  const [found, expected] = await Promise.all([backend, REFERENCE].map(runAll));
  return Math.max(...found.map((values, at) => relativeDifference(values, expected[at])));
}

export async function selfCheck(backend: Checked): Promise<void> {
  const worst = await differenceFromCpu(backend);
  if (Number.isNaN(worst)) throw failedCheck("its results differ from the CPU's");
  if (worst > TOLERANCE) throw failedCheck(`its results differ from the CPU's by ${worst.toExponential(0)}`);
}
