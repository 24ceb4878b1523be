import { describe, expect, it } from "vitest";
import { compare, readMeasurement, sweep } from "../../src/index.js";
import { add, distance, div, mul, ONE, scale, sub } from "../../src/math/complex.js";
import { changed, cpu, movedBack, PAIR, read } from "./pair-support.js";

const COAX = {
  guide: { innerDiameter: "1 mm", outerDiameter: "4 mm" },
  medium: { eps: "30-10j" },
  array: { columns: 2, pitch: "5 mm" },
  frequency: "9 GHz",
};

describe("a two-port file", () => {
  const S = [
    [
      [0.1, 0.2],
      [0.3, 0.4],
    ],
    [
      [0.5, 0.6],
      [0.7, -0.1],
    ],
  ];
  const v2 = (order, values) =>
    `[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] ${order}\n[Network Data]\n10 ${values}\n[End]`;

  it.each([
    ["Touchstone 1", "# GHz S RI R 50\n10 .1 .2 .5 .6 .3 .4 .7 -.1"],
    ["Touchstone 2, by columns", v2("21_12", ".1 .2 .5 .6 .3 .4 .7 -.1")],
    ["Touchstone 2, by rows", v2("12_21", ".1 .2 .3 .4 .5 .6 .7 -.1")],
    [
      "a table",
      "Freq (GHz),re(S22),im(S22),re(S11),im(S11),re(S12),im(S12),re(S21),im(S21)\n10,.7,-.1,.1,.2,.3,.4,.5,.6",
    ],
  ])("gives its matrix as %s", (_, text) => {
    const { coupling, gamma, summary, twoPort } = readMeasurement(text);
    expect(coupling).toEqual([S]);
    expect(gamma).toEqual([S[0][0]]);
    expect(summary).toMatch(/^S11 as/);
    expect(twoPort.summary).toMatch(/^S11, S21, S12 and S22 as/);
  });

  it("converts Z parameters: a shunt of the reference's size reflects −1/3 and passes 2/3", () => {
    const [[[s11], [s21]]] = readMeasurement("# GHz Z RI R 50\n10 1 0 1 0 1 0 1 0").coupling;
    expect(distance(s11, [-1 / 3, 0]) + distance(s21, [2 / 3, 0])).toBeLessThan(1e-12);
  });

  it("leaves out, by name, what was not measured or is damaged, and keeps the first reflection", () => {
    const { twoPort, warnings } = readMeasurement("# GHz S RI R 50\n9 .1 .2 .5 .6 0 0 .7 0\n10 .1 .3 .5 .5 0 0 9e37 0");
    expect(warnings).toEqual([]);
    expect(twoPort.summary).toMatch(/^S11 and S21 as/);
    expect(twoPort.warnings).toEqual([
      expect.stringMatching(/^S12 is left out.*never/),
      expect.stringMatching(/^S22 is left out.*line 3/i),
    ]);
  });
});

describe("compare, for an array", async () => {
  const truth = await sweep(PAIR, cpu);

  it("covers all four entries, behind a reference plane and in either convention", async () => {
    const wrong = changed(truth, (s, i, j) => (i === 1 && j === 0 ? add(s, [0.008, 0]) : s));
    const result = await compare({ ...PAIR, convention: "physics" }, read(movedBack(wrong)), {
      ...cpu,
      referencePlane: "20 mm",
    });
    expect(result.entries.map(({ name, rms }) => [name, +rms.toFixed(4)])).toEqual([
      ["S11", 0],
      ["S21", 0.008],
      ["S12", 0],
      ["S22", 0],
    ]);
    expect(result.max).toBeCloseTo(0.008, 4);
    expect(result.rms).toBeCloseTo(0.004, 4);
    expect(result.measured[2][1]).toBeCloseTo(-truth.gamma[2][1], 6);
    expect(result.warnings).toEqual([]);
  });

  it("takes one port's reflection with that guide driven alone, whatever the case's scan", async () => {
    const scanned = { ...PAIR, array: { ...PAIR.array, scan: { theta: 30, phi: 90 } } };
    const result = await compare(scanned, read(truth, { port: 2 }), cpu);
    expect(result.entries).toBeUndefined();
    expect(result.max).toBeLessThan(1e-6);
    expect(result.warnings.join()).toMatch(/excitation is not used/);
  });

  it("doubts data that are not reciprocal, says when transmission is unused, and refuses standards", async () => {
    const skew = changed(truth, (s, i, j) => (i < j ? scale(s, -1) : s));
    expect((await compare(PAIR, read(skew), cpu)).warnings.join()).toMatch(/S21 and S12 differ/);
    const first = read({ frequency: [truth.frequency[0]], coupling: [truth.coupling[0]] });
    const three = await compare({ ...PAIR, array: { rows: 3, pitch: "18 mm" } }, first, cpu);
    expect(three.warnings.join()).toMatch(/Only S11 is used/);
    const standards = { short: first, air: first, water: first };
    await expect(compare(PAIR, first, { ...cpu, standards })).rejects.toThrow(/standards: .*one-port calibration/);
  });

  it("refers a coax pair's whole matrix to its lines", async () => {
    const own = await sweep(COAX, cpu);
    // The even and the odd wave each see a one-port.
    const line = 59.9584916 * Math.log(4);
    const step = [(line - 50) / (line + 50), 0];
    const at50 = (gamma) => div(add(gamma, step), add(ONE, mul(step, gamma)));
    const coupling = own.coupling.map(([[s11, s12]]) => {
      const [even, odd] = [at50(add(s11, s12)), at50(sub(s11, s12))];
      const [back, through] = [scale(add(even, odd), 0.5), scale(sub(even, odd), 0.5)];
      return [
        [back, through],
        [through, back],
      ];
    });
    const result = await compare(COAX, read({ ...own, coupling }), cpu);
    expect(result.max).toBeLessThan(1e-6);
    expect(result.warnings.join()).toMatch(/converted to the line's 83/);
  });
});
