import type { Samples } from "../math/aaa.js";
import type { Budget } from "./budget.js";
import { indexOf, type Chart, type Site } from "./chart.js";
import type { Survey } from "./survey.js";

/** A larger matrix is folded into this many sums, each entry with its own phase. They have all the entries' poles. */
const MOST_SUMS = 17;

/** Γ and the matrix at known sites of a chart, as a fit takes them. */
export function fitSamples(survey: Survey, chart: Chart, sites: readonly Site[], budget: Budget): Samples {
  const { gamma, matrix, matrixSize } = survey;
  const width = 1 + Math.min(matrixSize, MOST_SUMS);
  const nodes = new Float64Array(2 * sites.length);
  const values = new Float64Array(2 * width * sites.length);
  const tolerances = sites.map(([i, j], sample) => {
    const index = indexOf(chart, i, j);
    nodes[2 * sample] = chart.u.coordinate(i);
    nodes[2 * sample + 1] = chart.v.coordinate(j);
    values[2 * width * sample] = gamma[2 * index];
    values[2 * width * sample + 1] = gamma[2 * index + 1];
    for (let entry = 0; matrix && entry < matrixSize; entry++) {
      const from = 2 * (index * matrixSize + entry);
      const to = 2 * (width * sample + 1 + (entry % MOST_SUMS));
      const [cos, sin] = [Math.cos(entry * entry), Math.sin(entry * entry)];
      values[to] += cos * matrix[from] - sin * matrix[from + 1];
      values[to + 1] += sin * matrix[from] + cos * matrix[from + 1];
    }
    return budget.slack(survey.relativeError(index)) * survey.scaleAt(index);
  });
  return { nodes, values, width, tolerances };
}
