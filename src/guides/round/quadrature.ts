/** Both sides of the Galerkin matrix as radial sums. */
import { keep } from "../../math/cache.js";
import { abs, distance, div, mul, pack, scale, scaledBy, ONE, type Complex } from "../../math/complex.js";
import { pairCount } from "../../math/symmetric.js";
import { SLOT, type PointBatch } from "../../physics/points.js";
import { sumCount, type Backend, type Columns, type RadialTable } from "../../solver/backend.js";
import { checkpoint, type Control } from "../../solver/control.js";
import { addCoupled, type Quadrature, type Scales, type Side } from "../../solver/cross-section.js";
import { addGuideMode, addGuideNode, guideColumns, guideContour, type EdgeFamily } from "./guide-side.js";
import { asLowImpedance, needsWholeKernels } from "./low-frequency.js";
import { addOpenNode, openContour } from "./open-side.js";
import { productsOf } from "./products.js";

/** How far past the thinnest layer the rays run. What lies beyond is finer than the basis can see. */
const RAY_LENGTH = 1e3;
/** Its square is well within the range of f32. */
const FURTHEST_NODE = 3e12;
/** A larger table is cut into parts of this many numbers, so that no more than the kept tables is ever in memory. */
const PART_LENGTH = 1 << 20;
/** Far out a kernel is smooth in ln ξ, so the nodes at which two kernels are compared may lie this far apart, relatively. */
const FAR_STEP = 0.02;
/** About what a node and its closure take, for the cache's count. */
const NODE_BYTES = 300;

/** One side's nodes, before their weights are worked out. */
interface Rule {
  readonly key: string;
  readonly side: Side;
  readonly columns: Columns;
  readonly nodes: readonly { readonly at: Complex; addTo(row: Float64Array): void }[];
}

const squaresOf = (nodes: Rule["nodes"]) => pack(nodes.map(({ at }) => mul(at, at)));

function tabulate({ side, columns, nodes }: Rule): RadialTable & { bytes: number } {
  const { parallel, perpendicular } = columns;
  const row = new Float64Array(2 * sumCount(columns));
  const weights = new Float64Array(nodes.length * row.length);
  nodes.forEach(({ addTo }, node) => {
    addTo(row.fill(0));
    for (let at = 0, to = 2 * node; at < row.length; at += 2, to += 2 * nodes.length) {
      weights[to] = row[at];
      weights[to + 1] = row[at + 1];
    }
  });
  return { side, parallel, perpendicular, xi2: squaresOf(nodes), weights, bytes: weights.byteLength };
}

async function sumOver(rule: Rule, backend: Backend, point: PointBatch, control: Control): Promise<Float64Array> {
  const total = new Float64Array(2 * sumCount(rule.columns));
  const size = Math.ceil(PART_LENGTH / total.length);
  for (let first = 0; first < rule.nodes.length; first += size) {
    if (first > 0) await checkpoint(control);
    const table = keep(`${rule.key} from ${first}`, () =>
      tabulate({ ...rule, nodes: rule.nodes.slice(first, first + size) }),
    );
    const sums = await backend.radialSums(table, point, control);
    for (let at = 0; at < total.length; at++) total[at] += sums[at];
  }
  return total;
}

/** Past `reach` no pole is followed, and a kernel matters only as a whole. */
function thinnedPast(reach: number, nodes: Rule["nodes"]): Rule["nodes"] {
  const kept = [nodes[0]];
  for (const node of nodes.slice(1)) {
    if (node.at[0] < reach || distance(node.at, kept.at(-1)!.at) > FAR_STEP * abs(node.at)) kept.push(node);
  }
  return kept;
}

