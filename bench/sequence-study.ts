// What users do: seeded sequences of sweeps, drags, scans, maps and fits on one engine, on round numbers.
import { cpuBackend } from "../src/backend/cpu/cpu-backend.js";
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { parameterOf } from "../src/case/parameters.js";
import { pointsOf } from "../src/case/points.js";
import { problemOf } from "../src/case/problem.js";
import { sectionOf } from "../src/guides/sections.js";
import { fit, mapPacked, release, scanPacked, sweep, sweepPacked, type BackendChoice } from "../src/index.js";
import { complexAt, distance, type Complex } from "../src/math/complex.js";
import { errorScale } from "../src/solver/allowance.js";
import { Solver } from "../src/solver/solver.js";
import { seededRandom } from "./error-study.js";

/** One point of one result. */
export interface Claim {
  readonly step: string;
  readonly file: CaseFile;
  /** What an axis or a fit has set, by path. */
  readonly values: Readonly<Record<string, number>>;
  readonly frequency: number;
  readonly gamma: Complex;
  readonly error: number;
}

interface Guide {
  readonly guide: CaseFile["guide"];
  /** In GHz. The last of each crosses cutoffs, or spans decades. */
  readonly bands: readonly (readonly [number, number])[];
  readonly array?: CaseFile["array"];
}

const WR90_BANDS = [[8.2, 12.4], [9, 11], [7, 8], [18, 21]] as const; // prettier-ignore

/** Of each shape. */
export const GUIDES: Record<string, readonly Guide[]> = {
  rectangular: [
    { guide: "WR-90", bands: WR90_BANDS },
    { guide: "WR-62", bands: [[12, 18], [14, 16], [26, 30]] }, // prettier-ignore
    { guide: { a: "20 mm", b: "20 mm" }, bands: [[8, 12], [14, 18]] }, // prettier-ignore
    { guide: { a: "20 mm", b: "5 mm", eps: 2 }, bands: [[6, 10], [14, 18]] }, // prettier-ignore
  ],
  circular: [
    { guide: "WC-94", bands: [[8.5, 11.5], [9, 11], [7.5, 8], [14, 22]] }, // prettier-ignore
    { guide: { diameter: "10 mm", eps: 4 }, bands: [[10, 14], [16, 26]] }, // prettier-ignore
  ],
  coaxial: [
    { guide: "RG-402", bands: [[0.2, 20], [1, 3], [10, 40], [0.001, 1]] }, // prettier-ignore
    { guide: { innerDiameter: "3 mm", outerDiameter: "7 mm" }, bands: [[2, 18], [60, 80], [0.01, 10]] }, // prettier-ignore
  ],
  pair: [
    { guide: "WR-90", bands: WR90_BANDS.slice(0, 2), array: { positions: [[0, 0], [0, "15 mm"]] } }, // prettier-ignore
    { guide: "WC-94", bands: [[9, 11]], array: { positions: [[0, 0], ["30 mm", 0]] } }, // prettier-ignore
  ],
};

const TOLERANCES = [1e-2, 3e-3, 1e-3, 1e-3, 1e-3, 1e-4, 1e-5];
const RESISTANCES = [0, 0, 0, 0.01, 0.05, 0.15, 0.5, 2];
const REACTANCES = [0, 0, 0.001, 0.05, 0.1, 0.2, 0.5, 1, 5, -0.05, -0.2, -0.5, -1, -2, -5];

const FLANGES: readonly CaseFile["flange"][] = [
  { conductivity: 5.8e7 },
  { corrugations: { depth: "2 mm", grooveFraction: 0.5 } },
  { corrugations: { depth: "7.5 mm", grooveFraction: 0.8 } },
  { coating: { thickness: "1 mm", eps: "12-1j", mu: "2-1j" } },
];

