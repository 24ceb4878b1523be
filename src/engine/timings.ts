/** What each device has taken over each kind and size of work, and so which should do the next. */
import { Cache } from "../math/cache.js";
import type { Device } from "./engine.js";

type Backend = Device["backend"];

/** Items of one kind of work. The time that they take grows with their size, which is `count` × `unit`. */
export interface Load {
  readonly kind: string;
  readonly count: number;
  readonly unit: number;
  /** The fewest items that are worth a run of their own. */
  readonly least: number;
}

/** The next run: the first `count` of the items that are left. */
export interface Turn {
  readonly backend: Backend;
  readonly count: number;
  /** The time that the leading device is expected to take over them, if that is known. */
  readonly expected?: number;
  /** Only where the other device is on trial: the time after which it is stopped. */
  readonly deadline?: number;
}

interface Sample {
  readonly step: number;
  readonly size: number;
  readonly seconds: number;
}

/** Trials of the device that is behind may lose this share of the time that a kind of work takes. */
const TRIAL_SHARE = 0.1;
/** What a device is feared to lose on its first run, beyond the time of the work itself. */
const FIRST_LOSS = 0.02;
/** A trial has this much longer than was feared, to make its tables. */
const PATIENCE = 0.25;
/** A trial is this many times the size of the one before. */
const GROWTH = 4;
/** The best of this many runs counts, since the first makes tables and compiles code. */
const RUNS = 3;
/** After its runs, a size rests for this many times its own time before it is tried again, and then twice as long. */
const REST = 20;
/** No trial but the smallest may be feared to lose more seconds than this, as someone may be watching. */
const MOST_LOSS = 0.5;
/** Long work is cut into turns of this many seconds, so that it can move to a GPU that starts late. */
const TURN_SECONDS = 1;
const MOST_KINDS = 256;

const stepOf = (size: number) => Math.round(Math.log2(size));

/** One device's runs of one kind. Sizes count as one if the same power of two is nearest to them. */
class History {
  /** The latest of each size, oldest first. */
  private runs: Sample[] = [];
  private readonly counts = new Map<number, number>();

  add(size: number, seconds: number): void {
    const step = stepOf(size);
    const stale = this.runs.filter((run) => run.step === step).at(-RUNS);
    this.runs = [...this.runs.filter((run) => run !== stale), { step, size, seconds }];
    this.counts.set(step, this.runsAt(size) + 1);
  }

  runsAt(size: number): number {
    return this.counts.get(stepOf(size)) ?? 0;
  }

  /**
   * From the nearest sizes on either side, and any smaller ones that have run since: more work never costs more an item.
   * With `latency`, less work than was measured is taken to need no less time.
   */
  estimate(size: number, latency: boolean): number | undefined {
    const own = stepOf(size);
    const steps = [...this.counts.keys()];
    const nearest = [
      Math.max(...steps.filter((step) => step <= own)),
      Math.min(...steps.filter((step) => step >= own)),
    ];
    const since = this.runs.findLastIndex(({ step }) => nearest.includes(step));
    const times = this.runs
      .filter(({ step }, at) => nearest.includes(step) || (step < own && at > since))
      .map((run) => run.seconds * (latency && run.step > own ? 1 : size / run.size));
    return times.length > 0 ? Math.min(...times) : undefined;
  }
}

class Contest {
  readonly histories = { cpu: new History(), gpu: new History() };
  /** The seconds that trials may still lose. */
  credit = 0;
  /** The seconds of work since the last trial. */
  rested = 0;

  estimate(backend: Backend, size: number): number | undefined {
    return this.histories[backend].estimate(size, backend === "gpu");
  }
}

export class Timings {
  private readonly contests = new Cache<Contest>(MOST_KINDS);

  /** The turn for the `left` items of a load that are still to do. */
  next(load: Load, left: number, gpuReady: boolean): Turn {
    const { unit, least } = load;
    const contest = this.contestOf(load);
    // No turn leaves fewer items behind than are worth a run.
    const rounded = (count: number) =>
      left - Math.max(count, least) < least ? left : Math.max(Math.floor(count), least);
    const onCpu = contest.estimate("cpu", left * unit);
    if (onCpu === undefined) return { backend: "cpu", count: rounded(least) };

    const onGpu = (gpuReady ? contest.estimate("gpu", left * unit) : undefined) ?? Infinity;
    const [leader, other] = onGpu < onCpu ? (["gpu", "cpu"] as const) : (["cpu", "gpu"] as const);
    const expectedOf = (count: number) => contest.estimate(leader, count * unit) as number;
    const most = rounded((left * TURN_SECONDS) / Math.min(onCpu, onGpu));
    const usual = { backend: leader, count: most, expected: expectedOf(most) };
    if (!gpuReady) return usual;

    // The largest trial that the credit covers. A device's first is the smallest.
    const counts: number[] = [];
    for (let count = least; counts.at(-1) !== most; count *= GROWTH) counts.push(Math.min(most, rounded(count)));
    const feared = (count: number) =>
      contest.estimate(other, count * unit) ?? (count === counts[0] ? 2 * expectedOf(count) + FIRST_LOSS : Infinity);
    const allowed = (count: number) => Math.min(contest.credit, count === counts[0] ? Infinity : MOST_LOSS);
    const count = counts.findLast((count) => feared(count) - expectedOf(count) <= allowed(count));
    if (count === undefined) return usual;
    const retrials = contest.histories[other].runsAt(count * unit) - RUNS;
    if (retrials >= 0 && contest.rested < 2 ** retrials * REST * feared(count)) return usual;
    const expected = expectedOf(count);
    return { backend: other, count, expected, deadline: Math.max(feared(count), expected) + PATIENCE };
  }

  /** `finished` is false for a trial that was stopped, which would have taken longer than this. */
  record(load: Load, { backend, count, expected = 0, deadline }: Turn, seconds: number, finished = true): void {
    const contest = this.contestOf(load);
    contest.histories[backend].add(count * load.unit, seconds);
    const trial = deadline !== undefined;
    contest.credit += trial ? -Math.max(0, finished ? seconds - expected : seconds) : TRIAL_SHARE * seconds;
    contest.rested = trial ? 0 : contest.rested + seconds;
  }

  private contestOf({ kind }: Load): Contest {
    return this.contests.obtain(kind, () => new Contest());
  }
}
