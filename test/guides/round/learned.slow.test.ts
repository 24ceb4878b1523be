import { expect, it } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { createCpuEngine } from "../../../src/engine/cpu-engine.js";
import { complexAt, distance } from "../../../src/math/complex.js";
import { runMap } from "../../../src/study/map.js";
import { runSweep } from "../../../src/study/sweep.js";

it("a probe's map over Z, whose kernels take each of their forms, agrees with single solves", async () => {
  const file = { guide: "RG-402", medium: { material: "water", temperature: 25 }, frequency: Math.sqrt(3e17) };
  const points = 512;
  const { x, y, gamma, error } = await runMap(checkCase(file), createCpuEngine({ threads: 1 }), {
    x: { name: "z.re", from: 0.02, to: 2, points },
    y: { name: "z.im", from: -3, to: 3, points },
  });
  for (const [column, row] of [
    [3, 250],
    [12, 246],
    [0, 243],
    [100, 300],
    [500, 20],
  ]) {
    const flange = { z: [x.values[column], y.values[row]] };
    const alone = await runSweep(checkCase({ ...file, flange }), createCpuEngine({ threads: 1 }));
    const at = row * points + column;
    expect(distance(complexAt(gamma, at), complexAt(alone.gamma, 0))).toBeLessThan(error[at] + alone.error[0]);
  }
});