const STACKS: readonly Pick<CaseFile, "layers" | "medium">[] = [
  {},
  {},
  {},
  { medium: { eps: 2 } },
  { medium: { eps: "10-3j" } },
  { layers: [{ thickness: "1 mm", eps: 4 }] },
  { layers: [{ thickness: "2 mm", eps: 2, lossTangent: 0.01 }], medium: "conductor" },
  { layers: [{ thickness: "3 mm", eps: 4 }], medium: "conductor" },
  { layers: [{ thickness: "0.1 mm" }], medium: { eps: "20-10j" } },
  { layers: [{ thickness: "2 mm" }, { thickness: "1 mm", eps: 4.3, lossTangent: 0.02 }] },
];

/** They cross Z = 0, the thresholds on |Z| at 0.0018, 0.18 and 18, and the border of the resonant rims. */
const RANGES: Record<string, readonly (readonly [number, number])[]> = {
  "z.im": [[-0.2, 0.2], [-0.17, 0.17], [-1, 1], [0, 2], [-0.01, 0.01], [-3, 0], [-30, 30]], // prettier-ignore
  "z.re": [[0, 0.2], [0, 1], [0, 0.01], [0.1, 30]], // prettier-ignore
  "medium.eps.re": [[1, 5], [2, 20]], // prettier-ignore
  "medium.eps.im": [[-5, 0]],
  "layers.0.thickness": [[0.001, 0.005], [0.0001, 0.001]], // prettier-ignore
  "layers.0.eps.re": [[1, 6]],
};

const STEPS = ["sweep", "sweep", "drag", "scan", "scan", "scan", "map", "worst", "fit"] as const;

type Result = { readonly gamma: Float64Array; readonly error?: Float64Array };

/** Runs one sequence on a new engine, and gives `count` points of each result. */
export async function runSequence(shape: string, seed: number, count: number, backend: BackendChoice = "cpu") {
  const random = seededRandom(7919 * seed + shape.length);
  const one = <Item>(items: readonly Item[]) => items[Math.floor(random(0, items.length))];
  const { guide, bands, array } = one(GUIDES[shape]);
  const stack = one(STACKS);
  const claims: Claim[] = [];
  let band = one(bands);
  let z: Complex = [0, 0];
  let tolerance = one(TOLERANCES);
  await release();

  for (let turn = 0; turn < (array ? 3 : 6); turn++) {
    // Most calls change little, so that they meet what the earlier ones left behind.
    if (random(0, 1) < 0.5) z = [one(RESISTANCES), one(REACTANCES)];
    if (random(0, 1) < 0.3) tolerance = one(TOLERANCES);
    if (random(0, 1) < 0.2) band = one(bands);
    if (array) tolerance = Math.max(tolerance, 1e-3);
    const kind = one(array ? (["sweep", "scan"] as const) : STEPS);
    const sampling = array ? "auto" : one(["auto", "every"] as const);
    const options = { backend, sampling };
    // One such point may take seconds.
    const dear = array !== undefined || (shape === "rectangular" && tolerance < 1e-3);
    const range = (points: number) => {
      const spacing = band[1] > 20 * band[0] ? "log" : "linear";
      return { from: 1e9 * band[0], to: 1e9 * band[1], points, spacing } as const;
    };
    const base = { guide, ...(array && { array }), ...stack, flange: { z }, tolerance };
    const centre = 1e9 * one([band[0], (band[0] + band[1]) / 2, band[1]]);
    const names = Object.keys(RANGES).filter((name) =>
      name.startsWith("layers") ? stack.layers : name.startsWith("z") || stack.medium !== "conductor",
    );
    const axis = (name: string, points: number) => {
      const [from, to] = one(RANGES[name]);
      return { name, from, to, points };
    };
    /** The middle is a round number, and often 0. */
    const note = (file: CaseFile, { gamma, error }: Result, placeOf: (index: number) => [number, Claim["values"]]) => {
      const { length } = error!;
      const drawn = Array.from({ length: count - 2 }, () => Math.floor(random(0, length)));
      for (const index of new Set([one([0, length - 1]), length >> 1, ...drawn])) {
        const [frequency, values] = placeOf(index);
        const step = `${shape} ${seed}.${turn}: ${kind}, ${sampling}`;
        claims.push({ step, file, values, frequency, gamma: complexAt(gamma, index), error: error![index] });
      }
    };
    const swept = async (file: CaseFile, noted = true) => {
      const result = await sweepPacked(file, options);
      if (noted) note(file, result, (index) => [result.frequency[index], {}]);
    };

    if (kind === "sweep") {
      const flange = random(0, 1) < 0.3 ? one(FLANGES) : base.flange;
      await swept({ ...base, flange, frequency: range(one(dear ? [11, 31] : [11, 41, 201])) });
    } else if (kind === "drag") {
      const step = one([-0.05, 0.01, 0.05]);
      for (let last = dear ? 1 : 3, at = -last; at <= last; at++) {
        const flange = { z: [z[0], Number((z[1] + at * step).toFixed(6))] as Complex };
        await swept({ ...base, flange, frequency: range(dear ? 11 : 51) }, at === 0 || at === last);
      }
    } else if (kind === "scan") {
      const file = { ...base, frequency: centre };
      const x = axis(one(["z.im", ...names]), one(dear ? [21] : [21, 35, 81, 201]));
      const result = await scanPacked(file, { ...options, x });
      note(file, result, (index) => [centre, { [x.name]: result.x.values[index] }]);
    } else if (kind === "worst") {
      const file = { ...base, frequency: range(dear ? 5 : 21) };
      const x = axis(one(names), 5);
      const result = await scanPacked(file, { ...options, x, worst: true });
      note(file, result, (index) => [result.worstFrequency![index], { [x.name]: result.x.values[index] }]);
    } else if (kind === "map") {
      const file = { ...base, frequency: centre };
      const first = one(names);
      const size = dear ? 5 : sampling === "auto" ? 33 : 9;
      const [x, y] = [axis(first, size), axis(first === "z.re" ? "z.im" : "z.re", size)];
      const result = await mapPacked(file, { ...options, x, y });
      note(file, result, (index) => [
        centre,
        { [x.name]: result.x.values[index % size], [y.name]: result.y.values[Math.floor(index / size)] },
      ]);
    } else {
      const file = { ...base, tolerance: Math.max(tolerance, 1e-3), frequency: range(11) };
      const path = stack.layers && stack.layers[0].eps ? "layers.0.eps.re" : "medium.eps.re";
      const { frequency, gamma } = await sweep(file, { backend });
      const found = await fit(file, { frequency, gamma }, { backend, solve: path, bounds: { [path]: [1, 25] } });
      const result = { gamma: Float64Array.from(found.gamma.flat()), error: Float64Array.from(found.error) };
      note(file, result, (index) => [frequency[index], { [path]: found.values[path] as number }]);
    }
  }
  return claims;
}

