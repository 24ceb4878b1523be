/** A solver thread. It is bundled into a plain script, which runs as a browser worker or as a Node worker. */
import { cpuBackend } from "../backend/cpu/cpu-backend.js";
import { sectionOf } from "../guides/sections.js";
import { Solver } from "../solver/solver.js";
import { perform, type ThreadReply, type ThreadRequest } from "./task.js";

type Port = Pick<MessagePort, "postMessage" | "addEventListener">;

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ??
  globalThis) as unknown as Port;
const solver = new Solver(cpuBackend, sectionOf);
const running = new Map<number, AbortController>();
const reply = (message: ThreadReply, transfer: Transferable[] = []) => port.postMessage(message, transfer);

port.addEventListener("message", async ({ data: { id, task } }: MessageEvent<ThreadRequest>) => {
  if (!task) return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const outcome = await perform(solver, task, { signal: controller.signal });
    const arrays = (ArrayBuffer.isView(outcome) ? [outcome] : Object.values(outcome)).filter(ArrayBuffer.isView);
    reply(
      { id, outcome },
      arrays.map(({ buffer }) => buffer),
    );
  } catch {
    reply({ id });
  } finally {
    running.delete(id);
  }
});
reply({ id: 0 });
