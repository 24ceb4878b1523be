import { dequal } from "dequal";
import { untrack } from "svelte";
import type { Device } from "../../engine/engine.js";
import { settings } from "../state/settings.js";
import { callWorker } from "./client.js";
import { awaitsConsent, consentTo } from "./costly.js";
import type { JobKind, RequestOf, ResultOf } from "./jobs.js";
import type { Failure, Success } from "./protocol.js";

/**
 * How long a run that has shown nothing yet may go on once it is superseded. Without it a slider that is being dragged
 * would cancel every run before its first result. A step of a drag may be learning for those to come, and gets longer.
 */
const GRACE_MS = { edit: 400, drag: 2000 };
/**
 * Requests that come closer together than this are a drag. A job then counts as running until it has been left alone for
 * this long, so that its status does not flicker, and work that waits for it does not hold up the next step.
 */
const REST_MS = 120;
/** How long a superseded result may stand before it is marked. */
const LAG_MS = 250;

interface Run {
  readonly controller: AbortController;
  /** Settles when the run has shown a result, or has had its grace. */
  readonly dispensable: Promise<void>;
}

/** What a status line needs of any job. */
export type JobState = Pick<
  Job<JobKind>,
  | "running"
  | "lagging"
  | "progress"
  | "error"
  | "cancelled"
  | "held"
  | "outdated"
  | "device"
  | "milliseconds"
  | "cancel"
  | "retry"
>;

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
  readonly #inDrag: (request: RequestOf<Kind>) => RequestOf<Kind>;
  #shown = $state.raw<Success<ResultOf<Kind>> & { request: RequestOf<Kind> }>();
  #stages: RequestOf<Kind>[] = [];
  #backend = settings.backend;
  #active?: Run;
  /** Of the last request, until that ends. */
  #newest?: AbortController;
  #askedAt = -Infinity;
  #lagTimer?: ReturnType<typeof setTimeout>;
  #restTimer?: ReturnType<typeof setTimeout>;

  /** `inDrag` changes a request that is a step of a drag. */
  constructor(kind: Kind, inDrag = (request: RequestOf<Kind>) => request) {
    this.#kind = kind;
    this.#inDrag = inDrag;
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

    await this.#active?.dispensable;
    if (this.#newest !== controller) return;
    this.#active?.controller.abort();
    const result = await this.#runStages(stages, controller, dragged);
    if (this.#newest !== controller) return;
    this.#newest = undefined;
    this.#catchUp();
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
  follow(requests: () => RequestOf<Kind> | RequestOf<Kind>[] | undefined, ready = () => true): this {
    $effect(() => {
      if (ready()) this.want([requests() ?? []].flat() as RequestOf<Kind>[]);
      else this.suspend();
    });
    $effect(() => () => this.suspend());
    return this;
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
    this.#active = this.#newest = undefined;
    this.running = false;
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

  async #runStages(
    stages: RequestOf<Kind>[],
    controller: AbortController,
    dragged: boolean,
  ): Promise<ResultOf<Kind> | undefined> {
    let release = () => {};
    this.#active = {
      controller,
      dispensable: new Promise((resolve) => setTimeout((release = resolve), GRACE_MS[dragged ? "drag" : "edit"])),
    };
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
      const outcome = await callWorker(
        this.#kind,
        $state.snapshot(dragged ? this.#inDrag(request) : request),
        signal,
        (update) => {
          if (signal.aborted) return;
          if ("preview" in update) show(update.preview);
          else if (isNewest()) this.progress = update.progress;
        },
      );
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
