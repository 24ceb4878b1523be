/** Times one row of the demo on each device. */
import { cpuBackend } from "../../backend/cpu/cpu-backend.js";
import type { GpuBackend } from "../../backend/gpu/gpu-backend.js";
import type { CaseFile } from "../../case/case.js";
import { checkCase } from "../../case/check.js";
import { pointsOf } from "../../case/points.js";
import { problemOf } from "../../case/problem.js";
import { evenlySpaced } from "../../case/range.js";
import { createCpuEngine } from "../../engine/cpu-engine.js";
import type { Engine } from "../../engine/engine.js";
import { rectangular } from "../../guides/rectangular/section.js";
import { sectionOf } from "../../guides/sections.js";
import type { Mode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import type { Backend } from "../../solver/backend.js";
import type { Control } from "../../solver/control.js";
import type { Problem } from "../../solver/problem.js";
import { Solver } from "../../solver/solver.js";
import { differenceOf } from "../compare.js";
import { DirectWay } from "./direct.js";
import type { DemoRow, DemoTiming, DemoWay } from "./types.js";

export const WORK = "Sweeps of WR-90 over its band, into air, on a flange of Z = 0.1+0.5j, with every point solved.";
export const FILE: CaseFile = { guide: "WR-90", flange: { z: "0.1+0.5j" } };

export interface Task {
  readonly way: DemoWay;
  /** None for the converged way. */
  readonly modes: readonly Mode[];
  readonly points: number;
}

/** An open GPU, and the engine that gives it all the work. */
export interface Gpu {
  readonly backend: GpuBackend;
  readonly engine: Engine;
}

/** One sweep, ready for each device. Each gives Γ. */
interface Sweep {
  onCpu(): Promise<Float64Array>;
  onGpu(gpu: Gpu): Promise<Float64Array>;
  onThreads?(threads: Engine): Promise<Float64Array>;
  /** The nodes that the modal method visited, known once `onCpu` has run. */
  nodes?(): number;
}

/** By the product's own engines. The modal method runs on a bare solver for one thread, which counts its nodes. */
function engineSweep(problem: Problem, points: PointBatch, control: Control): Sweep {
  let nodes = 0;
  const counting: Backend = {
    ...cpuBackend,
    angularMoments(grid, ...rest) {
      for (const count of grid.angles) nodes += count;
      return cpuBackend.angularMoments(grid, ...rest);
    },
    radialSums(table, batch, ...rest) {
      nodes += (table.xi2.length / 2) * batch.count;
      return cpuBackend.radialSums(table, batch, ...rest);
    },
  };
  const on = async (solver: Pick<Engine, "solve">) => (await solver.solve(problem, points, control)).gamma;
  const engines = { onGpu: ({ engine }: Gpu) => on(engine), onThreads: on };
  return problem.method.kind === "modal"
    ? { ...engines, onCpu: () => on(new Solver(counting, sectionOf)), nodes: () => nodes }
    : { ...engines, onCpu: () => on(createCpuEngine({ threads: 1 })) };
}

async function timed(run: () => Promise<Float64Array>) {
  const start = performance.now();
  const gamma = await run();
  // A browser's clock is coarse, and may not have moved.
  return { gamma, seconds: Math.max(performance.now() - start, 0.1) / 1000 };
}

async function timedOnGpu(gpu: Gpu, sweep: Sweep) {
  const before = gpu.backend.traffic;
  const run = await timed(() => sweep.onGpu(gpu));
  const since = (key: keyof typeof before) => (gpu.backend.traffic[key] ?? 0) - (before[key] ?? 0);
  const traffic = {
    submissions: since("submissions"),
    roundTrips: since("roundTrips"),
    bytesUp: since("bytesUp"),
    bytesDown: since("bytesDown"),
  };
  return { ...run, traffic, ...(before.deviceSeconds !== undefined && { deviceSeconds: since("deviceSeconds") }) };
}

export class Bench {
  private readonly case = checkCase(FILE);
  private readonly directWays = new Map<readonly Mode[], DirectWay>();
  private sweeps = 0;

  /** `threads` is the CPU engine on every core, if there is more than one. */
  constructor(
    private readonly threads: Engine | undefined,
    private readonly control: Control,
  ) {}

  async measure(task: Task, gpu?: Gpu): Promise<DemoRow> {
    const { way, modes, points } = task;
    const sweep = await this.sweepFor(task);
    const cpu = await timed(sweep.onCpu);
    const evaluations = sweep.nodes && (sweep.nodes() * modes.length * (modes.length + 1)) / 2;
    const rates = ({ seconds }: { seconds: number }): DemoTiming => ({
      seconds,
      pointsPerSecond: points / seconds,
      evaluationsPerSecond: evaluations && evaluations / seconds,
    });
    const { threads } = this;
    const { onThreads } = sweep;
    const allThreads = threads && onThreads && rates(await timed(() => onThreads(threads)));
    const row = { way, modes: modes.length, points, cpu: rates(cpu), ...(allThreads && { allThreads }) };
    if (!gpu) return row;

    const { gamma, ...run } = await timedOnGpu(gpu, sweep);
    const difference = differenceOf([{ measured: gamma, gamma: cpu.gamma }]).max;
    const [speedUp, speedUpOverAll] = [cpu, allThreads].map((own) => own && own.seconds / run.seconds);
    return { ...row, gpu: { ...run, ...rates(run) }, speedUp, speedUpOverAll, difference };
  }

  private async sweepFor({ way, modes, points: count }: Task): Promise<Sweep> {
    const { control } = this;
    const { frequency } = this.case;
    const points = pointsOf(this.case, evenlySpaced(frequency[0], frequency[frequency.length - 1], count));
    const problem: Problem = problemOf(this.case);
    // The engines keep their tables. A height that differs in its last digits makes them start afresh.
    const height = problem.shape.ratio * (1 + ++this.sweeps * 1e-14);
    const fresh = { ...problem, shape: rectangular(height) };
    if (way === "converged") return engineSweep(fresh, points, control);
    if (way === "tabulated") return engineSweep({ ...fresh, method: { kind: "modal", modes } }, points, control);

    const direct = this.directWays.get(modes) ?? new DirectWay(modes, height);
    this.directWays.set(modes, direct);
    return {
      onCpu: () => direct.onCpu(points, control),
      onGpu: ({ backend }) => direct.onGpu(backend, points, control),
      nodes: () => direct.nodes * count,
    };
  }
}
