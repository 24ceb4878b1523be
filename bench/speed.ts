// The speed of the solver, each ratio beside the error that was reached.
import { GpuBackend } from "../src/backend/gpu/gpu-backend.js";
import type { Case } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { pointOf, pointsOf, problemOf } from "../src/case/problem.js";
import { createCpuEngine } from "../src/engine/cpu-engine.js";
import type { Engine } from "../src/engine/engine.js";
import { createGpuEngine } from "../src/engine/gpu-engine.js";
import { PAPER_MODES } from "../src/guides/rectangular/modes.js";
import { complexAt, distance, type Complex } from "../src/math/complex.js";
import { rimResonates } from "../src/physics/medium.js";
import { modeName } from "../src/physics/modes.js";
import { packPoints, type Point } from "../src/physics/points.js";
import { SMOOTH_LEVEL } from "../src/solver/converged/ladder.js";
import { runFit } from "../src/study/fit/fit.js";
import { runMap } from "../src/study/map.js";
import { runSweep } from "../src/study/sweep.js";
import {
  band,
  baseline,
  brief,
  built,
  checkedBand,
  errorsAt,
  inProcess,
  largest,
  probes,
  timed,
  type Row,
} from "./measure.js";
import { trueMeasurement, withNoise } from "./synthetic.js";
import { unfolded } from "./unfolded.js";

const cpu = createCpuEngine();
const MODE_SETS = { 6: { maxM: 3, maxN: 2 }, 15: { maxM: 5, maxN: 4 } };
const INDUCTIVE = { flange: { z: "0.5j" } };

/** The modal Γ by a quadrature with far more nodes. */
async function modalTruth(c: Case): Promise<(index: number) => Promise<Complex>> {
  const { method, shape } = problemOf(c);
  const exact = await unfolded(method.kind === "modal" ? method.modes : [], shape.ratio, 1500);
  return (index) => exact(pointOf(c, c.frequency[index]));
}

/** The converged Γ on a much larger basis. */
async function convergedTruth(c: Case, point: Point): Promise<Complex> {
  const method = { kind: "converged", tolerance: 3e-5, minLevel: SMOOTH_LEVEL + 1 } as const;
  return complexAt((await cpu.solve({ ...problemOf(c), method }, packPoints([point]))).gamma, 0);
}

async function everyPoint(engine: Engine, modes: 6 | 15, points: number, share: number, runs?: number): Promise<Row> {
  const c = checkedBand(points, { flange: { z: "0.1+0.5j" }, modes: MODE_SETS[modes] });
  const { seconds, result } = await timed(() => runSweep(c, engine, { sampling: "every" }), runs);
  const ratio = baseline(modes) / (seconds / points);
  return {
    work: `a point of an \`every\` sweep, ${modes} modes`,
    measured: `B(${modes})/${brief(ratio)}`,
    target: `B(${modes})/${share}`,
    met: ratio >= share,
    error: largest(await errorsAt(result.gamma, probes(points, 50), await modalTruth(c))),
  };
}

function inBaselines(work: string, seconds: number, most: number, error: string): Row {
  const ratio = seconds / baseline(15);
  return {
    work,
    measured: `${brief(ratio)} B(15)`,
    target: `${most.toLocaleString("en")} B(15)`,
    met: ratio <= most,
    error,
  };
}

function withSolves(row: Row, solves: number, most: number): Row {
  return {
    ...row,
    measured: `${solves} solves, ${row.measured}`,
    target: `${most} solves, ${row.target}`,
    met: row.met && solves <= most,
  };
}

async function newGeometry(): Promise<Row> {
  const fresh = (run: number) =>
    checkCase({
      guide: { a: "22.86 mm", b: 0.01016 + run * 1e-6 },
      frequency: "10 GHz",
      modes: PAPER_MODES.map(modeName),
    });
  const { seconds, result } = await timed((run) => runSweep(fresh(run), cpu));
  const errors = await errorsAt(result.gamma, [0], await modalTruth(fresh(2)));
  return inBaselines("a new geometry to its first four-mode result", seconds, 100, largest(errors));
}

async function convergedSolve(): Promise<Row> {
  const c = checkedBand(41, INDUCTIVE);
  const { seconds, result } = await timed(() => cpu.solve(problemOf(c), pointsOf(c, c.frequency)));
  const errors = await errorsAt(result.gamma, probes(41, 8), (index) =>
    convergedTruth(c, pointOf(c, c.frequency[index])),
  );
  return inBaselines("a converged solve at 1e-3 with its estimate, Z = 0.5j", seconds / 41, 40, largest(errors));
}

