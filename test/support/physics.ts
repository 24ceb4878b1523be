// Points, problems and solves in the solver's own units, for tests of the physics.
import fc from "fast-check";
import { cpuBackend } from "../../src/backend/cpu/cpu-backend.js";
import { TE10 } from "../../src/guides/rectangular/modes.js";
import { rectangular } from "../../src/guides/rectangular/section.js";
import { sectionOf } from "../../src/guides/sections.js";
import { complexAt, polar } from "../../src/math/complex.js";
import { packPoints, AIR } from "../../src/physics/points.js";
import { Solver } from "../../src/solver/solver.js";

export const WR90_HEIGHT = 4 / 9;

export const solver = new Solver(cpuBackend, sectionOf);

export const material = (eps, mu = [1, 0]) => ({ eps, mu });
export const point = (fields = {}) => ({ k: 4.79, flange: [0, 0], filling: AIR, layers: [], medium: AIR, ...fields });
export const modal = (modes) => ({ kind: "modal", modes });
export const converged = (tolerance = 1e-3, levels = {}) => ({ kind: "converged", tolerance, ...levels });

export function problem(method, { height = WR90_HEIGHT, mode = TE10, ...rest } = {}) {
  return { shape: rectangular(height), method, incident: [{ mode, amplitude: [1, 0] }], ...rest };
}

/** Γ, its error and the matrix's entries at one point. */
export async function solveAt(task, at) {
  const { gamma, error, level, matrix } = await solver.solve(task, packPoints([at]));
  const entry = (i, j) => complexAt(matrix, i * task.matrixModes.length + j);
  return { gamma: complexAt(gamma, 0), error: error?.[0], level: level?.[0], entry };
}

/** Evenly spread: fc.double crowds its values near 0. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => low + ((high - low) * step) / 1e6);
export const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);

export const anyFlange = fc.oneof(
  fc.constant([0, 0]),
  fc.tuple(logBetween(0.03, 8), between(-Math.PI / 2, Math.PI / 2)).map(([size, phase]) => polar(size, phase)),
  fc.tuple(logBetween(0.03, 8), fc.constantFrom(1, -1)).map(([size, sign]) => [0, sign * size]),
);

const passive = (most) =>
  fc.tuple(logBetween(1, most), fc.oneof(fc.constant(0), logBetween(1e-3, 1))).map(([re, loss]) => [re, -re * loss]);
export const anyMaterial = fc.record({ eps: passive(20), mu: fc.oneof(fc.constant([1, 0]), passive(3)) });
const anyLayer = fc.tuple(anyMaterial, logBetween(4e-4, 3)).map(([own, thickness]) => ({ ...own, thickness }));

export const anyOutside = fc.oneof(
  fc.record({ medium: fc.oneof(fc.constant(AIR), anyMaterial) }),
  fc.record({
    layers: fc.array(anyLayer, { minLength: 1, maxLength: 3 }),
    medium: fc.oneof(fc.constant("conductor"), anyMaterial),
  }),
);

export const anyPoint = (k = between(3.2, 9), flange = anyFlange) =>
  fc.tuple(k, flange, anyOutside).map(([ka, z, outside]) => point({ k: ka, flange: z, ...outside }));

export const forAll = (arbitraries, numRuns, check) =>
  fc.assert(fc.asyncProperty(...arbitraries, check), { seed: 20261221, numRuns, endOnFailure: true });
