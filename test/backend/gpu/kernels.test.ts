import { describe, expect, it } from "vitest";
import { cpuBackend } from "../../../src/backend/cpu/cpu-backend.js";
import { relativeDifference } from "../../../src/backend/gpu/self-check.js";
import { modesUpTo } from "../../../src/guides/rectangular/modes.js";
import { termsOf } from "../../../src/guides/rectangular/terms.js";
import { abs, complexAt, distance, mul, pack, polar, unpack, ONE, ZERO } from "../../../src/math/complex.js";
import { packPoints, AIR } from "../../../src/physics/points.js";
import { momentColumns, OMIT_PARALLEL, OMIT_PERPENDICULAR } from "../../../src/solver/backend.js";
import { useGpu } from "../../support/gpu.js";
import { anyPoint, forAll, material, point } from "../../support/physics.js";

const listOf = (count, item) => Array.from({ length: count }, (_, at) => item(at));
const filler = (count, step = 1) => pack(listOf(count, (at) => polar(1, step * at * at)));
const squares = (nodes) => pack(nodes.map((xi) => mul(xi, xi)));
const level = (count) => listOf(count, (at) => [0.3 + at / 2, 1.5]);
const layer = (eps, thickness) => ({ ...material(eps), thickness });

function axisTable(kappa2, pairs, step) {
  const [nodes, terms] = [kappa2.length / 2, Math.ceil(pairs / 2)];
  const [slopes, expansion] = [filler(terms * nodes, 2 * step), filler(pairs * terms, 0.9)];
  return { kappa2, pairs, values: filler(pairs * nodes, step), slopes, expansion };
}

async function onBoth(gpu, name, ...inputs) {
  const [found, expected] = await Promise.all([gpu, cpuBackend].map((backend) => backend[name](...inputs, {})));
  expect(found).toHaveLength(expected.length);
  return [found, expected];
}

const differenceIn = async (gpu, name, ...inputs) => relativeDifference(...(await onBoth(gpu, name, ...inputs)));

describe.each([
  ["the usual budget", undefined],
  ["a budget that cuts every loop", { bufferBytes: 8192, tableBytes: 16384, cost: 20_000 }],
])("with %s", (_, budget) => {
  const gpu = useGpu(budget);

  it.each([0, 1, 2, 3])("the angular moments of class %i are the CPU's", async (symmetry) => {
    // The first node is the core, which the CPU sums.
    const xi = [[1, 1], polar(1e-5, 0.65), [2, 1], [3 * Math.PI, 0.05], [40, 1.8], [150, 1.8]];
    const grid = {
      ...termsOf(modesUpTo(11, 9, [symmetry]), 0.45),
      xi: pack(xi),
      angles: Uint32Array.of(5, 15, 15, 32, 33, 70),
    };
    const [found, expected] = await onBoth(gpu(), "angularMoments", grid);
    const length = found.length / xi.length;
    xi.forEach((at, node) => {
      const own = (values) => values.subarray(node * length, (node + 1) * length);
      // A phase of ξ/2 is rounded to f32.
      expect(relativeDifference(own(found), own(expected))).toBeLessThan(3e-6 + 1e-7 * abs(at));
    });
  });

  it.each([
    [1, 1, 1],
    [37, 11, 70],
    [3, 2, 600],
  ])("the radial sums of %i points, %i terms and %i nodes are the CPU's", async (count, terms, nodes) => {
    const table = { xi2: squares(level(nodes)), ...momentColumns(terms), weights: filler(3 * terms * nodes) };
    // Z crosses from low impedance to high.
    const points = listOf(count, (at) =>
      point({ k: 4 + at / 9, flange: [0.1, at / 8], layers: [layer([3, -0.1], 0.2)] }),
    );
    expect(await differenceIn(gpu(), "radialSums", table, packPoints(points))).toBeLessThan(2e-6);
  });

  it.each([[[0, 0]], [[0.3, -0.5]], [[5, 9]]])("the separable blocks at Z = %j are the CPU's", async (flange) => {
    const axis = (nodes, pairs) => axisTable(squares(level(nodes)), pairs, nodes);
    const omitted = Uint8Array.from(listOf(21 * 43, (at) => (at % 7) % 4));
    const grid = { open: { x: axis(40, 36), y: axis(23, 45) }, guide: { x: axis(21, 36), y: axis(43, 45), omitted } };
    const at = point({ flange, filling: material([2, -0.1]), layers: [layer([3, 0], 0.2)], medium: "conductor" });
    expect(await differenceIn(gpu(), "separableBlocks", grid, packPoints([at]))).toBeLessThan(3e-6);
  });
});