async function wholeCommand(): Promise<Row> {
  const file = band(100_001, INDUCTIVE);
  const { seconds, stdout } = inProcess(
    [built("cli.js"), "sweep", "-", "--backend", "cpu", "--format", "json"],
    JSON.stringify(file),
  );
  const { gamma, solves } = JSON.parse(stdout);
  const c = checkCase(file);
  const errors = await errorsAt(Float64Array.from(gamma.flat()), probes(100_001, 12), (index) =>
    convergedTruth(c, pointOf(c, c.frequency[index])),
  );
  return withSolves(
    inBaselines("a converged sweep of 100,001 points, the whole command", seconds, 4000, largest(errors)),
    solves,
    40,
  );
}

async function impedanceMap(): Promise<Row> {
  const c = checkCase({ guide: "WR-90", frequency: "10 GHz" });
  const axes = {
    x: { name: "z.re", from: 0.02, to: 2, points: 512 },
    y: { name: "z.im", from: -3, to: 3, points: 512 },
  };
  const { seconds, result } = await timed(() => runMap(c, cpu, axes), 1);
  const { x, y, gamma, error = new Float64Array(), solves } = result;
  const flangeAt = (pixel: number): Complex => [x.values[pixel % 512], y.values[Math.floor(pixel / 512)]];
  // The edge of least loss is the hard part, so half the checks lie on it.
  const pixels = [...probes(512 * 512, 60), ...probes(512, 60).map((row) => 512 * row)];
  const errors = await errorsAt(gamma, pixels, (pixel) =>
    convergedTruth(c, { ...pointOf(c, 1e10), flange: flangeAt(pixel) }),
  );
  const held = errors.filter((found, at) => found <= error[pixels[at]]).length;
  const stated = error.reduce((most, own, pixel) => (rimResonates(flangeAt(pixel)) ? most : Math.max(most, own)), 0);
  return {
    work: "a converged 512 × 512 map of Z",
    measured: `${solves} solves, ${brief(seconds / baseline(15))} B(15)`,
    target: "300 solves",
    met: solves <= 300 && held === pixels.length && stated <= 1e-3,
    error: `${largest(errors)}; ${held} of ${pixels.length} pixels within \`error\`, which is at most ${stated.toExponential(1)}`,
  };
}

async function twoUnknownFit(): Promise<Row> {
  const slab = (eps: string, thickness: string) => band(201, { layers: [{ eps, thickness }], medium: "conductor" });
  const data = withNoise(await trueMeasurement(slab("4-0.05j", "3 mm"), cpu), 1e-3, 1);
  const solve = ["layers.0.eps", "layers.0.thickness"];
  const { seconds, result } = await timed(() => runFit(checkCase(slab("2.5-0.2j", "4.5 mm")), data, cpu, { solve }), 1);
  const missed = distance(result.values["layers.0.eps"] as Complex, [4, -0.05]) / 4;
  return inBaselines(
    "a fit of a slab's ε and thickness to 201 points",
    seconds,
    10_000,
    `${missed.toExponential(0)} of ε, from noise of 1e-3`,
  );
}

async function onGpu(): Promise<Row> {
  const gpu = await GpuBackend.open({ allowSoftware: true });
  const engine = createGpuEngine(gpu);
  const row = await everyPoint(engine, 15, 20_001, 3, 2);
  const before = { ...gpu.traffic };
  await runSweep(checkedBand(20_001, { flange: { z: "0.1+0.5j" }, modes: MODE_SETS[15] }), engine, {
    sampling: "every",
  });
  const [submissions, up, down] = (["submissions", "bytesUp", "bytesDown"] as const).map(
    (key) => gpu.traffic[key] - before[key],
  );
  engine.dispose();
  return {
    ...row,
    work: `${row.work}, on ${gpu.software ? "the software adapter " : ""}${gpu.name}`,
    measured: `${row.measured}; 20,001 points take ${submissions} submissions, ${brief(up / 1e6)} MB up and ${brief(down / 1e6)} MB down`,
  };
}

export const SPEED: Record<string, () => Promise<Row>> = {
  six: () => everyPoint(cpu, 6, 100_001, 20),
  fifteen: () => everyPoint(cpu, 15, 100_001, 20),
  geometry: newGeometry,
  converged: convergedSolve,
  command: wholeCommand,
  map: impedanceMap,
  fit: twoUnknownFit,
  gpu: onGpu,
};
