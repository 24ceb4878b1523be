// The host's share of some work on the GPU, which holds for any GPU: its time on a device that answers at once.
import { findAdapter } from "../src/backend/gpu/adapter.js";
import { GpuBackend, HARDWARE_BUDGET } from "../src/backend/gpu/gpu-backend.js";
import type { Runner } from "../src/backend/gpu/runner.js";
import type { Job, Scratch } from "../src/backend/gpu/work.js";
import type { Engine } from "../src/engine/engine.js";
import { createGpuEngine } from "../src/engine/gpu-engine.js";

/** Enough of an upload to tell one job from another. They are spread over it, since a sweep's uploads all begin alike. */
const KEY_WORDS = 64;

/** Keeps each job's result or, to `replay`, gives the result that was kept. */
function tape(runner: Runner, results: Map<string, Float32Array>, replay: boolean): void {
  const run = runner.run.bind(runner);
  runner.run = async (count, job, control) => {
    const marks: unknown[] = [count];
    const marked: Job = function* (scratch, result) {
      const upload: Scratch["upload"] = (data) => (
        marks.push(
          Array.from({ length: KEY_WORDS }, (_, at) => data[Math.floor(at * 0.618034 * data.length) % data.length]),
        ),
        scratch.upload(data)
      );
      for (const dispatch of job({ ...scratch, upload }, result)) {
        marks.push(dispatch.settings);
        yield dispatch;
      }
    };
    const values = await run(count, marked, control);
    const key = marks.join();
    if (!replay) results.set(key, values);
    const kept = results.get(key);
    if (!kept) throw new Error("The work did not repeat itself.");
    return kept;
  };
}

/** Does `work` while every device drops its dispatches. */
async function idly<Result>(work: () => Promise<Result>): Promise<Result> {
  const device = await (await findAdapter(true)).adapter.requestDevice();
  const passes = Object.getPrototypeOf(device.createCommandEncoder().beginComputePass());
  const { dispatchWorkgroups } = passes;
  passes.dispatchWorkgroups = () => {};
  try {
    return await work();
  } finally {
    passes.dispatchWorkgroups = dispatchWorkgroups;
    device.destroy();
  }
}

/** Does `work` on a new engine twice: in earnest, and then on a replay. Gives the second result. */
export async function onInstantGpu<Result>(
  work: (engine: Engine, gpu: GpuBackend) => Promise<Result>,
): Promise<Result> {
  const results = new Map<string, Float32Array>();
  const pass = async (replay: boolean) => {
    const gpu = await GpuBackend.open({ allowSoftware: true, budget: HARDWARE_BUDGET });
    tape(gpu.runner, results, replay);
    const engine = createGpuEngine(gpu);
    return (replay ? idly(() => work(engine, gpu)) : work(engine, gpu)).finally(() => engine.dispose());
  };
  await pass(false);
  return pass(true);
}
