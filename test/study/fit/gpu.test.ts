import { expect, test } from "vitest";
import { slabOnMetal } from "../../../bench/fit-coverage.js";
import { checkCase } from "../../../src/case/check.js";
import { createEngine } from "../../../src/engine/create-engine.js";
import { runFit } from "../../../src/study/fit/fit.js";
import { swiftShaderIcd } from "../../browser/harness/chrome.js";
import { fit, measure } from "./support.js";

test("the GPU's single precision changes neither a fit nor its uncertainty", async () => {
  process.env.VK_ICD_FILENAMES = swiftShaderIcd();
  const gpu = await createEngine({ backend: "gpu" });
  const [guess, data] = [slabOnMetal("3 mm", "6", 12), await measure(slabOnMetal("3 mm", "4-0.05j", 12))];
  const settings = { solve: ["layers.0.eps"], bounds: { "layers.0.eps": [2, 10] } };
  const onGpu = await runFit([{ c: checkCase(guess), measurement: data }], gpu, settings).finally(() => gpu.dispose());
  const onCpu = await fit(guess, data, settings);

  expect(onGpu.backend).toBe("gpu");
  expect(onGpu.reliable).toBe(true);
  onCpu.uncertainty["layers.0.eps"].forEach((spread, part) => {
    expect(Math.abs(onGpu.values["layers.0.eps"][part] - onCpu.values["layers.0.eps"][part])).toBeLessThan(
      0.2 * spread,
    );
    expect(onGpu.uncertainty["layers.0.eps"][part] / spread).toBeCloseTo(1, 1);
  });
});