export function caseOf({ file, values, frequency }: Claim) {
  const c = checkCase({ ...file, frequency });
  for (const [path, value] of Object.entries(values)) parameterOf(c, path).set(c, [value, 0]);
  return c;
}

const solver = new Solver(cpuBackend, sectionOf);

/** A full solve that shares nothing with the engine. It aims at a tenth of the claimed error, on level 3 or 4. */
export async function tightSolve(claim: Claim): Promise<{ gamma: Complex; error: number }> {
  const c = caseOf(claim);
  const tolerance = Math.max(1e-7, claim.error / errorScale(c.incident[0].mode, ...claim.gamma) / 10);
  const method = { kind: "converged", tolerance, minLevel: 3, ...(c.array && { maxLevel: 3 }) } as const;
  const { gamma, error } = await solver.solve({ ...problemOf(c), method }, pointsOf(c, c.frequency));
  return { gamma: complexAt(gamma, 0), error: error![0] };
}

/** How far a claim lies from the tight solve, beyond that solve's own error. */
export const missOf = (claim: Claim, tight: Awaited<ReturnType<typeof tightSolve>>): number =>
  Math.max(0, distance(claim.gamma, tight.gamma) - tight.error);

/** For each shape: how many sequences the study runs, and how many points of each result it checks. */
export const STUDY: Record<string, { sequences: number; points: number }> = {
  rectangular: { sequences: 30, points: 10 },
  circular: { sequences: 50, points: 24 },
  coaxial: { sequences: 36, points: 24 },
  pair: { sequences: 3, points: 4 },
};
