/**
 * Most nodes only resolve the geometry's oscillation. Where the kernel is smooth it is interpolated from a few
 * Chebyshev nodes, and the fine table is folded into their weights.
 */
import { abs, add, div, exp, log, mul, pack, scale, sqrt, sub, ONE, type Complex } from "../../math/complex.js";
import type { RadialTable } from "../backend.js";
import type { FineTable } from "../cross-section.js";
import type { TablePlan } from "./plan.js";

/** A run of fine nodes, and the variable in which the kernel is a polynomial there. */
interface Panel {
  readonly start: number;
  readonly end: number;
  readonly order: number;
  readonly variable: (xi: Complex) => Complex;
  readonly inverse: (value: Complex) => Complex;
}

/** The kernel is analytic in ξ² near 0, smooth in ln ξ over an octave past its poles, and nearly linear in 1/ξ far out. */
const NEAR_ORIGIN = { order: 5, variable: (xi: Complex) => mul(xi, xi), inverse: sqrt };
const OCTAVE = { order: 8, variable: log, inverse: exp };
const reciprocal = (value: Complex) => div(ONE, value);
const FAR = { order: 2, variable: reciprocal, inverse: reciprocal };

type Radii = Pick<TablePlan, "below" | "above" | "far">;

function panelsOf(xi: readonly Complex[], { below, above, far }: Radii): Panel[] {
  const radii = xi.map(abs);
  const place = (radius: number) => radii.reduce((count, own) => count + Number(own < radius), 0);
  const panels = [
    { ...NEAR_ORIGIN, start: 0, end: place(below) },
    { ...FAR, start: place(far), end: xi.length },
  ];
  for (let radius = above; 2 * radius < far && place(radius) < xi.length; radius *= 2) {
    panels.push({ ...OCTAVE, start: place(radius), end: place(2 * radius) });
  }
  return panels.filter(({ start, end, order }) => end - start > order);
}

/** The Lagrange polynomial of one knot, at each place. It is written out in real parts, as a search folds a hundred tables. */
function lagrange(knots: readonly Complex[], own: number, places: readonly Complex[]): Complex[] {
  const others = knots.filter((_, index) => index !== own);
  const product = (at: Complex, first: Complex): Complex => {
    let re = first[0];
    let im = first[1];
    for (let index = 0; index < others.length; index++) {
      const dr = at[0] - others[index][0];
      const di = at[1] - others[index][1];
      const next = re * dr - im * di;
      im = re * di + im * dr;
      re = next;
    }
    return [re, im];
  };
  const weight = div(ONE, product(knots[own], ONE));
  return places.map((at) => product(at, weight));
}

/** A node of the folded table, with its share of each fine node from `start` on. */
interface FoldedNode {
  readonly xi: Complex;
  readonly start: number;
  readonly shares: readonly Complex[];
}

function foldPanel(xi: readonly Complex[], { start, end, order, variable, inverse }: Panel): FoldedNode[] {
  const fine = xi.slice(start, end).map(variable);
  const span = sub(fine[fine.length - 1], fine[0]);
  const knots = Array.from({ length: order }, (_, index) =>
    add(fine[0], scale(span, Math.sin((Math.PI * (index + 0.5)) / (2 * order)) ** 2)),
  );
  return knots.map((knot, own) => ({ xi: inverse(knot), start, shares: lagrange(knots, own, fine) }));
}

/** Keeps the true nodes between the radii `below` and `above`, and folds the others. */
export function fold({ xi, weights, ...columns }: FineTable, radii: Radii): RadialTable {
  const panels = panelsOf(xi, radii);
  const kept = xi
    .map((at, start) => ({ xi: at, start, shares: [ONE] }))
    .filter((_, node) => !panels.some(({ start, end }) => start <= node && node < end));
  const nodes: FoldedNode[] = [...kept, ...panels.flatMap((panel) => foldPanel(xi, panel))];

  const length = weights.length / xi.length;
  const folded = new Float64Array(nodes.length * length);
  const row = new Float64Array(length);
  nodes.forEach(({ start, shares }, node) => {
    row.fill(0);
    for (let offset = 0; offset < shares.length; offset++) {
      const re = shares[offset][0];
      const im = shares[offset][1];
      for (let at = 0, from = (start + offset) * length; at < length; at += 2, from += 2) {
        row[at] += weights[from] * re - weights[from + 1] * im;
        row[at + 1] += weights[from] * im + weights[from + 1] * re;
      }
    }
    for (let at = 0; at < length; at += 2) {
      folded[at * nodes.length + 2 * node] = row[at];
      folded[at * nodes.length + 2 * node + 1] = row[at + 1];
    }
  });
  return { xi2: pack(nodes.map((node) => mul(node.xi, node.xi))), ...columns, weights: folded };
}
