/** The solver on every core: the calling thread works through a call's tasks, and other threads join in. */
import { cpuBackend } from "../backend/cpu/cpu-backend.js";
import { sectionOf } from "../guides/sections.js";
import { concatenated } from "../math/complex.js";
import { sliceBatch, type Point, type PointBatch } from "../physics/points.js";
import { nextTask, type Control } from "../solver/control.js";
import type { AssemblyOrder, Order, OrderSolution } from "../solver/converged/converged-solver.js";
import type { Assembly } from "../solver/executor.js";
import type { LearnedTable } from "../solver/learned/table.js";
import { emptySolution, type ApertureSolution, type Problem, type Solution } from "../solver/problem.js";
import { Solver } from "../solver/solver.js";
import { costOfSolving, learnedPointCost, modalPointCost } from "./cost.js";
import { engineOf, type Device, type DeviceExecutor, type EngineOptions, type SharedEngine } from "./engine.js";
import { place } from "./parts.js";
import { perform, type Outcome, type Outcomes, type Task } from "./task.js";
import { coreCount, Thread } from "./thread.js";

/** Each thread holds its own tables, and past this many the calling thread cannot feed them. */
const MAX_THREADS = 16;
/** Tasks that a thread holds at once, so that it has the next while the calling thread is busy. */
const TASKS_IN_FLIGHT = 2;
/**
 * A new thread must compile its code and make its tables, and slows the others until it has. So threads start for a call
 * of many tasks, or once the time that they could have shared, times their number, has come to about that cost.
 */
const TO_START = { tasks: 64, milliseconds: 1400 };

/** A map asks for its samples in about this many rounds, so its first tells of all the work to come. */
const MAP_ROUNDS = 10;

/** A task's cost: about 10 ms. */
const TASK_COST = 1e7;

function sliceSize({ method, array }: Problem, { layerCount }: PointBatch): number {
  if (method.kind === "converged" || array) return 1;
  return Math.ceil(TASK_COST / modalPointCost(method.modes.length, layerCount));
}

const slicesOf = (points: PointBatch, size: number) =>
  Array.from({ length: Math.ceil(points.count / size) }, (_, slice) =>
    sliceBatch(points, slice * size, (slice + 1) * size),
  );

class CpuExecutor implements DeviceExecutor {
  private readonly solver = new Solver(cpuBackend, sectionOf);
  private threads: Thread[] = [];

  constructor(
    public threadCount: number,
    private readonly onNotice: EngineOptions["onNotice"],
    private millisecondsShared: number,
  ) {}

  get device(): Device {
    return {
      backend: "cpu",
      name: `CPU, ${this.threadCount} thread${this.threadCount > 1 ? "s" : ""}`,
      software: false,
    };
  }

  async solve(problem: Problem, points: PointBatch, control: Control): Promise<Solution> {
    const size = sliceSize(problem, points);
    if (points.count <= size) return this.solver.solve(problem, points, control);
    if (problem.intent === "map")
      this.millisecondsShared += MAP_ROUNDS * 1e-6 * costOfSolving(problem, points).multiplications;
    const solution = emptySolution(problem, points.count);
    const tasks = slicesOf(points, size).map((slice) => ({ call: "solve", problem, points: slice }) as const);
    await this.spread(tasks, control, (part, slice) => place(solution, part, slice * size, points.count));
    return solution;
  }

  assemble(orders: readonly AssemblyOrder[], control: Control): Promise<Assembly[]> {
    return this.gather(
      orders.map((order) => ({ call: "assemble", order }) as const),
      control,
    );
  }

  solveOrders(orders: readonly Order[], control: Control): Promise<OrderSolution[]> {
    return this.gather(
      orders.map((order) => ({ call: "solveOrders", order }) as const),
      control,
    );
  }

  async evaluate(table: LearnedTable, points: PointBatch, control: Control): Promise<Float64Array> {
    const slices = slicesOf(points, Math.ceil(TASK_COST / learnedPointCost(table)));
    return concatenated(
      await this.gather(
        slices.map((slice) => ({ call: "evaluate", table, points: slice }) as const),
        control,
      ),
    );
  }

