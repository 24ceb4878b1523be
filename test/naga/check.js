// Runs the built library on Deno's WebGPU, against its own CPU back end. Every file of shaders/ must take part.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { release, sweepPacked } from "../../dist/index.js";

const FOLDER = new URL("../../shaders/", import.meta.url);
const SHADERS = readdirSync(FOLDER).map((file) => ({ file, text: readFileSync(new URL(file, FOLDER), "utf8") }));
/** What the manual promises of Γ on the GPU by the modal method. The converged method is held to its `error`. */
const MODAL_LIMIT = 1e-5;

const band = (points) => ({ from: "8.2 GHz", to: "12.4 GHz", points });
const OPEN = { guide: "WR-90", flange: { z: "0.1+0.5j" } };
const SLAB = { ...OPEN, layers: [{ thickness: "2 mm", eps: "4-0.2j" }] };
const FIFTEEN = { modes: { maxM: 5, maxN: 4 } };

const CASES = {
  "modal sums": { ...SLAB, ...FIFTEEN, frequency: band(21) },
  "modal solves": { ...SLAB, ...FIFTEEN, frequency: band(2001) },
  "a full solve": { ...SLAB, frequency: "10 GHz" },
  "learned points": { ...OPEN, frequency: band(20_001) },
  "a coax": {
    ...JSON.parse(readFileSync(new URL("../examples/coax-in-water.json", FOLDER), "utf8")),
    frequency: band(3),
  },
  "an array": { ...OPEN, array: { rows: 2, pitch: "30 mm" }, frequency: "10 GHz" },
};

/** Calls `see(result, ...arguments)` after each call of a method. */
function watch({ prototype }, name, see) {
  const method = prototype[name];
  prototype[name] = function (...given) {
    const result = method.apply(this, given);
    see(result, ...given);
    return result;
  };
}

/** The files whose text is in a pipeline that has been dispatched. */
const dispatched = new Set();
const filesOf = new Map();
let bound;
watch(GPUDevice, "createShaderModule", (_, { label, code }) =>
  filesOf.set(
    label,
    SHADERS.filter(({ text }) => code.includes(text)).map(({ file }) => file),
  ),
);
watch(GPUComputePassEncoder, "setPipeline", (_, pipeline) => (bound = pipeline));
watch(GPUComputePassEncoder, "dispatchWorkgroups", () =>
  filesOf.get(bound.label).forEach((file) => dispatched.add(file)),
);

function assertAllDispatched(by) {
  const idle = SHADERS.map(({ file }) => file).filter((file) => !dispatched.has(file));
  assert.ok(idle.length === 0, `${by} never dispatched ${idle.join(", ")}.`);
  dispatched.clear();
}

// Opening the GPU compiles every shader, and its self-check compares each one's own output with the CPU's.
await sweepPacked({ ...OPEN, modes: ["TE10"], frequency: "10 GHz" }, { backend: "gpu" });
assertAllDispatched("The self-check");

for (const [name, file] of Object.entries(CASES)) {
  const gpu = await sweepPacked(file, { backend: "gpu", sampling: "every" });
  const cpu = await sweepPacked(file, { backend: "cpu", sampling: "every" });
  assert.deepEqual([gpu.backend, cpu.backend], ["gpu", "cpu"]);
  let largest = 0;
  cpu.frequency.forEach((frequency, at) => {
    const difference = Math.hypot(...[2 * at, 2 * at + 1].map((part) => gpu.gamma[part] - cpu.gamma[part]));
    const limit = file.modes ? MODAL_LIMIT : gpu.error[at];
    assert.ok(difference <= limit, `${name}: Γ differs from the CPU's by ${difference} at ${frequency} Hz.`);
    largest = Math.max(largest, difference);
  });
  console.log(`${name}: Γ within ${largest.toExponential(0)} of the CPU's`);
}
assertAllDispatched("The cases");
await release();
console.log(`All ${SHADERS.length} shader files ran on naga.`);
