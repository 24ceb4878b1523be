// The speed of the solver, each ratio beside the error that was reached.
import type { Case } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { pointOf, pointsOf } from "../src/case/points.js";
import { problemOf } from "../src/case/problem.js";
import { createCpuExecutor } from "../src/engine/cpu-engine.js";
import { engineOf, type Engine } from "../src/engine/engine.js";
import { PAPER_MODES } from "../src/guides/rectangular/modes.js";
import type { Complex } from "../src/math/complex.js";
import { modeName } from "../src/physics/modes.js";
import { runSweep } from "../src/study/sweep.js";
import { trueGamma } from "./error-study.js";
import {
  band,
  baseline,
  built,
  checkedBand,
  errorsAt,
  inBaselines,
  inProcess,
  largest,
  probes,
  timed,
  inShares,
  type Row,
} from "./measure.js";
import { unfolded } from "./unfolded.js";

const executor = createCpuExecutor();
const cpu = engineOf(Object.assign(executor, { executorFor: () => executor }));
const MODE_SETS = { 6: { maxM: 3, maxN: 2 }, 15: { maxM: 5, maxN: 4 } };
const INDUCTIVE = { flange: { z: "0.5j" } };

/** The modal Γ by a quadrature with far more nodes. */
async function modalTruth(c: Case): Promise<(index: number) => Promise<Complex>> {
  const { method, shape } = problemOf(c);
  const exact = await unfolded(method.kind === "modal" ? method.modes : [], shape.ratio, 1500);
  return (index) => exact(pointOf(c, c.frequency[index]));
}

async function everyPoint(engine: Engine, modes: 6 | 15, points: number, share: number, runs?: number): Promise<Row> {
  const c = checkedBand(points, { flange: { z: "0.1+0.5j" }, modes: MODE_SETS[modes] });
  const { seconds, result } = await timed(() => runSweep(c, engine, { sampling: "every" }), runs);
  const ratio = baseline(modes) / (seconds / points);
  return {
    work: `a point of an \`every\` sweep, ${modes} modes`,
    measured: inShares(modes, ratio),
    target: `B(${modes})/${share}`,
    met: ratio >= share,
    error: largest(await errorsAt(result.gamma, probes(points, 50), await modalTruth(c))),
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
  const { seconds, result } = await timed(() => executor.solve(problemOf(c), pointsOf(c, c.frequency), {}));
  const errors = await errorsAt(result.gamma, probes(41, 8), (index) =>
    trueGamma(problemOf(c), pointOf(c, c.frequency[index])),
  );
  return inBaselines("a full converged solve at 1e-3 with its estimate, Z = 0.5j", seconds / 41, 40, largest(errors));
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
    trueGamma(problemOf(c), pointOf(c, c.frequency[index])),
  );
  return withSolves(
    inBaselines("a converged sweep of 100,001 points, the whole command", seconds, 4000, largest(errors)),
    solves,
    40,
  );
}

export const SPEED: Record<string, () => Promise<Row>> = {
  six: () => everyPoint(cpu, 6, 100_001, 20),
  fifteen: () => everyPoint(cpu, 15, 100_001, 20),
  geometry: newGeometry,
  converged: convergedSolve,
  command: wholeCommand,
};
