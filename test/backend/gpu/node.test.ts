import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { findAdapter } from "../../../src/backend/gpu/adapter.js";
import { swiftShaderIcd } from "../../browser/harness/chrome.js";
import { flangewave, launch, scratch } from "../../support/cli.js";
import { builtLibrary } from "../../support/product.js";

const CASE = JSON.stringify({ guide: "WR-90", frequency: "10 GHz", modes: ["TE10"] });
const withDriver = (driver) => ({ ...process.env, VK_ICD_FILENAMES: driver });

describe("in Node", () => {
  it("an adapter is known for software by its own description", async () => {
    vi.stubEnv("VK_ICD_FILENAMES", swiftShaderIcd());
    const { name, software } = await findAdapter(true);
    expect(software).toBe(/swiftshader/i.test(name));
  });

  it("an idle GPU outlives garbage collection, and lets the process end", async () => {
    const script = `
      const { sweep } = await import("${pathToFileURL(join(await builtLibrary(), "index.js"))}");
      for (let round = 0; round < 2; round++) {
        console.log((await sweep(${CASE}, { backend: "gpu" })).backend);
        gc();
      }`;
    const options = { input: script, env: withDriver(swiftShaderIcd()) };
    const ended = await launch(process.execPath, ["--expose-gc", "--input-type=module"], options).ended;
    expect(ended).toMatchObject({ status: 0, stdout: "gpu\ngpu\n", stderr: "" });
  });

  // Other systems do not reach their GPUs through Vulkan, so a driver cannot be withheld there.
  it.runIf(process.platform === "linux")("a forced GPU with no driver says what to do", async () => {
    const options = { input: CASE, env: withDriver(join(scratch(), "none.json")) };
    const ended = await flangewave(["sweep", "-", "--backend", "gpu"], options);
    expect(ended).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/no GPU.*VK_ICD_FILENAMES/) });
  });

  it("auto passes over a software adapter in silence", async () => {
    const ended = await flangewave(["sweep", "-", "--format", "json"], {
      input: CASE,
      env: withDriver(swiftShaderIcd()),
    });
    expect(ended).toMatchObject({ status: 0, stderr: "" });
    if (process.platform === "linux") expect(JSON.parse(ended.stdout).backend).toBe("cpu");
  });
});
