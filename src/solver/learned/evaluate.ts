/** Answers points from a learned table, in f64. */
import { concatenated } from "../../math/complex.js";
import { multiplyTransposed } from "../../math/dense.js";
import { pairCount } from "../../math/symmetric.js";
import { propagates, writeModeEquation, FACTOR } from "../../physics/medium.js";
import { pointSize, sliceBatch, SLOT, type PointBatch } from "../../physics/points.js";
import { changeBetween } from "../converged/estimate.js";
import { squaredSize, writeKernels } from "./nodes.js";
import { SmallSystem } from "./small-system.js";
import { answerLength, ANSWER, type LearnedTable, type SideTable } from "./table.js";

/** Points in one matrix product. */
const TILE = 48;

/** Enters one side's misfit and Σ|θ|² in each answer, and its terms' kernels in `termKernels` from the column `first`. */
function checkSide(
  { kernelNodes, terms, cardinals }: SideTable,
  points: PointBatch,
  answers: readonly Float64Array[],
  termKernels: Float64Array,
  first: number,
): void {
  const length = 2 * kernelNodes.xi2.length;
  const all = new Float64Array(points.count * length);
  const own = new Float64Array(2 * points.count * terms.length);
  const kernelsOf = (point: number) => all.subarray(point * length, (point + 1) * length);
  for (let point = 0, at = 0; point < points.count; point++) {
    const kernels = kernelsOf(point);
    writeKernels(kernelNodes, points, point, kernels);
    for (let term = 0, to = (point * termKernels.length) / points.count + 2 * first; term < terms.length; term++) {
      termKernels[to++] = own[at++] = kernels[2 * terms[term]];
      termKernels[to++] = own[at++] = kernels[2 * terms[term] + 1];
    }
  }
  const spanned = multiplyTransposed(own, cardinals, terms.length);
  const { places } = kernelNodes;
  for (let point = 0, at = 0; point < points.count; point++) {
    const kernels = kernelsOf(point);
    let most = 0;
    for (let row = 0; row < places.length; row++, at += 2) {
      const error =
        (spanned[at] - kernels[2 * places[row]]) ** 2 + (spanned[at + 1] - kernels[2 * places[row] + 1]) ** 2;
      const size = squaredSize(kernelNodes, kernels, row);
      // Written so that a kernel which is not finite fails.
      if (!(error <= most * size)) most = Math.max(most, error / size);
    }
    let spread = 0;
    for (const end = at + 2 * terms.length; at < end; at++) spread += spanned[at] ** 2;
    answers[point][ANSWER.misfit] = Math.max(answers[point][ANSWER.misfit], Math.sqrt(most));
    answers[point][ANSWER.spread] = Math.max(answers[point][ANSWER.spread], Math.sqrt(spread));
  }
}

export function misfitsOf(sides: readonly SideTable[], points: PointBatch): number[] {
  const answers = Array.from({ length: points.count }, () => new Float64Array(ANSWER.reflections));
  for (const side of sides) checkSide(side, points, answers, new Float64Array(2 * points.count * side.terms.length), 0);
  return answers.map((answer) => answer[ANSWER.misfit]);
}

/** δΓ_ij = z_i f_iᵀ δG f_j / 2, which the fields' energies bound. */
function gainOf(
  system: SmallSystem,
  { drive }: LearnedTable,
  reported: readonly number[],
  equations: readonly Float64Array[],
  zr: number,
  zi: number,
): number {
  let [driven, sent, received] = [0, 0, 0];
  for (let port = 0; port < equations.length; port++) {
    const amplitude = Math.sqrt(drive[2 * port] ** 2 + drive[2 * port + 1] ** 2);
    if (amplitude === 0 && !reported.includes(port)) continue;
    const own = equations[port];
    const [dr, di] = [own[FACTOR.drive], own[FACTOR.drive + 1]];
    const nr = own[FACTOR.mismatch] + zr * dr - zi * di;
    const ni = own[FACTOR.mismatch + 1] + zr * di + zi * dr;
    const size = Math.sqrt(system.energy(port));
    driven += amplitude * size;
    sent = Math.max(sent, size);
    received = Math.max(received, size * Math.sqrt((nr * nr + ni * ni) / (dr * dr + di * di)));
  }
  return (Math.max(driven, sent) * received) / 2;
}

/** A row of `ANSWER`s for each point. */
export function evaluate(table: LearnedTable, points: PointBatch): Float64Array {
  const { sides, levels, ports, drive } = table;
  const length = answerLength(ports.length);
  const result = new Float64Array(length * points.count);
  const systems = levels.map((level) => new SmallSystem(level, ports.length)).reverse();
  const [top, below, lowest] = systems;
  const termCount = sides[0].terms.length + sides[1].terms.length;
  const weights = concatenated(levels.map((level) => level.weights).reverse());
  const equations = ports.map(() => new Float64Array(6));
  const reported: number[] = [];

  for (let first = 0; first < points.count; first += TILE) {
    const tile = sliceBatch(points, first, first + TILE);
    const answers = Array.from({ length: tile.count }, (_, at) =>
      result.subarray((first + at) * length, (first + at + 1) * length),
    );
    const termKernels = new Float64Array(2 * tile.count * termCount);
    checkSide(sides[0], tile, answers, termKernels, 0);
    checkSide(sides[1], tile, answers, termKernels, sides[0].terms.length);
    const product = multiplyTransposed(termKernels, weights, termCount);
    // Several ports are solved for in the memory that the product lies in.
    const sums = ports.length > 1 ? product.slice() : product;
    for (let point = 0, at = 0; point < tile.count; point++) {
      const start = point * pointSize(tile.layerCount);
      const [zr, zi] = [tile.data[start + SLOT.flange], tile.data[start + SLOT.flange + 1]];
      reported.length = 0;
      ports.forEach(({ mode, cutoff, inMatrix }, port) => {
        writeModeEquation(mode.kind, cutoff, tile.data, start, equations[port]);
        if (inMatrix && propagates(cutoff, tile.data, start)) reported.push(port);
      });
      systems.forEach((system, depth) => {
        system.solve(sums, at, equations, zr, zi);
        at += 2 * pairCount(levels[levels.length - 1 - depth].order);
      });
      const answer = answers[point];
      answer[ANSWER.lastStep] = changeBetween(below.reflections, top.reflections, drive, reported);
      answer[ANSWER.stepBefore] = lowest ? changeBetween(lowest.reflections, top.reflections, drive, reported) : 0;
      answer[ANSWER.gap] = Math.max(
        changeBetween(top.checkReflections, top.reflections, drive, reported),
        changeBetween(below.checkReflections, below.reflections, drive, reported),
      );
      answer[ANSWER.gain] = gainOf(top, table, reported, equations, zr, zi);
      answer.set(top.reflections, ANSWER.reflections);
    }
  }
  return result;
}
