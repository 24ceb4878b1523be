/** The shaders, each joined to the helpers that it uses, with its sizes. */
import angularMoments from "../../../shaders/angular-moments.wgsl?raw";
import complex from "../../../shaders/complex.wgsl?raw";
import elementary from "../../../shaders/elementary.wgsl?raw";
import gatherRows from "../../../shaders/gather-rows.wgsl?raw";
import grid from "../../../shaders/grid.wgsl?raw";
import guideKernels from "../../../shaders/guide-kernels.wgsl?raw";
import learnedAnswers from "../../../shaders/learned-answers.wgsl?raw";
import learnedMisfit from "../../../shaders/learned-misfit.wgsl?raw";
import medium from "../../../shaders/medium.wgsl?raw";
import modalGamma from "../../../shaders/modal-gamma.wgsl?raw";
import modeEquation from "../../../shaders/mode-equation.wgsl?raw";
import mutualFields from "../../../shaders/mutual-fields.wgsl?raw";
import openKernels from "../../../shaders/open-kernels.wgsl?raw";
import product from "../../../shaders/product.wgsl?raw";
import radialKernels from "../../../shaders/radial-kernels.wgsl?raw";
import rounding from "../../../shaders/rounding.wgsl?raw";
import smallSystem from "../../../shaders/small-system.wgsl?raw";
import { badShader, popError } from "./failure.js";

/** 8 × 8 invocations fill whole waves on every vendor's hardware, and are within compatibility mode's 128. */
export const SIDE = 8;
export const GROUP = SIDE * SIDE;
/** The fields of a learned level that an invocation has room for. */
export const MOST_FIELDS = 64;
/** The functions of an array whose fields one invocation sums. */
export const BUNDLE = 8;

/** Constants, not overrides: WebKit cannot size a workgroup array by an override. */
const SIZES = Object.entries({ SIDE, GROUP, MOST_FIELDS, BUNDLE }).map(([name, size]) => `const ${name} = ${size}u;`);

const KERNELS = {
  angularMoments: [complex, elementary, angularMoments],
  radialKernels: [complex, elementary, medium, radialKernels],
  openKernels: [complex, elementary, medium, grid, openKernels],
  guideKernels: [complex, elementary, medium, grid, guideKernels],
  product: [product],
  modalGamma: [complex, elementary, medium, modeEquation, rounding, smallSystem, modalGamma],
  mutualFields: [complex, mutualFields],
  gatherRows: [gatherRows],
  learnedMisfit: [complex, rounding, learnedMisfit],
  learnedAnswers: [complex, elementary, medium, modeEquation, rounding, learnedAnswers],
};

export type KernelName = keyof typeof KERNELS;
export type Pipelines = Record<KernelName, GPUComputePipeline>;

const fileOf = (kernel: string) => `${kernel.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}.wgsl`;

/** A browser rejects a bad pipeline. Deno gives one that is invalid, and tells only the error scopes. */
async function compile(device: GPUDevice, label: string, parts: string[]): Promise<GPUComputePipeline> {
  const filters = ["validation", "internal"] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  const module = device.createShaderModule({ label, code: [...SIZES, ...parts].join("\n") });
  const pipeline = device.createComputePipelineAsync({ label, layout: "auto", compute: { module } });
  const rejection = pipeline.then(
    () => null,
    (error: Error) => error,
  );
  const error = (await Promise.all([...filters.map(() => popError(device)), rejection])).find(Boolean);
  if (!error) return pipeline;
  // The error itself may say only that the module is invalid.
  const { messages } = await module.getCompilationInfo();
  const { message } = messages.find(({ type }) => type === "error") ?? error;
  throw badShader(fileOf(label), message.replace(/\s+/g, " ").trim(), error);
}

export async function compileKernels(device: GPUDevice): Promise<Pipelines> {
  const compiled = Object.entries(KERNELS).map(async ([label, parts]) => [label, await compile(device, label, parts)]);
  return Object.fromEntries(await Promise.all(compiled));
}