  aperture(problem: Problem, point: Point, control?: Control): Promise<ApertureSolution> {
    return this.solver.aperture(problem, point, control);
  }

  dispose(): void {
    for (const thread of this.threads) thread.end();
    this.threads = [];
  }

  private async gather<Own extends Task>(tasks: readonly Own[], control: Control): Promise<Outcomes[Own["call"]][]> {
    const outcomes: Outcomes[Own["call"]][] = [];
    await this.spread(tasks, control, (outcome, index) => (outcomes[index] = outcome));
    return outcomes;
  }

  /** The last tasks are taken first: where they differ, those are the longest. */
  private async spread<Own extends Task>(
    tasks: readonly Own[],
    { signal, onProgress }: Control,
    take: (outcome: Outcomes[Own["call"]], index: number) => void,
  ): Promise<void> {
    const waiting = [...tasks.keys()];
    const away = new Set<Promise<void>>();
    let done = 0;
    const finish = (index: number, outcome: Outcome) => {
      take(outcome as Outcomes[Own["call"]], index);
      done++;
    };
    // A thread takes a spare task only while every thread could have one, so that the last tasks are spread evenly.
    // The first task is left to the calling thread, which needs no message to start on it.
    const feed = async (thread: Thread, lane: number) => {
      await thread.started;
      for (let working = true; working && waiting.length > lane * this.threadCount + (done === 0 ? 1 : 0);) {
        const index = waiting.pop() as number;
        const sent = thread.perform(tasks[index], signal).then((outcome) => {
          if (outcome) finish(index, outcome);
          else waiting.push(index);
          working = outcome !== undefined;
          away.delete(sent);
        });
        away.add(sent);
        await sent;
      }
    };

    const employ = (threads: readonly Thread[]) => {
      for (let lane = 0; lane < TASKS_IN_FLIGHT; lane++) for (const thread of threads) void feed(thread, lane);
    };
    const recruit = () => employ(this.startThreads(tasks.length - done));
    employ((this.threads = this.threads.filter(({ alive }) => alive)));
    const began = performance.now();
    const patience = TO_START.milliseconds / this.threadCount - this.millisecondsShared;
    const timer = patience > 0 && tasks.length < TO_START.tasks ? setTimeout(recruit, patience) : void recruit();
    try {
      while (done < tasks.length) {
        // The threads get their tasks before this one is busy.
        if (tasks.length > 1) await nextTask();
        signal?.throwIfAborted();
        const index = waiting.pop();
        if (index !== undefined) finish(index, await perform(this.solver, tasks[index], { signal }));
        else if (away.size > 0) await Promise.race(away);
        onProgress?.(done / tasks.length);
      }
      signal?.throwIfAborted();
    } finally {
      waiting.length = 0;
      clearTimeout(timer);
      if (tasks.length > 1) this.millisecondsShared += performance.now() - began;
    }
  }

  /** Gives those that it started. */
  private startThreads(tasks: number): Thread[] {
    const length = Math.min(tasks, this.threadCount) - 1 - this.threads.length;
    const started = Array.from({ length }, () => new Thread((reason) => this.lose(reason)));
    this.threads.push(...started);
    return started;
  }

  private lose(reason: string): void {
    this.threadCount--;
    this.onNotice?.({ cause: "thread", message: `A CPU thread stopped (${reason}). The others finish its work.` });
  }
}

interface CpuOptions extends Pick<EngineOptions, "threads" | "onNotice"> {
  /** Starts the threads with the first call that can be shared. */
  readonly eager?: boolean;
}

export const createCpuExecutor = ({ threads = coreCount(), onNotice, eager }: CpuOptions = {}): DeviceExecutor =>
  new CpuExecutor(Math.max(1, Math.min(MAX_THREADS, threads)), onNotice, eager ? Infinity : 0);

export function createCpuEngine(options?: CpuOptions): SharedEngine {
  const executor = createCpuExecutor(options);
  return engineOf(Object.assign(executor, { executorFor: () => executor }));
}
