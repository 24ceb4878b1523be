import { describe, expect, it } from "vitest";
import { fit, predict, sweep } from "../../../src/index.js";
import { distance } from "../../../src/math/complex.js";
import { band, cpu, movedBack, noisy, PAIR, read } from "../pair-support.js";

describe("fit, for a pair", () => {
  const over = (eps, more = {}) => ({ ...PAIR, medium: { eps }, ...more });

  it("finds the pitch and the medium of a long noisy two-port, within its uncertainty", async () => {
    const data = read(movedBack(noisy(await sweep(over("2-0.1j", { frequency: band(101) }), cpu), 0.002)));
    const start = over(3, { array: { rows: 2, pitch: "27 mm" } });
    const result = await fit(start, data, { ...cpu, solve: "medium.eps,array.pitch", referencePlane: "20 mm" });
    const { values, uncertainty, entries, noise } = result;
    expect(uncertainty["array.pitch"]).toBeLessThan(5e-5);
    expect(Math.abs(values["array.pitch"] - 0.018)).toBeLessThan(3 * uncertainty["array.pitch"]);
    expect(distance(values["medium.eps"], [2, -0.1])).toBeLessThan(3 * Math.hypot(...uncertainty["medium.eps"]));
    expect(noise).toBeCloseTo(0.002, 3);
    expect(entries.map(({ name, measured }) => [name, measured.length])).toEqual(
      ["S11", "S21", "S12", "S22"].map((name) => [name, 101]),
    );
    expect(result.reliable).toBe(true);
  }, 120_000);

  it("finds ε and μ at each frequency, which one reflection cannot", async () => {
    const truth = { ...PAIR, medium: { eps: "2-0.2j", mu: "1.3-0.1j" }, frequency: band(2) };
    const data = await sweep(truth, cpu);
    const options = { ...cpu, solve: "medium.eps,medium.mu", perFrequency: true, noise: 1e-3 };
    const { values } = await fit(over(1.8), read(data), options);
    for (const mu of values["medium.mu"]) expect(distance(mu, [1.3, -0.1])).toBeLessThan(0.005);
    await expect(fit(over(1.8), read(data, { port: 1 }), options)).rejects.toThrow(/two real numbers/);
  }, 120_000);

  it("finds a position", async () => {
    const placed = (y) => ({
      ...PAIR,
      frequency: band(3),
      array: {
        positions: [
          [0, 0],
          [0, y],
        ],
      },
    });
    const { values } = await fit(placed("23 mm"), await sweep(placed("18 mm"), cpu), {
      ...cpu,
      solve: "array.positions.1.y",
    });
    expect(values["array.positions.1.y"]).toBeCloseTo(0.018, 5);
  }, 120_000);

  it("refuses the scan as an unknown, and predicts no depth", async () => {
    const one = over(2, { frequency: "10 GHz" });
    await expect(fit(one, await sweep(one, cpu), { ...cpu, solve: "scan.theta" })).rejects.toThrow(
      /scan.theta: the scan/,
    );
    const { depth, warnings } = await predict(one, { ...cpu, solve: "medium.eps,medium.mu", noise: 1e-3 });
    expect(depth).toBeUndefined();
    expect(warnings.join()).toMatch(/depth.*not given for an array/);
  });
});
