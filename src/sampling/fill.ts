/** Writes a fit's values into a survey. Solved points keep their own. */
import { cardinals, combine, evaluate, type Barycentric } from "../math/aaa-form.js";
import { complexAt, pack } from "../math/complex.js";
import { indexOf, type Box, type Chart } from "./chart.js";
import type { Survey } from "./survey.js";

export interface Interpolant extends Barycentric {
  /** The grid's indices of its nodes. */
  readonly sources: readonly number[];
  /** Γ at its nodes. */
  readonly gamma: Float64Array;
}

export function interpolantOf(survey: Survey, form: Barycentric, sources: readonly number[]): Interpolant {
  const gamma = pack(sources.map((index) => complexAt(survey.gamma, index)));
  return { nodes: form.nodes, weights: form.weights, sources, gamma };
}

export function fill(survey: Survey, chart: Chart, cell: Box, fit: Interpolant, errorAt: (index: number) => number) {
  const { gamma, error, matrix, matrixSize, solved } = survey;
  const { u, v } = chart;
  const coefficients = new Float64Array(matrix ? fit.nodes.length : 0);
  // The ends of a cell on a line are its samples, whether solved or taken from a line across it.
  const inset = v.length === 1 ? 1 : 0;
  for (let j = cell.j0; j <= cell.j1; j++) {
    const y = v.coordinate(j);
    let index = indexOf(chart, cell.i0 + inset, j);
    for (let i = cell.i0 + inset; i <= cell.i1 - inset; i++, index += u.stride) {
      if (solved[index]) continue;
      const x = u.coordinate(i);
      evaluate(fit, fit.gamma, x, y, gamma, index);
      if (error) error[index] = errorAt(index) * survey.scaleAt(index);
      if (!matrix) continue;
      cardinals(fit, x, y, coefficients);
      combine(coefficients, matrix, fit.sources, matrixSize, matrix, index);
    }
  }
}
