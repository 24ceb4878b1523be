export type FailureKind =
  "no-webgpu" | "no-adapter" | "no-answer" | "shader" | "device-lost" | "allocation" | "self-check";

/** The GPU cannot do the work, and the CPU still can. The message is one or more plain sentences for the user. */
export class GpuFailure extends Error {
  override readonly name = "GpuFailure";

  constructor(
    readonly kind: FailureKind,
    message: string,
    /** What the user can do to get a GPU, said when one was demanded. */
    readonly cure?: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const deviceLost = (cause?: unknown): GpuFailure =>
  new GpuFailure("device-lost", "The connection to the GPU was lost.", undefined, { cause });

export const outOfMemory = (cause?: unknown): GpuFailure =>
  new GpuFailure("allocation", "The GPU could not allocate the memory for this work.", undefined, { cause });

export const badShader = (file: string, complaint: string, cause: unknown): GpuFailure =>
  new GpuFailure(
    "shader",
    `The shader ${file} did not compile. That is a fault in Flangewave: please report it. The compiler said: "${complaint}".`,
    undefined,
    { cause },
  );

/** `finding` completes "The GPU failed its self-check: …". */
export const failedCheck = (finding: string, cause?: unknown): GpuFailure =>
  new GpuFailure("self-check", `The GPU failed its self-check: ${finding}.`, "A newer graphics driver may help.", {
    cause,
  });

/** The error that the innermost scope caught. Some implementations reject once the device is lost, which is noticed elsewhere. */
export const popError = (device: GPUDevice): Promise<GPUError | null> => device.popErrorScope().catch(() => null);
