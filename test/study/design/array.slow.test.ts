import { describe, expect, it } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { optimize, sweep } from "../../../src/index.js";
import { abs, complexAt } from "../../../src/math/complex.js";
import { runSweep } from "../../../src/study/sweep.js";
import { engine } from "./support.js";

const cpu = { backend: "cpu" };
const PAIR = { guide: "WR-90", array: { rows: 2, pitch: "18 mm" }, frequency: "10 GHz" };
const ROW = { ...PAIR, convention: "physics", array: { rows: 3, pitch: "15 mm" } };

describe("the aims of an array", () => {
  it("finds the reactance that decouples a pair, as a survey does, with a yield", async () => {
    const flanged = (im) => ({ ...PAIR, flange: { z: [0.1, im] } });
    const couplingAt = async (im) => abs((await sweep(flanged(im), cpu)).coupling[0][1][0]);
    const options = { ...cpu, vary: "z.im=-1.5:1.5", aim: "coupling", tolerances: "z.im=0.1" };
    const { values, worst, where, yield: made } = await optimize(flanged(0.5), options);
    // The winner is solved as a check, which may climb to a finer basis than a lone point does.
    const checked = await runSweep(checkCase(flanged(values["z.im"])), engine, { intent: "check" });
    expect(worst).toBeCloseTo(abs(complexAt(checked.coupling, 1)), 5);
    for (const im of [-1.5, -1, -0.5, 0, 0.7, 1.5]) expect(worst).toBeLessThan((await couplingAt(im)) + 1e-4);
    expect(where).toEqual({ frequency: 1e10, element: 1, from: 0 });
    expect(made.median).toBeGreaterThanOrEqual(worst - 1e-4);
    expect(made.percentile95).toBeLessThan(1.2 * worst);
  }, 120_000);

  it("finds the pitch whose worst element is best over a scan, and says where that is", async () => {
    const activeAt = async (pitch, theta, phi) =>
      (await sweep({ ...ROW, array: { rows: 3, pitch, scan: { theta, phi } } }, cpu)).active[0];
    async function surveyed(pitch) {
      let most = 0;
      for (let theta = 0; theta <= 50; theta++) most = Math.max(most, ...(await activeAt(pitch, theta, 90)).map(abs));
      return most;
    }
    const options = { ...cpu, vary: "array.pitch=12mm:24mm", aim: "scan", scan: "theta=0:50,phi=90" };
    const { values, worst, where, gamma, scan } = await optimize(ROW, options);
    const pitch = values["array.pitch"];
    expect(scan).toEqual({ theta: [0, 50], phi: [90, 90] });
    expect(worst).toBeCloseTo(await surveyed(pitch), 3);
    expect(gamma[0][1]).toBeCloseTo((await activeAt(pitch, where.theta, where.phi))[where.element][1], 5);
    for (const other of [0.012, 0.015, 0.018, 0.021, 0.024]) expect(worst).toBeLessThan((await surveyed(other)) + 5e-4);
  }, 120_000);

  const PLACED = {
    ...PAIR,
    array: {
      positions: [
        [0, 0],
        [0, "20 mm"],
      ],
    },
  };
  it.each([
    [{ guide: "WR-90" }, { vary: "z.im=0:1", aim: "coupling" }, /aim: "coupling" needs an array/],
    [PAIR, { vary: "z.im=0:1", scan: 30 }, /scan: a scan range is for the aim "scan"/],
    [PAIR, { vary: "z.im=0:1", aim: "scan", scan: 120 }, /scan: θ must rise within 0 to 90/],
    [PAIR, { vary: "z.im=0:1", aim: "scan", scan: "psi=3" }, /scan: .* is no scan range/],
    [PAIR, { vary: "scan.theta=0:30", aim: "scan" }, /vary.scan.theta: .*no bearing/],
    [PLACED, { vary: "array.positions.1.y=-20mm:20mm", aim: "coupling" }, /vary.array.positions.1.y: the bounds reach/],
    // The guides clear each other at every corner, and at the case's own height.
    [
      PLACED,
      { vary: "array.positions.1.x=-40mm:40mm,guide.b=10mm:22mm" },
      /^vary.guide.b: the bounds reach .* array: /,
    ],
  ])("refuses by name: %#", async (file, options, message) => {
    await expect(optimize(file, { ...cpu, ...options })).rejects.toThrow(message);
  });
});
