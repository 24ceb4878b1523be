import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, it, vi } from "vitest";
import { GpuBackend } from "../../../src/backend/gpu/gpu-backend.js";
import { intercept, offerGpu } from "../../support/gpu.js";

afterEach(() => vi.unstubAllGlobals());

it("no shader has an override, by which WebKit could not size a workgroup array", () => {
  const code = readdirSync("shaders").map((name) => readFileSync(`shaders/${name}`, "utf8").replace(/\/\/.*/g, ""));
  expect(code.join()).toMatch(/var<workgroup>/);
  expect(code.join()).not.toMatch(/\boverride\b/);
});

it.each([
  ["only near ξ = 1e-5", "kernels[id.x] = both.parallel", " * select(1, 1.001, size(xi2.xy) < 1e-9)"],
  [
    "only near ξ = 1e13, in K∥ beside a far larger K⊥",
    "kernels[id.x] = both.parallel",
    " * select(1, 1.001, size(xi2.xy) > 1e23)",
  ],
  ["only far out on the separable grid", "let sin2 = div(y2, xi2)", " * select(1, 1.001, size(xi2) > 1e23)"],
  ["in the small solves", "let value = inner(system, n, n, 0, n)", " * 1.001"],
])("the self-check finds a fault that lies %s", async (_, statement, factor) => {
  offerGpu({
    onDevice: (device) =>
      intercept(device, "createShaderModule", (create, { code }) =>
        create({ code: code.replace(statement, statement + factor) }),
      ),
  });
  await expect(GpuBackend.open({ allowSoftware: true })).rejects.toThrow(/differ from the CPU's by/);
});
