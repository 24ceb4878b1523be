/**
 * Where each point is a full solve, a long measurement is modelled at Chebyshev nodes and interpolated. A sweep's own
 * sampling would pick other nodes for each trial, and the difference of two trials would then be no slope.
 */
import type { Case } from "../../case/case.js";
import { extent } from "../../case/range.js";
import { asComplex, concatenated, rowsOf, unpack } from "../../math/complex.js";
import { combinations } from "../../math/dense.js";
import { indices } from "../../math/indices.js";
import type { Batcher, Solved } from "../../sampling/batcher.js";
import { errorScale } from "../../solver/allowance.js";
import { outlookOf } from "../../solver/outlook.js";
import { indexBelow } from "../frequencies.js";

/** A start, which is doubled until the series' tail is small enough. */
const FIRST_INTERVALS = 12;
/** What the interpolation may add: a share of the tolerance or of the solver's own error, or a size for named modes. */
const ALLOWED = { ofTolerance: 0.1, ofError: 0.25, modal: 2e-5 };

/** Rising from −1 to 1. Each set holds the one of half as many intervals, which the engine remembers. */
const angleOf = (node: number, intervals: number) => Math.PI * (1 - node / intervals);

/** [term][part], of values that are [node][part]. */
function coefficientsOf(values: Float64Array, intervals: number): Float64Array[] {
  const all = indices(intervals + 1);
  const halved = (n: number) => (n % intervals === 0 ? 0.5 : 1);
  const weight = (term: number, node: number) =>
    (2 * halved(term) * halved(node) * Math.cos(term * angleOf(node, intervals))) / intervals;
  const weights = all.map((term) => asComplex(all.map((node) => weight(term, node))));
  return combinations(rowsOf(values, values.length / all.length), weights);
}

function seriesAt(coefficients: readonly Float64Array[], places: Float64Array): Float64Array {
  const polynomials = Array.from(places, (x) =>
    asComplex(coefficients.map((_, term) => Math.cos(term * Math.acos(x)))),
  );
  return concatenated(combinations(coefficients, polynomials));
}

export class BandNodes {
  /** It doubles whenever an answer shows that it is too small, and that answer is then to be asked for again. */
  intervals = FIRST_INTERVALS;

  /** Queues a case at some rising frequencies, and gives the way to its answers. A pair's keep their matrix. */
  queue(batcher: Batcher, c: Case, frequency: Float64Array): (solved: readonly Solved[]) => Solved {
    const [{ intervals }, { method }] = [this, c];
    if (!outlookOf(c).dear || frequency.length < 1.5 * intervals) {
      const ticket = batcher.add(c, frequency);
      return (solved) => solved[ticket];
    }
    const [from, to] = extent(frequency);
    const nodes = Float64Array.from(
      indices(intervals + 1),
      (n) => from + ((to - from) * (1 + Math.cos(angleOf(n, intervals)))) / 2,
    );
    const places = frequency.map((value) => Math.min(1, (2 * (value - from)) / (to - from) - 1));
    const ticket = batcher.add(c, nodes);
    return (solved) => {
      const { gamma, coupling, error } = solved[ticket];
      const kept = coupling?.length === 4 * gamma.length ? [gamma, coupling] : [gamma];
      const series = kept.map((values) => coefficientsOf(values, intervals));
      const tail = 2 * Math.max(...series.flatMap((own) => own.slice(-2).flatMap((term) => [...term.map(Math.abs)])));
      const scale = Math.min(...unpack(gamma).map((own) => errorScale(c.incident[0].mode, ...own)));
      const allowed = method.kind === "modal" ? ALLOWED.modal : ALLOWED.ofTolerance * method.tolerance * scale;
      if (tail > Math.max(allowed, ALLOWED.ofError * extent(error)[1])) this.intervals = 2 * intervals;
      const [own, matrix] = series.map((terms) => seriesAt(terms, places));
      const errorAt = (below: number) => Math.hypot(Math.max(...error.subarray(below, below + 2)), tail);
      return { gamma: own, coupling: matrix, error: frequency.map((value) => errorAt(indexBelow(nodes, value))) };
    };
  }
}
