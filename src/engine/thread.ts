/** One solver thread, seen from outside: a Web Worker in a browser, a worker thread in Node. */
import type { Outcome, Task, ThreadReply, ThreadRequest } from "./task.js";
import source from "./thread-entry.ts?script";

interface Connection {
  post(request: ThreadRequest): void;
  /** Whether the thread keeps the process alive. */
  hold(held: boolean): void;
  end(): void;
}

type Connect = (onReply: (reply: ThreadReply) => void, onCrash: (reason: string) => void) => Connection;

const connectInNode: Connect = (onReply, onCrash) => {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(source, { eval: true, execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", () => onCrash("it ended"));
  worker.unref();
  return {
    post: (request) => worker.postMessage(request),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
};

const connectInBrowser: Connect = (onReply, onCrash) => {
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message || "it could not start");
  };
  return {
    post: (request) => worker.postMessage(request),
    hold() {},
    end() {
      worker.terminate();
      URL.revokeObjectURL(address);
    },
  };
};

const inNode = () => typeof globalThis.process?.getBuiltinModule === "function";

export function coreCount(): number {
  return inNode()
    ? process.getBuiltinModule("node:os").availableParallelism()
    : (globalThis.navigator?.hardwareConcurrency ?? 1);
}

export class Thread {
  /** Settles when the thread can take work, or has failed. */
  readonly started: Promise<void>;
  private connection?: Connection;
  private readonly waiting = new Map<number, (reply?: ThreadReply) => void>();
  private lastId = 0;

  constructor(private readonly onCrash: (reason: string) => void) {
    this.started = new Promise((resolve) => this.waiting.set(0, () => resolve()));
    try {
      this.connection = (inNode() ? connectInNode : connectInBrowser)(
        (reply) => this.receive(reply),
        (reason) => this.connection && this.crash(reason),
      );
    } catch (error) {
      this.crash(error instanceof Error ? error.message : String(error));
    }
  }

  get alive(): boolean {
    return this.connection !== undefined;
  }

  /** The outcome, or nothing if the thread could not give it. */
  async perform(task: Task, signal?: AbortSignal): Promise<Outcome | undefined> {
    const { connection } = this;
    if (!connection || signal?.aborted) return undefined;
    const id = ++this.lastId;
    const replied = new Promise<ThreadReply | undefined>((resolve) => this.waiting.set(id, resolve));
    const cancel = () => {
      connection.post({ id });
      this.receive({ id });
    };
    signal?.addEventListener("abort", cancel);
    connection.hold(true);
    // A slice would take its whole batch along.
    connection.post({
      id,
      task: "points" in task ? { ...task, points: { ...task.points, data: task.points.data.slice() } } : task,
    });
    const reply = await replied;
    signal?.removeEventListener("abort", cancel);
    return reply?.outcome;
  }

  end(): void {
    this.connection?.end();
    this.connection = undefined;
    for (const settle of this.waiting.values()) settle();
    this.waiting.clear();
  }

  private receive(reply: ThreadReply): void {
    this.waiting.get(reply.id)?.(reply);
    this.waiting.delete(reply.id);
    if (this.waiting.size === 0) this.connection?.hold(false);
  }

  private crash(reason: string): void {
    this.end();
    this.onCrash(reason);
  }
}
