// What the GPU engine asks of its host: time and round trips, which hold on any GPU. One row times the adapter itself.
import { GpuBackend } from "../src/backend/gpu/gpu-backend.js";
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { pointsOf } from "../src/case/points.js";
import { problemOf } from "../src/case/problem.js";
import { createCpuEngine } from "../src/engine/cpu-engine.js";
import type { Engine } from "../src/engine/engine.js";
import { createGpuEngine } from "../src/engine/gpu-engine.js";
import { complexAt } from "../src/math/complex.js";
import { runMap } from "../src/study/map.js";
import { runSweep } from "../src/study/sweep.js";
import { onInstantGpu } from "./instant-gpu.js";
import {
  baseline,
  brief,
  checkedBand,
  errorsAt,
  largest,
  probes,
  timed,
  inBoth,
  inShares,
  type Row,
} from "./measure.js";

type Step = (engine: Engine) => Promise<{ readonly gamma: Float64Array }>;

interface Work {
  readonly work: string;
  /** Done first, and not measured. */
  readonly before?: Step;
  readonly steps: readonly Step[];
  /** That any one step may take. */
  readonly roundTrips: number;
}

const OPENING = { flange: { z: "0.1+0.5j" } };
const FIFTEEN = { modes: { maxM: 5, maxN: 4 } };
const MANY = 1 << 16;

const sweep =
  (points: number, rest: Partial<CaseFile>, sampling?: "every"): Step =>
  (engine) =>
    runSweep(checkedBand(points, rest), engine, { sampling });

async function perform({ before, steps }: Work, engine: Engine, gpu?: GpuBackend) {
  await before?.(engine);
  const runs = [];
  for (const step of steps) {
    const earlier = gpu?.traffic.roundTrips ?? 0;
    const { seconds, result } = await timed(() => step(engine), 1);
    runs.push({ seconds, gamma: result.gamma, roundTrips: (gpu?.traffic.roundTrips ?? 0) - earlier });
  }
  return {
    seconds: runs.reduce((sum, { seconds }) => sum + seconds, 0) / runs.length,
    roundTrips: runs.map(({ roundTrips }) => roundTrips),
    gamma: runs[runs.length - 1].gamma,
  };
}

async function differenceOf(found: Float64Array, expected: Float64Array): Promise<string> {
  const errors = await errorsAt(found, probes(found.length / 2, 2000), async (index) => complexAt(expected, index));
  return `${largest(errors)} from the CPU's`;
}

async function hostRow(work: Work): Promise<Row> {
  const host = await onInstantGpu((engine, gpu) => perform(work, engine, gpu));
  const engine = createCpuEngine();
  const cpu = await perform(work, engine).finally(() => engine.dispose());
  const most = Math.max(...host.roundTrips);
  const total = host.roundTrips.reduce((a, b) => a + b);
  const trips = work.steps.length > 1 ? `at most ${most}, and ${total} in ${work.steps.length} steps` : most;
  const share = `${brief((100 * host.seconds) / cpu.seconds)}% of the time of all cores`;
  return {
    work: `the GPU's host: ${work.work}`,
    measured: `${inBoth(host.seconds)}, ${share}; round trips: ${trips}`,
    target: `round trips: ${work.roundTrips}`,
    met: most <= work.roundTrips,
    error: await differenceOf(host.gamma, cpu.gamma),
  };
}

const dragStep = (step: number) => sweep(201, { flange: { z: [0.2, -1 + step / 20] } });

const modalMap: Step = (engine) =>
  runMap(checkCase({ guide: "WR-90", frequency: "10 GHz", ...FIFTEEN }), engine, {
    x: { name: "z.re", from: 0.02, to: 2, points: 256 },
    y: { name: "z.im", from: -3, to: 3, points: 256 },
    sampling: "every",
  });

const fullSolves: Step = (engine) => {
  const c = checkedBand(64, OPENING);
  const method = { kind: "converged", tolerance: 1e-3, maxLevel: 2 } as const;
  return engine.solve({ ...problemOf(c), method, intent: "check" }, pointsOf(c, c.frequency));
};

async function onAdapter(): Promise<Row> {
  const [points, share] = [20_001, 3];
  const step = sweep(points, { ...OPENING, ...FIFTEEN }, "every");
  const gpu = await GpuBackend.open({ allowSoftware: true });
  const [engine, cpu] = [createGpuEngine(gpu), createCpuEngine()];
  await step(engine);
  const before = gpu.traffic;
  const { seconds, result } = await timed(() => step(engine), 1);
  const [submissions, up, down] = (["submissions", "bytesUp", "bytesDown"] as const).map(
    (key) => gpu.traffic[key] - before[key],
  );
  const error = await differenceOf(result.gamma, (await step(cpu)).gamma);
  for (const own of [engine, cpu]) own.dispose();
  const ratio = baseline(15) / (seconds / points);
  return {
    work: `a point of an \`every\` sweep, 15 modes, on ${gpu.software ? "the software adapter " : ""}${gpu.name}`,
    measured: `${inShares(15, ratio)}; 20,001 points take ${submissions} submissions, ${brief(up / 1e6)} MB up and ${brief(down / 1e6)} MB down`,
    target: `B(15)/${share}`,
    met: ratio >= share,
    error,
  };
}

export const GPU: Record<string, () => Promise<Row>> = {
  gpu: onAdapter,
  "gpu-opening": () => hostRow({ work: "the opening sweep", steps: [sweep(2001, OPENING)], roundTrips: 6 }),
  "gpu-drag": () =>
    hostRow({
      work: "the mean step of a drag of Im Z from −1 to 2",
      before: dragStep(0),
      steps: Array.from({ length: 60 }, (_, step) => dragStep(step + 1)),
      roundTrips: 1,
    }),
  "gpu-learned": () =>
    hostRow({
      work: "65,536 learned points",
      before: sweep(5000, OPENING, "every"),
      steps: [sweep(MANY, OPENING, "every")],
      roundTrips: 2,
    }),
  "gpu-modal": () =>
    hostRow({ work: "a 256 × 256 map of Z with 15 modes", before: modalMap, steps: [modalMap], roundTrips: 2 }),
  "gpu-full": () => hostRow({ work: "64 full solves on three levels", steps: [fullSolves], roundTrips: 3 }),
};