describe("in f32", () => {
  const gpu = useGpu();

  /** The largest relative error of either kernel at any one node. */
  async function kernelError(at, nodes, side = undefined) {
    const count = nodes.length;
    const weights = pack(
      listOf(3 * count * count, (at) => (Math.floor(at / count) % count === at % count ? ONE : ZERO)),
    );
    const table = { side, xi2: squares(nodes), ...momentColumns(count), weights };
    const [found, expected] = await onBoth(gpu(), "radialSums", table, packPoints([at]));
    return Math.max(...unpack(expected).map((value, at) => distance(value, complexAt(found, at)) / abs(value)));
  }
  const ray = listOf(37, (at) => polar(10 ** (at / 2 - 5), 0.65));

  it("the kernels keep their digits from ξ = 1e-5 to 1e13", () =>
    forAll([anyPoint()], 60, async (at) => {
      expect(await kernelError(at, ray)).toBeLessThan(1e-5);
    }));

  it.each([
    ["no thickness", { layers: [layer([4, 0], 0)] }],
    ["a film on metal", { layers: [layer([1, 0], 1e-9)], medium: "conductor" }],
    ["a deep lossy layer", { layers: [layer([60, -30], 1e6)], medium: "conductor" }],
    ["32 layers", { layers: listOf(32, (at) => layer([1 + (at % 3), -0.01], 0.05)) }],
    ["the largest Z", { flange: [0, 1e6] }],
    ["a conducting medium", { medium: material([1, -1e9]) }],
  ])("the kernels keep their digits with %s", async (_, fields) => {
    expect(await kernelError(point(fields), ray)).toBeLessThan(5e-6);
  });

  it("a lossless layer keeps its phase over 100,000 wavelengths", async () => {
    const at = point({ layers: [layer([4, 0], 65432.1)] });
    expect(await kernelError(at, [polar(1e-4, 0.65), polar(1e-2, 0.65)])).toBeLessThan(2e-6);
  });

  it.each(["open", "guide"])("the %s side's kernels keep their digits at ka = 1e-5 and |ε| = 1e5", async (side) => {
    for (const eps of [
      [1, 0],
      [80, -1e5],
    ])
      for (const flange of [
        [0, 0],
        [0.01, 0.01],
        [0.3, 2],
      ]) {
        const at = point({ k: 1e-5, flange, filling: material(eps), medium: material(eps) });
        expect(await kernelError(at, ray, side)).toBeLessThan(2e-6);
      }
  });

  it("a table of the guide's side weighs 1/(z − Z) in the filling", async () => {
    const span = { first: 0, count: 1 };
    const table = { side: "guide", xi2: pack([[7, 0]]), parallel: span, perpendicular: span, weights: pack([ONE]) };
    // γ = 3j, so z∥ = 3/8 and z⊥ = 2/3.
    const at = point({ k: 2, flange: [0.125, 0], filling: material([4, 0]), layers: [layer([3, 0], 0.2)] });
    for (const sums of await onBoth(gpu(), "radialSums", table, packPoints([{ ...at, k: 3 }, at])))
      [4, 0, 24 / 13, 0].forEach((value, place) => expect(sums[4 + place]).toBeCloseTo(value, 5));
  });

  it("a table of the guide's side keeps its digits a part in 1e9 from cutoff", async () => {
    const at = point({ k: (7.0156 / 1.5) * (1 - 1e-9), filling: material([2.25, 0]) });
    expect(await kernelError(at, [[7.0156, 0]], "guide")).toBeLessThan(1e-5);
  });

  /** The guide's side alone, on one lattice point. */
  function guideGrid(x2, y2, flags) {
    const axis = (square, weight) => ({
      kappa2: pack([[square, 0]]),
      pairs: 1,
      values: pack([weight]),
      slopes: pack([weight]),
      expansion: pack([ONE]),
    });
    const open = { x: axis(1, ZERO), y: axis(2, ZERO) };
    return { open, guide: { x: axis(x2, ONE), y: axis(y2, ONE), omitted: Uint8Array.of(flags) } };
  }

  it("a guide mode's kernel keeps its digits a part in 1e9 from cutoff", async () => {
    const [x2, y2] = [Math.PI ** 2, (4.5 * Math.PI) ** 2];
    const at = packPoints([point({ k: Math.sqrt(x2 + y2) * (1 - 1e-9) })]);
    expect(await differenceIn(gpu(), "separableBlocks", guideGrid(x2, y2, OMIT_PARALLEL), at)).toBeLessThan(1e-5);
  });

  it.each([
    ["at cutoff", 9, 16, OMIT_PARALLEL],
    ["at ξ = 0", 0, 0, OMIT_PARALLEL | OMIT_PERPENDICULAR],
  ])("an omitted kernel that is infinite %s counts as 0", async (_, x2, y2, flags) => {
    const blocks = await gpu().separableBlocks(
      guideGrid(x2, y2, flags),
      packPoints([point({ k: 5, filling: AIR })]),
      {},
    );
    expect([...blocks].map(Math.abs)).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it("a spectrum is finite on its removable pole", async () => {
    const axis = { side: 1, indices: [1], terms: [[0, 0]] };
    // With one angle, κ = ξ/√2 on both axes.
    const grid = { x: axis, y: axis, xi: pack([[Math.SQRT2 * Math.PI, 0]]), angles: Uint32Array.of(1) };
    const [moment] = await gpu().angularMoments(grid, {});
    // u = 1/2π at the pole, so ξ⁴ u⁴ cos⁴ψ is 1/16.
    expect(moment).toBeCloseTo(1 / 16, 6);
  });
});
