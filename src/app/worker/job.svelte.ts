import { dequal } from "dequal";
import { untrack } from "svelte";
import type { Device } from "../../engine/engine.js";
import { settings } from "../state/settings.js";
import { callWorker } from "./client.js";
import { awaitsConsent, consentTo } from "./costly.js";
import type { JobKind, RequestOf, ResultOf } from "./jobs.js";
import type { Failure, Success } from "./protocol.js";

/**
 * How long from its start a run that has shown nothing yet is safe from newer requests. It is short, so that an edit soon
 * ends a mistaken long job. It doubles with each run that it was too short for, until the newest request has its result:
 * so in a drag of any pace, a solve of any length gets through.
 */
const FIRST_GRACE_MS = 400;
/**
 * Requests that come closer together than this are a drag. A job then counts as running until it has been left alone for
 * this long, so that its status does not flicker, and work that waits for it does not hold up the next step.
 */
const REST_MS = 120;
/** How long a superseded result may stand before it is marked. */
const LAG_MS = 250;

let queued = 0;

/** Whether any job has a request that waits for the run before it. */
export const workerIsBehind = (): boolean => queued > 0;

interface Run {
  readonly controller: AbortController;
  /** Resolves to true once the run has shown a result or has ended, or to false if its grace runs out first. */
  readonly served: Promise<boolean>;
}

/** What a status line needs of any job. */
export type JobState = Omit<Job<JobKind>, "request" | "result" | "run" | "want" | "follow">;

/** One line of work in the worker. The newest request wins, and the last good result stays until there is another. */
export class Job<Kind extends JobKind> {
  running = $state(false);
  /** Of the present stage, from 0 to 1. */
  progress = $state(0);
  cancelled = $state(false);
  /** Whether it counts as cancelled because it is too costly to start unasked. `retry` starts it. */
  held = $state(false);
  /** Whether `result` is of an earlier request, and the next has been long enough in coming for the eye to tell. */
  lagging = $state(false);
  error = $state.raw<Failure>();

  readonly #kind: Kind;
  readonly #call: typeof callWorker;
  #shown = $state.raw<Success<ResultOf<Kind>> & { request: RequestOf<Kind> }>();
  #stages: RequestOf<Kind>[] = [];
  #backend = settings.backend;
  #active?: Run;
  /** Of the last request, until that ends. */
  #newest?: AbortController;
  #askedAt = -Infinity;
  #graceMs = FIRST_GRACE_MS;
  #lagTimer?: ReturnType<typeof setTimeout>;
  #restTimer?: ReturnType<typeof setTimeout>;

  constructor(kind: Kind, call = callWorker) {
    this.#kind = kind;
    this.#call = call;
  }

  /** The last result, which is a coarse stage, a preview or an earlier request's while the job is running. */
  get result(): ResultOf<Kind> | undefined {
    return this.#shown?.result;
  }

  /** The request that gave `result`. */
  get request(): RequestOf<Kind> | undefined {
    return this.#shown?.request;
  }

  get device(): Device | undefined {
    return this.#shown?.device;
  }

  get milliseconds(): number | undefined {
    return this.#shown?.milliseconds;
  }

  /** Whether the last request ended without its result. */
  get outdated(): boolean {
    return this.cancelled || this.error !== undefined;
  }

