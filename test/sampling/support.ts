import { checkCase } from "../../src/case/check.js";
import { complexAt, distance, pack } from "../../src/math/complex.js";
import { pointAt } from "../../src/physics/points.js";

export const FOUR_MODES = ["TE10", "TE30", "TE12", "TM12"];
export const wr90 = (file) => checkCase({ guide: "WR-90", ...file });
export const band = (points, from = "8.2 GHz", to = "12.4 GHz") => ({ from, to, points });

/** An engine whose Γ and error are formulas of the point, so that the truth is known everywhere. */
export function formulaEngine(gammaOf, errorOf = () => 1e-5) {
  const calls = [];
  return {
    calls,
    device: { backend: "cpu", name: "formula", software: false },
    async solve(problem, batch, control) {
      calls.push({ count: batch.count, height: problem.shape.ratio });
      const points = Array.from({ length: batch.count }, (_, index) => pointAt(batch, index));
      control.onProgress?.(1);
      return {
        gamma: pack(points.map((point) => gammaOf(point, problem))),
        error: Float64Array.from(points, errorOf),
      };
    },
  };
}

/** The largest distance between two packed arrays, with each in units of its own scale if those are given. */
export function largestGap(a, b, scales?) {
  let largest = 0;
  for (let index = 0; index < a.length / 2; index++) {
    largest = Math.max(largest, distance(complexAt(a, index), complexAt(b, index)) / (scales?.[index] ?? 1));
  }
  return largest;
}
