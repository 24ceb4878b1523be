/** The solver on every core: the calling thread works through a batch's slices, and other threads join in. */
import { cpuBackend } from "../backend/cpu/cpu-backend.js";
import { sectionOf } from "../guides/sections.js";
import { sliceBatch, type Point, type PointBatch } from "../physics/points.js";
import { nextTask, type Control } from "../solver/control.js";
import { emptySolution, type ApertureSolution, type Problem, type Solution } from "../solver/problem.js";
import { Solver } from "../solver/solver.js";
import type { Device, Engine, EngineOptions } from "./engine.js";
import { coreCount, Thread } from "./thread.js";

/** Each thread holds its own tables, and past this many the calling thread cannot feed them. */
const MAX_THREADS = 16;
/** Slices that a thread holds at once, so that it has the next while the calling thread is busy. */
const SLICES_IN_FLIGHT = 2;
/** Threads start once this many slices have been seen: less work is over before they are up. */
const SLICES_TO_START = 6;

/** Points that take about 10 ms, by the count of multiplications. */
function sliceSize({ method }: Problem, { layerCount }: PointBatch): number {
  if (method.kind === "converged") return 1;
  const modes = method.modes.length;
  return Math.ceil(1e7 / (3000 + 6000 * layerCount + 800 * modes + modes ** 3 / 3));
}

function place(whole: Solution, part: Solution, start: number, count: number): void {
  for (const key of ["gamma", "error", "level", "matrix"] as const) {
    const values = whole[key];
    if (values && part[key]) values.set(part[key], (start * values.length) / count);
  }
}

class CpuEngine implements Engine {
  private readonly solver = new Solver(cpuBackend, sectionOf);
  private threads: Thread[] = [];
  private slicesSeen = 0;

  constructor(
    private threadCount: number,
    private readonly onNotice: EngineOptions["onNotice"],
  ) {}

  get device(): Device {
    return {
      backend: "cpu",
      name: `CPU, ${this.threadCount} thread${this.threadCount > 1 ? "s" : ""}`,
      software: false,
    };
  }

  async solve(problem: Problem, points: PointBatch, control: Control = {}): Promise<Solution> {
    const size = sliceSize(problem, points);
    if (points.count <= size) return this.solver.solve(problem, points, control);

    const { signal, onProgress } = control;
    const solution = emptySolution(problem, points.count);
    const starts = Array.from({ length: Math.ceil(points.count / size) }, (_, slice) => slice * size).reverse();
    const away = new Set<Promise<void>>();
    let done = 0;
    const finish = (start: number, part: Solution) => {
      place(solution, part, start, points.count);
      done += part.gamma.length / 2;
    };
    const send = async (thread: Thread, start: number) => {
      const slice = sliceBatch(points, start, start + size);
      const part = await thread.solve(problem, { ...slice, data: slice.data.slice() }, signal);
      if (part) finish(start, part);
      else starts.push(start);
      return part !== undefined;
    };
    // Lane n takes a slice only while there are n for every thread, so that the last ones are spread evenly.
    const feed = async (thread: Thread, lane: number) => {
      await thread.started;
      for (let working = true; working && starts.length > lane * this.threadCount;) {
        const sent = send(thread, starts.pop() as number).then((solved) => {
          working = solved;
          away.delete(sent);
        });
        away.add(sent);
        await sent;
      }
    };

    this.startThreads(starts.length);
    for (let lane = 0; lane < SLICES_IN_FLIGHT; lane++) for (const thread of this.threads) void feed(thread, lane);
    try {
      while (done < points.count) {
        const start = starts.pop();
        if (start === undefined) await Promise.race(away);
        else finish(start, await this.solver.solve(problem, sliceBatch(points, start, start + size), { signal }));
        onProgress?.(done / points.count);
        await nextTask();
        signal?.throwIfAborted();
      }
    } finally {
      starts.length = 0;
    }
    return solution;
  }

  aperture(problem: Problem, point: Point, control?: Control): Promise<ApertureSolution> {
    return this.solver.aperture(problem, point, control);
  }

  dispose(): void {
    for (const thread of this.threads) thread.end();
    this.threads = [];
  }

  private startThreads(slices: number): void {
    this.slicesSeen += slices;
    this.threads = this.threads.filter(({ alive }) => alive);
    if (this.slicesSeen < SLICES_TO_START) return;
    for (let missing = Math.min(slices, this.threadCount) - 1 - this.threads.length; missing > 0; missing--) {
      this.threads.push(new Thread((reason) => this.lose(reason)));
    }
  }

  private lose(reason: string): void {
    this.threadCount--;
    this.onNotice?.({ cause: "thread", message: `A CPU thread stopped (${reason}). The others finish its work.` });
  }
}

export function createCpuEngine({
  threads = coreCount(),
  onNotice,
}: Pick<EngineOptions, "threads" | "onNotice"> = {}): Engine {
  return new CpuEngine(Math.max(1, Math.min(MAX_THREADS, threads)), onNotice);
}
