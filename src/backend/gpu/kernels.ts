/** The shaders, each joined to the helpers that it uses, with its sizes. */
import angularMoments from "../../../shaders/angular-moments.wgsl?raw";
import complex from "../../../shaders/complex.wgsl?raw";
import elementary from "../../../shaders/elementary.wgsl?raw";
import grid from "../../../shaders/grid.wgsl?raw";
import guideKernels from "../../../shaders/guide-kernels.wgsl?raw";
import medium from "../../../shaders/medium.wgsl?raw";
import openKernels from "../../../shaders/open-kernels.wgsl?raw";
import product from "../../../shaders/product.wgsl?raw";
import radialKernels from "../../../shaders/radial-kernels.wgsl?raw";

/** 8 × 8 invocations fill whole waves on every vendor's hardware, and are within compatibility mode's 128. */
export const SIDE = 8;
export const GROUP = SIDE * SIDE;

const KERNELS = {
  angularMoments: { parts: [complex, elementary, angularMoments], constants: { SIDE } },
  radialKernels: { parts: [complex, elementary, medium, radialKernels], constants: { GROUP } },
  openKernels: { parts: [complex, elementary, medium, grid, openKernels], constants: { GROUP } },
  guideKernels: { parts: [complex, elementary, medium, grid, guideKernels], constants: { GROUP } },
  product: { parts: [product], constants: { SIDE } },
};

export type KernelName = keyof typeof KERNELS;
export type Pipelines = Record<KernelName, GPUComputePipeline>;

export async function compileKernels(device: GPUDevice): Promise<Pipelines> {
  const compiled = Object.entries(KERNELS).map(async ([label, { parts, constants }]) => {
    const module = device.createShaderModule({ label, code: parts.join("\n") });
    return [label, await device.createComputePipelineAsync({ label, layout: "auto", compute: { module, constants } })];
  });
  return Object.fromEntries(await Promise.all(compiled));
}
