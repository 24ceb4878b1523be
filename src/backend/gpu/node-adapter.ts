/** WebGPU in Node, from the optional `webgpu` package. Nothing here runs in a browser. */
import { GpuFailure } from "./failure.js";

interface Dawn {
  create(options: string[]): GPU;
}

const DRIVER_VARIABLE = "VK_ICD_FILENAMES";
const SOFTWARE_DRIVER = "vk_swiftshader_icd.json";
const CHROME_FOLDERS = [
  "/usr/lib/chromium",
  "/usr/lib/chromium-browser",
  "/usr/lib64/chromium-browser",
  "/opt/google/chrome",
  "/opt/microsoft/msedge",
];
/** On Linux a GPU has one of these: the kernel's, NVIDIA's own or WSL's. */
const GPU_DEVICES = ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"];
/** The shaders write workgroup memory before they read it, and clearing it takes SwiftShader a second to compile. */
const DAWN_OPTIONS = ["enable-dawn-features=disable_workgroup_init"];
/** RTLD_LAZY | RTLD_NODELETE. */
const KEEP_LOADED = 0x1001;

/** By driver. Dawn crashes if an instance is collected before its devices, so none is ever dropped. */
const instances = new Map<string | undefined, GPU>();

/** The name is a variable, so that bundlers leave the import alone. */
const importOptional = (name: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ name);
const exists = (path: string) => process.getBuiltinModule("node:fs").existsSync(path);

async function loadDawn(): Promise<Dawn> {
  try {
    return await importOptional("webgpu");
  } catch (cause) {
    const missing = (cause as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND";
    const problem = missing ? "is not installed" : `did not load (${String(cause).split("\n")[0]})`;
    throw new GpuFailure(
      "no-webgpu",
      `In Node the GPU needs the webgpu package, which ${problem}.`,
      "Install it beside flangewave with `npm install webgpu`.",
      { cause },
    );
  }
}

/** A machine with no GPU seldom has the Vulkan loader. Chrome has one beside its driver, which Dawn finds once it is in the process. */
function preloadVulkan(driver: string): void {
  try {
    process.dlopen({ exports: {} }, driver.replace(/[^/]*$/, "libvulkan.so.1"), KEEP_LOADED);
  } catch {
    // Node objects to any library that is not an addon, but only after loading it.
  }
}

/** `driver` is the manifest of a Vulkan driver, to use in place of the system's. */
async function adapterFrom(dawn: Dawn, options: GPURequestAdapterOptions, driver?: string) {
  if (driver) {
    process.env[DRIVER_VARIABLE] = driver;
    preloadVulkan(driver);
  }
  const gpu = instances.get(driver) ?? dawn.create(DAWN_OPTIONS);
  instances.set(driver, gpu);
  return gpu.requestAdapter(options).catch(() => null);
}

const mayHaveGpu = () => process.platform !== "linux" || GPU_DEVICES.some(exists);

/** Whether `nodeAdapter` would try to load Dawn. */
export const mayUseDawn = (software: boolean): boolean => software || mayHaveGpu();

/** On Linux Dawn warns on standard error when it finds nothing, so it is asked only where it may find something. */
export async function nodeAdapter(options: GPURequestAdapterOptions, software: boolean): Promise<GPUAdapter> {
  const linux = process.platform === "linux";
  const hardware = mayHaveGpu();
  let adapter: GPUAdapter | null = null;
  if (mayUseDawn(software)) {
    const dawn = await loadDawn();
    const named = process.env[DRIVER_VARIABLE];
    if (hardware || named) adapter = await adapterFrom(dawn, options, named);
    const chrome = CHROME_FOLDERS.map((folder) => `${folder}/${SOFTWARE_DRIVER}`).find(exists);
    if (!adapter && software && !named && chrome) adapter = await adapterFrom(dawn, options, chrome);
  }
  if (adapter) return adapter;
  const softwareCure = `, or for a software GPU set ${DRIVER_VARIABLE} to the path of Chrome's ${SOFTWARE_DRIVER}`;
  throw new GpuFailure(
    "no-adapter",
    "WebGPU found no GPU adapter on this machine.",
    linux ? `Install the GPU's Vulkan driver${softwareCure}.` : "Update the graphics driver.",
  );
}