  /** Runs the stages in turn, coarse to fine. Resolves to the last one's result, unless it fails or is superseded. */
  async run(...stages: RequestOf<Kind>[]): Promise<ResultOf<Kind> | undefined> {
    const controller = (this.#newest = new AbortController());
    this.#stages = stages;
    this.#backend = settings.backend;
    this.running = true;
    this.cancelled = this.held = false;
    this.error = undefined;
    this.progress = 0;
    const dragged = performance.now() - this.#askedAt < REST_MS;
    this.#askedAt = performance.now();
    clearTimeout(this.#restTimer);
    this.#expect();

    queued++;
    const served = await this.#active?.served;
    queued--;
    if (this.#newest !== controller) return;
    if (served === false) this.#graceMs *= 2;
    this.#active?.controller.abort();
    const result = await this.#runStages(stages, controller);
    if (this.#newest !== controller) return;
    this.#rest();
    if (dragged) this.#restTimer = setTimeout(() => (this.running = false), REST_MS);
    else this.running = false;
    return result;
  }

  /** Runs these stages unless they are the last that were asked for, on the same back end. With none, it clears. */
  want(stages: RequestOf<Kind>[]): void {
    if (awaitsConsent(this.#kind, stages.at(-1))) return untrack(() => this.#hold(stages));
    const same = settings.backend === this.#backend && stages.length > 0 && dequal(stages, this.#stages);
    if (same && !untrack(() => this.held)) return;
    untrack(() => void (stages.length > 0 ? this.run(...stages) : this.clear()));
  }

  /**
   * Call while a component starts. Runs again whenever the requests or the back end change, once `ready`, and stops
   * with the component. A job that is kept at module level does not repeat finished work when its view returns.
   */
  follow(requests: () => RequestOf<Kind> | RequestOf<Kind>[] | undefined, ready = () => true): void {
    $effect(() => {
      if (ready()) this.want([requests() ?? []].flat() as RequestOf<Kind>[]);
      else this.suspend();
    });
    $effect(() => () => this.suspend());
  }

  /** Stops unfinished work, so that it runs again when it is next wanted. */
  suspend(): void {
    if (this.#newest) this.#stages = [];
    this.#stop();
  }

  cancel(): void {
    if (this.#newest) this.cancelled = true;
    this.#stop();
  }

  retry(): void {
    consentTo(this.#stages.at(-1));
    void this.run(...this.#stages);
  }

  /** Stops, and forgets the result. */
  clear(): void {
    this.#stop();
    this.#stages = [];
    this.#shown = this.error = undefined;
    this.cancelled = this.held = false;
  }

  #hold(stages: RequestOf<Kind>[]): void {
    this.clear();
    this.#stages = stages;
    this.cancelled = this.held = true;
  }

  #stop(): void {
    this.#active?.controller.abort();
    this.running = false;
    this.#rest();
  }

  #rest(): void {
    this.#active = this.#newest = undefined;
    this.#graceMs = FIRST_GRACE_MS;
    this.#catchUp();
  }

  #expect(): void {
    this.#lagTimer ??= setTimeout(() => (this.lagging = true), LAG_MS);
  }

  #catchUp(): void {
    clearTimeout(this.#lagTimer);
    this.#lagTimer = undefined;
    this.lagging = false;
  }

  async #runStages(stages: RequestOf<Kind>[], controller: AbortController): Promise<ResultOf<Kind> | undefined> {
    let release = () => {};
    const served = new Promise<boolean>((resolve) => {
      release = () => resolve(true);
      setTimeout(resolve, this.#graceMs, false);
    });
    this.#active = { controller, served };
    const { signal } = controller;
    const isNewest = () => this.#newest === controller;

    for (const [stage, request] of stages.entries()) {
      if (stage > 0) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      if (!isNewest()) return void release();
      const show = (success: Success) => {
        // First, so that the worker has the next request while this result is drawn.
        release();
        this.#shown = { ...(success as Success<ResultOf<Kind>>), request };
        this.#catchUp();
        if (!isNewest()) this.#expect();
      };
      const outcome = await this.#call(this.#kind, $state.snapshot(request), signal, (update) => {
        if (signal.aborted) return;
        if ("preview" in update) show(update.preview);
        else if (isNewest()) this.progress = update.progress;
      });
      if (signal.aborted) return;
      if ("result" in outcome) show(outcome);
      // A coarse stage that fails is no reason to withhold the fine one.
      else if (isNewest() && stage === stages.length - 1) this.error = outcome.failure;
      if (!isNewest() || this.error) return void release();
      this.progress = 0;
    }
    return this.result;
  }
}
