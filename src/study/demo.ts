/** The performance demo: the same sweeps on the GPU and the CPU, in three ways, growing until the time is spent. */
import { GpuFailure } from "../backend/gpu/failure.js";
import { GpuBackend } from "../backend/gpu/gpu-backend.js";
import { createCpuEngine } from "../engine/cpu-engine.js";
import { LEAST_LEARNED } from "../engine/gpu-executor.js";
import { createGpuEngine } from "../engine/gpu-engine.js";
import { coreCount } from "../engine/thread.js";
import { modesUpTo, symmetryClass, TE10, PAPER_MODES } from "../guides/rectangular/modes.js";
import type { Mode } from "../physics/modes.js";
import { gainsOf } from "./demo/gains.js";
import { Bench, FILE, WORK, type Task } from "./demo/measure.js";
import type { DemoOptions, DemoReport, DemoRow } from "./demo/types.js";

const DEFAULT_SECONDS = 20;
/** Each row has this many times the points of the one before, up to half of the limit of a sweep. */
const GROWTH = 4;
const MOST_POINTS = 1_024_000;
/** No row may be expected to take more than this share of the time. */
const ROW_SHARE = 0.2;

const MODE_SETS: readonly (readonly Mode[])[] = [
  PAPER_MODES,
  ...[5, 9].map((most) => modesUpTo(most, most - 1, [symmetryClass(TE10)])),
];
const FIRST_TASKS: readonly Task[] = [
  // With fewer points the GPU would only assemble.
  { way: "converged", modes: [], points: 1000 * Math.ceil(LEAST_LEARNED / 1000) },
  { way: "tabulated", modes: MODE_SETS[0], points: 250 },
  { way: "direct", modes: MODE_SETS[0], points: 2 },
];
/** Run on the CPU and not reported, so that compiling the code and starting the threads are in no row. */
const WARM_UP: readonly Task[] = [FIRST_TASKS[0], { ...FIRST_TASKS[1], points: 10_000 }, FIRST_TASKS[2]];

/** The tasks that follow from one, each about GROWTH times as long: more modes from the fewest points, and more points. */
function successors(task: Task): Task[] {
  const { way, points } = task;
  const modes = way !== "converged" && MODE_SETS[MODE_SETS.indexOf(task.modes) + 1];
  const isShortest = FIRST_TASKS.some((first) => first.way === way && first.points === points);
  const next = [...(modes && isShortest ? [{ ...task, modes }] : []), { ...task, points: GROWTH * points }];
  return next.filter((own) => own.points <= MOST_POINTS);
}

/** Runs the first tasks, and then every successor that is expected to fit. `spent` is the share of the time gone. */
async function grow(spent: () => number, run: (task: Task) => Promise<void>): Promise<void> {
  const queue = FIRST_TASKS.map((task) => ({ task, expected: 0 }));
  for (const { task, expected } of queue) {
    const before = spent();
    if (!FIRST_TASKS.includes(task) && expected > Math.min(1 - before, ROW_SHARE)) continue;
    await run(task);
    queue.push(...successors(task).map((next) => ({ task: next, expected: GROWTH * (spent() - before) })));
  }
}

/** Takes any adapter, a software one too. With none, or once it fails, the rows are the CPU's alone. */
export async function runDemo(options: DemoOptions = {}): Promise<DemoReport> {
  const { seconds = DEFAULT_SECONDS, signal, onProgress, onReport } = options;
  signal?.throwIfAborted();
  const start = performance.now();
  const spent = () => (performance.now() - start) / 1000 / seconds;
  let gpuNotice: string | undefined;
  const excuse = (error: unknown): undefined => {
    // An engine words a failure for a user who demanded the GPU.
    const failure = error instanceof Error && error.cause instanceof GpuFailure ? error.cause : error;
    if (!(failure instanceof GpuFailure)) throw error;
    gpuNotice = `${failure.message} Only the CPU is measured.`;
  };
  const gpu = await GpuBackend.open({ allowSoftware: true }).catch(excuse);
  const onGpu = gpu && { backend: gpu, engine: createGpuEngine(gpu) };
  const threads = coreCount() > 1 ? createCpuEngine({ eager: true }) : undefined;
  const rows: DemoRow[] = [];
  const report = (): DemoReport => ({
    work: WORK,
    file: FILE,
    cpu: "CPU, 1 thread",
    allThreads: threads?.device.name,
    gpu: gpu && { name: gpu.name, software: gpu.software, timestamps: gpu.traffic.deviceSeconds !== undefined },
    gpuNotice,
    rows: [...rows],
    gains: gainsOf(rows),
  });

  try {
    onReport?.(report());
    const bench = new Bench(threads, { signal });
    const measure = async (task: Task) =>
      (await bench.measure(task, gpuNotice ? undefined : onGpu).catch(excuse)) ?? bench.measure(task);
    for (const task of WARM_UP) await bench.measure(task);
    await grow(spent, async (task) => {
      rows.push(await measure(task));
      onReport?.(report());
      onProgress?.(Math.min(1, spent()));
    });
    onProgress?.(1);
    return report();
  } finally {
    onGpu?.engine.dispose();
    threads?.dispose();
  }
}