/** `key` names the family. */
export function radialQuadrature(family: EdgeFamily, key: string, accuracy: number, scales: Scales): Quadrature {
  const { potentials } = family;
  const squares = potentials.flatMap(({ terms }) => terms.map(({ kappa2 }) => kappa2));
  const [lastCutoff, thinnest] = [Math.sqrt(Math.max(...squares)), Math.sqrt(-Math.min(...squares))];
  const extent = (wavenumber: number) => {
    const reach = Math.max(wavenumber, lastCutoff);
    return { accuracy, reach, end: Math.min(RAY_LENGTH * Math.max(reach, thinnest), FURTHEST_NODE) };
  };

  const openExtent = {
    // A ripple past the basis's modes is a surface wave on the inner conductor's face.
    ...extent(Math.max(scales.open, 2 ** (Math.ceil(4 * Math.log2(scales.ripple)) / 4))),
    // In long steps, so that a sweep over decades needs few tables.
    origin: 16 ** Math.floor(Math.log2(Math.min(1, scales.origin)) / 4),
  };
  const openKey = `${key} open ${accuracy} ${openExtent.reach} ${openExtent.origin}`;
  const open = () =>
    keep(openKey, () => {
      const products = productsOf(family);
      const { nodes, window } = openContour(family, openExtent);
      const rule: Rule = {
        key: openKey,
        side: "open",
        columns: products,
        nodes: nodes.map((node) => ({ at: node.at, addTo: (row) => addOpenNode(row, products, window, node) })),
      };
      const { coupling } = products;
      return { rule, coupling, bytes: NODE_BYTES * nodes.length + 12 * coupling.sums.length };
    });

  const guideExtent = extent(scales.guide);
  const guideKey = `${key} guide ${accuracy} ${guideExtent.reach}`;
  const guide = keep(guideKey, () => {
    const columns = guideColumns(family);
    const { modes, nodes } = guideContour(family, guideExtent);
    const all: Rule["nodes"] = [
      ...modes.map((mode) => ({
        at: [mode.cutoff, 0] as const,
        addTo: (row: Float64Array) => addGuideMode(row, family, columns.pairs, mode),
      })),
      ...nodes.map((node) => ({
        at: node.at,
        addTo: (row: Float64Array) => addGuideNode(row, family, columns.pairs, node),
      })),
    ];
    return { columns, modes, nodes: all, bytes: NODE_BYTES * all.length + 12 * columns.places.length };
  });
  const guideRule = (omitted: readonly number[]): Rule => ({
    key: `${guideKey} without ${omitted.join()}`,
    side: "guide",
    columns: guide.columns,
    nodes: guide.nodes.filter((_, place) => !omitted.includes(place)),
  });
  const addGuideSums = (g: Float64Array, sums: Float64Array) =>
    guide.columns.places.forEach((place, column) => {
      g[2 * place] += sums[2 * column];
      g[2 * place + 1] += sums[2 * column + 1];
    });

  /** Σ O O′ over some of the guide's nodes. Over all of them it is the basis's Gram matrix. */
  const overlapSums = (places: readonly number[]) =>
    keep(`${guideKey} overlaps ${places.join()}`, () => {
      const sums = new Float64Array(2 * sumCount(guide.columns));
      for (const place of places) guide.nodes[place].addTo(sums);
      return { sums, bytes: sums.byteLength };
    }).sums;

  return {
    modes: guide.modes,
    contour(side) {
      const nodes = side === "open" ? open().rule.nodes : guide.nodes.slice(guide.modes.length);
      return squaresOf(thinnedPast(openExtent.reach, nodes));
    },
    async assemble(backend, point, sides, omitted, control) {
      const whole = scales.wholeKernels ?? needsWholeKernels(point, 0, family.symmetry);
      const plain = whole ? asLowImpedance(point) : undefined;
      const g = new Float64Array(2 * pairCount(potentials.length));
      const sum = (rule: Rule) => sumOver(rule, backend, plain?.point ?? point, control);
      const [outside, inside] = await Promise.all([
        sides.includes("open") ? sum(open().rule) : undefined,
        sides.includes("guide") ? sum(guideRule(omitted)) : undefined,
      ]);
      if (outside) addCoupled(g, open().coupling, outside);
      if (inside) addGuideSums(g, inside);
      if (!plain) return g;

      // The equations expect kernels that lack 1/Z. Over both sides that cancels, but for the omitted modes.
      const restored = g.map((value) => value * plain.factor);
      const inverse = div(ONE, [point.data[SLOT.flange], point.data[SLOT.flange + 1]]);
      const shift = (places: readonly number[], sign: number) =>
        addGuideSums(restored, scaledBy(overlapSums(places), scale(inverse, sign)));
      if (sides.length === 1) shift([...guide.nodes.keys()], inside ? 1 : -1);
      if (inside) shift(omitted, -1);
      return restored;
    },
  };
}
