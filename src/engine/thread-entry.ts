/** A solver thread. It is bundled into a plain script, which runs as a browser worker or as a Node worker. */
import { cpuBackend } from "../backend/cpu/cpu-backend.js";
import { sectionOf } from "../guides/sections.js";
import { Solver } from "../solver/solver.js";
import type { ThreadReply, ThreadRequest } from "./thread.js";

type Port = Pick<MessagePort, "postMessage" | "addEventListener">;

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ??
  globalThis) as unknown as Port;
const solver = new Solver(cpuBackend, sectionOf);
const running = new Map<number, AbortController>();
const reply = (message: ThreadReply, transfer: Transferable[] = []) => port.postMessage(message, transfer);

port.addEventListener("message", async ({ data: { id, work } }: MessageEvent<ThreadRequest>) => {
  if (!work) return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const solution = await solver.solve(work.problem, work.points, { signal: controller.signal });
    reply(
      { id, solution },
      Object.values(solution).map((values: Float64Array) => values.buffer),
    );
  } catch {
    reply({ id });
  } finally {
    running.delete(id);
  }
});
reply({ id: 0 });
