import { describe, expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { pointOf, pointsOf } from "../../src/case/points.js";
import { problemOf } from "../../src/case/problem.js";
import { sectionOf } from "../../src/guides/sections.js";
import { add, complexAt, distance, div, ONE, sub } from "../../src/math/complex.js";
import { boundKernel } from "../../src/physics/singularities.js";
import { scalesOf } from "../../src/solver/converged/resolution.js";
import { Solver } from "../../src/solver/solver.js";
import { useGpu } from "../support/gpu.js";
import { solver as cpu } from "../support/physics.js";

const ETA = 376.730313412;
const WR90 = { guide: "WR-90", frequency: "10 GHz" };
const COAX = { guide: { innerDiameter: "1 mm", outerDiameter: "3.8 mm", eps: 2.1 }, frequency: "100 MHz" };
const SUBSTRATE = { thickness: "1 mm", eps: 5 };
const FILM = { thickness: "20 nm", conductivity: 1e6 };

const gpu = useGpu();

describe.each([
  ["CPU", () => cpu, 1e-6],
  ["GPU", () => new Solver(gpu(), sectionOf), 1e-5],
])("on the %s", (_, solverOf, within) => {
  async function gammaOf(file) {
    const c = checkCase(file);
    return complexAt((await solverOf().solve(problemOf(c), pointsOf(c, c.frequency))).gamma, 0);
  }
  const flip = (value) => div(sub(ONE, value), add(ONE, value));

  test.each([
    [WR90, "TE10", 1 / Math.sqrt(1 - (299792458 / 0.04572 / 1e10) ** 2)],
    [COAX, "TEM", 1 / Math.sqrt(2.1)],
  ])("a sheet across %j is a shunt conductance for its one mode", async (guide, mode, impedance) => {
    const bare = flip(await gammaOf({ ...guide, modes: [mode], layers: [SUBSTRATE] }));
    for (const sheetResistance of [1, 377, 1e5]) {
      const gamma = await gammaOf({ ...guide, modes: [mode], layers: [{ sheetResistance }, SUBSTRATE] });
      expect(distance(gamma, flip(add(bare, [(impedance * ETA) / sheetResistance, 0])))).toBeLessThan(within);
    }
  });

  test("the converged method gives a film's reference value, as a conductivity or as a sheet", async () => {
    for (const film of [FILM, { sheetResistance: "50 ohm/sq" }])
      expect(distance(await gammaOf({ ...WR90, layers: [film, SUBSTRATE] }), [-0.838324, -0.021859])).toBeLessThan(
        1e-4,
      );
  });

  test("a layer of copper is nearly a conductor", async () => {
    const slab = { ...WR90, layers: [{ thickness: "3 mm", eps: "4-0.2j" }] };
    const copper = { ...slab, layers: [...slab.layers, { thickness: "35 um", conductivity: "58 MS/m" }] };
    expect(distance(await gammaOf(copper), await gammaOf({ ...slab, medium: "PEC" }))).toBeLessThan(1e-3);
  });
});

test.each([FILM, { thickness: "100 nm", eps: 1e4 }])("%j asks no more of a quadrature than its substrate", (film) => {
  const reach = (layers) => {
    const c = checkCase({ ...WR90, layers });
    const { open, ripple } = scalesOf(pointOf(c, 1e10));
    return [open, ripple, boundKernel(pointsOf(c, [1e10]), 0, 4 / 9).pole];
  };
  expect(reach([film, SUBSTRATE])).toEqual(reach([SUBSTRATE]));
});

test.each([
  [{ layers: [{ thickness: "100 nm", eps: 1e4 }], medium: "conductor" }, /^layers.0: ka/],
  [{ layers: [{ thickness: "1 mm", eps: 1e4 }] }, /^layers.0: ka/],
  [{ layers: [{ sheetResistance: 0 }] }, /^layers.0.sheetResistance: /],
  [{ layers: [{ sheetResistance: 50, thickness: 0 }] }, /^layers.0.thickness: .*ideal sheet/],
  [{ layers: [{ sheetResistance: 50, conductivity: 1 }] }, /^layers.0.conductivity: /],
  [{ layers: [{ eps: 2 }] }, /^layers.0.thickness: a length is needed/],
])("%j is refused", (change, message) => expect(() => checkCase({ ...WR90, ...change })).toThrow(message));
