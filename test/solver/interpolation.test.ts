import { expect, it } from "vitest";
import { abs, add, complexAt, distance, mul, pack, unpack } from "../../src/math/complex.js";
import { multiplyTransposed } from "../../src/math/dense.js";
import { packPoints } from "../../src/physics/points.js";
import { KernelInterpolation } from "../../src/solver/learned/interpolation.js";
import { writeKernels } from "../../src/solver/learned/nodes.js";
import { point } from "../support/physics.js";

const NODES = 200;
const places = Uint32Array.from({ length: 2 * NODES }, (_, at) => at);
const kernelNodes = {
  side: "open",
  contour: NODES,
  xi2: pack(Array.from({ length: NODES }, (_, at) => mul([1.05 ** at, 1], [1.05 ** at, 1]))),
  places,
  references: places,
  relative: new Float64Array(2 * NODES).fill(1),
  floor: new Float64Array(2 * NODES),
};

const flanges = (from, to) =>
  Array.from({ length: 40 }, (_, at) => packPoints([point({ k: 5, flange: [0.5, from + ((to - from) * at) / 39] })]));
const spanning = (span, points, spread) => span.extended(points, Array(points.length).fill(1e-6), spread, 96);

/** θ of each point, as the table gives it. */
function sharesOf(span, points) {
  const { kernelNodes: checked, terms, cardinals } = span.table;
  return points.map((batch) => {
    const kernels = new Float64Array(2 * checked.xi2.length);
    writeKernels(checked, batch, 0, kernels);
    const own = pack(Array.from(terms, (place) => complexAt(kernels, place)));
    return multiplyTransposed(own, cardinals, terms.length).slice(2 * checked.places.length);
  });
}

const largestSpread = (span, points) => Math.max(...sharesOf(span, points).map((shares) => Math.hypot(...shares)));

function kernelsAt(batch) {
  const kernels = new Float64Array(4 * NODES);
  writeKernels(kernelNodes, batch, 0, kernels);
  return kernels;
}

it("keeps the shares small by exchanging snapshots, and the kernels spanned", () => {
  const near = spanning(new KernelInterpolation(kernelNodes), flanges(0, 0.3), Infinity);
  const points = flanges(0, 1.5);
  const [free, bounded] = [Infinity, 3].map((spread) => spanning(near, points, spread));
  expect(largestSpread(free, points)).toBeGreaterThan(3);
  expect(largestSpread(bounded, points)).toBeLessThan(3);
  expect(bounded.points.length).toBe(free.points.length);

  const snapshots = bounded.points.map(kernelsAt);
  sharesOf(bounded, points).forEach((shares, at) => {
    const misfits = unpack(kernelsAt(points[at])).map((kernel, row) => {
      const terms = unpack(shares).map((share, term) => mul(share, complexAt(snapshots[term], row)));
      return distance(terms.reduce(add), kernel) / abs(kernel);
    });
    expect(Math.max(...misfits)).toBeLessThan(1e-6);
  });
});
