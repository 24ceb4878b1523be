/** Answers points from a learned table, as `evaluate` in solver/learned/evaluate.ts does, with only the answers leaving the device. */
import { abs, complexAt, concatenated, distance, ONE } from "../../math/complex.js";
import { pairCount, pairIndex } from "../../math/symmetric.js";
import type { PointBatch } from "../../physics/points.js";
import type { Control } from "../../solver/control.js";
import {
  answerLength,
  ANSWER,
  type LearnedTable,
  type KernelNodes,
  type SideTable,
} from "../../solver/learned/table.js";
import { GROUP, MOST_FIELDS } from "./kernels.js";
import { guideMedia, kernelCost, mediaBytes, openMedia } from "./media.js";
import { multiply } from "./product.js";
import { evaluateKernels } from "./radial-sums.js";
import type { Runner } from "./runner.js";
import { inTwoParts, transpose } from "./slabs.js";
import { MEMORY_COST, modeWords } from "./small-systems.js";
import { inStrips, type StripJob } from "./strips.js";
import { COMPLEX_BYTES, type Budget, type Dispatch, type Resident, type Source } from "./work.js";

/** The shader's `Answer` holds the checks in the order of `ANSWER`, a word of padding, and 1 − Γ. */
const ANSWER_WORDS = 10;
const REST = 8;

const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
const nodeCount = ({ kernelNodes }: SideTable) => kernelNodes.xi2.length / 2;
const rowCount = ({ kernelNodes, terms }: SideTable) => kernelNodes.places.length + terms.length;
const matrix = (source: Source, stride: number, firstRow = 0) => ({ source, starts: [firstRow * stride], stride });

/** The shaders solve for one incident mode, and hold its fields in an invocation's own memory. */
export const fitsShaders = ({ ports, drive, levels }: LearnedTable): boolean =>
  ports.length === 1 && distance(complexAt(drive, 0), ONE) < 1e-12 && levels.every(({ order }) => order <= MOST_FIELDS);

/** [row][term] as [term][row]. */
const byTerm = (values: Float64Array, terms: number) =>
  transpose([values], terms, values.length / (2 * terms), { first: 0, count: terms });

const rowWords = ({ places, references, relative, floor }: KernelNodes) =>
  Float32Array.from([...places].flatMap((place, row) => [place, references[row], relative[row], floor[row]]));

function fieldWords(levels: LearnedTable["levels"], terms: number): Float32Array<ArrayBuffer> {
  const words = levels.flatMap(({ overlaps, weights }) =>
    [...overlaps].flatMap((overlap, field) => [
      overlap,
      ...Array.from({ length: terms }, (_, at) => abs(complexAt(weights, pairIndex(field, field) * terms + at))),
    ]),
  );
  return Float32Array.from(words);
}

/** A strip's working space. Each is [row][point]. */
interface Space {
  readonly kernels: GPUBuffer;
  readonly spanned: GPUBuffer;
  /** Both sides' terms. */
  readonly terms: GPUBuffer;
  readonly checks: GPUBuffer;
}

/** Writes a side's checks, and its terms' kernels from the row `first`. */
function* checkSide(
  side: SideTable,
  [index, first]: readonly [number, number],
  strip: PointBatch,
  media: Source,
  space: Space,
  budget: Budget,
): Iterable<Dispatch> {
  const { kernelNodes, terms, cardinals } = side;
  const { count } = strip;
  const held = (part: string, make: Resident["make"]) => ({ owner: side, part, make });
  const groups = Math.ceil(count / GROUP);
  const nodes = held("nodes", () => inTwoParts(kernelNodes.xi2));
  yield evaluateKernels(strip, nodeCount(side), [media, nodes, space.kernels], kernelNodes.side);
  yield {
    kernel: "gatherRows",
    settings: [count, first],
    buffers: [held("terms", () => Float32Array.from(terms)), space.kernels, space.terms],
    workgroups: [groups, terms.length],
    cost: MEMORY_COST * count * terms.length,
  };
  const rows = rowCount(side);
  const heldCardinals = held("cardinals", () => byTerm(cardinals, terms.length));
  const [a, b, c] = [matrix(heldCardinals, rows), matrix(space.terms, count, first), matrix(space.spanned, count)];
  yield* multiply({ a, b, c, rows, columns: count, inner: terms.length, accumulate: false }, budget);
  yield {
    kernel: "learnedMisfit",
    settings: [count, kernelNodes.places.length, terms.length, index],
    buffers: [held("kernelNodes", () => rowWords(kernelNodes)), space.kernels, space.spanned, space.checks],
    workgroups: [groups],
    cost: 2 * MEMORY_COST * count * rows,
  };
}

function unpackAnswers(words: Float32Array): Float64Array {
  const length = answerLength(1);
  const answers = new Float64Array((words.length / ANSWER_WORDS) * length);
  for (let from = 0, to = 0; from < words.length; from += ANSWER_WORDS, to += length) {
    for (let at = 0; at < ANSWER.reflections; at++) answers[to + at] = words[from + at];
    answers[to + ANSWER.reflections] = 1 - words[from + REST];
    answers[to + ANSWER.reflections + 1] = -words[from + REST + 1];
  }
  return answers;
}

/** A row of `ANSWER`s for each point of a table that `fitsShaders`. Where f32 gave no answer, `rounding` is huge. */
export async function learnedAnswers(
  runner: Runner,
  table: LearnedTable,
  points: PointBatch,
  control: Control,
): Promise<Float64Array> {
  const { budget } = runner;
  const { sides, ports } = table;
  const levels = table.levels.toReversed();
  const byLevel = (key: "order" | "checkOrder") => [0, 1, 2, 3].map((depth) => levels[depth]?.[key] ?? 0);
  const terms = sum(sides.map((side) => side.terms.length));
  const pairs = sum(levels.map(({ order }) => pairCount(order)));
  const [nodes, rows] = [nodeCount, rowCount].map((countOf) => Math.max(...sides.map(countOf)));
  const held = (part: string, make: Resident["make"]) => ({ owner: table.levels, part, make });
  const weights = held("weights", () => byTerm(concatenated(levels.map((level) => level.weights)), terms));
  const fields = held("fields", () => fieldWords(levels, terms));
  const port = Float32Array.from(modeWords(ports[0].mode, ports[0].cutoff, ONE));
  const solving = MEMORY_COST * sum(levels.map(({ order }) => order * (order ** 2 / 6 + 2 * order + terms)));

  const job: StripJob = function* (strip, scratch, result) {
    const { count } = strip;
    const [kernels, spanned, own, checks, g] = [2 * nodes, rows, terms, sides.length, pairs].map((length) =>
      scratch.reserve(length * count),
    );
    const space = { kernels, spanned, terms: own, checks };
    const media = { open: scratch.upload(openMedia(strip)), guide: scratch.upload(guideMedia(strip)) };
    for (let index = 0, first = 0; index < sides.length; first += sides[index++].terms.length)
      yield* checkSide(sides[index], [index, first], strip, media[sides[index].kernelNodes.side], space, budget);
    const [a, b, c] = [matrix(weights, pairs), matrix(own, count), matrix(g, count)];
    yield* multiply({ a, b, c, rows: pairs, columns: count, inner: terms, accumulate: false }, budget);
    yield {
      kernel: "learnedAnswers",
      settings: [...byLevel("order"), ...byLevel("checkOrder"), count, terms],
      buffers: [media.guide, g, own, fields, scratch.upload(port), checks, result],
      workgroups: [Math.ceil(count / GROUP)],
      cost: count * solving,
    };
  };
  const bytes = mediaBytes(points) + COMPLEX_BYTES * (2 * nodes + rows + terms + pairs);
  const demands = [{ bytes, cost: Math.max(solving, nodes * kernelCost(points)) }];
  return unpackAnswers(await inStrips(runner, points, { length: ANSWER_WORDS / 2, demands, job }, control));
}
