import { describe, expect, it } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { withParameter } from "../../src/case/rewrite.js";
import { sweepCsv } from "../../src/io/csv-writer.js";
import { sweepJson } from "../../src/io/json-writer.js";
import { couplingTouchstone } from "../../src/io/touchstone-writer.js";
import { map, readMeasurement, sweep, sweepPacked } from "../../src/index.js";
import { add, conj, distance, mul, polar } from "../../src/math/complex.js";
import { excitedSweep } from "../../src/study/sweep.js";
import { wavenumber } from "../../src/physics/constants.js";

const CPU = { backend: "cpu" };
const PAIR = { rows: 2, pitch: "15 mm" };
const file = (array, rest = {}) => ({
  guide: "WR-90",
  frequency: "10 GHz",
  modes: ["TE10", "TE11", "TM11"],
  array,
  ...rest,
});
const millimetres = (array) =>
  checkCase(file(array)).array.positions.map((own) => own.map((length) => +(1e3 * length).toFixed(3)));

describe("an array in a case", () => {
  it("lays a grid out row after row", () => {
    expect(millimetres({ columns: 2, rows: 2, pitchX: "25 mm", pitchY: "12 mm" })).toEqual([
      [0, 0],
      [25, 0],
      [0, 12],
      [25, 12],
    ]);
    expect(millimetres({ lattice: "triangular", columns: 2, rows: 2, pitch: "30 mm" })).toEqual([
      [0, 0],
      [30, 0],
      [15, 25.981],
      [45, 25.981],
    ]);
  });

  it.each([
    [
      {
        positions: [
          [0, 0],
          [0, "30 mm"],
          ["10 mm", "35 mm"],
        ],
      },
      "array.positions.2",
      /apertures 1 at .* and 2 at .* overlap/,
    ],
    [{ rows: 2, pitch: "10.16 mm" }, "array.pitch", /apertures 0 at .* and 1 at .* touch/],
    [{ rows: 2, pitch: "10.3 mm" }, "array.pitch", /too thin to converge.*572 µm/],
    [{ rows: 2, pitch: "-15 mm" }, "array.pitch", /positive/],
    [{ rows: 2, pitch: 15 }, "array", /wavelengths across.*units/],
    [{ rows: 13, columns: 12, pitch: "30 mm" }, "array.rows", /limit is 144/],
    [{ rows: 2 }, "array.pitch", /needs its pitch/],
    [{}, "array", /where the apertures are/],
    [{ positions: [] }, "array.positions", /at least one/],
    [{ positions: [[0, 0], [1]] }, "array.positions.1", /x and y/],
    [{ positions: [[0, 0]], rows: 2 }, "array.rows", /Keep one/],
    [{ ...PAIR, amplitudes: [1] }, "array.amplitudes", /one for each/],
    [{ ...PAIR, amplitudes: [0, 1] }, "array.amplitudes.0", /element/],
    [{ ...PAIR, element: 2 }, "array.element", /last is 1/],
    [{ ...PAIR, scan: { theta: 120 } }, "array.scan.theta", /behind the flange/],
  ])("refuses %j by name", (array, field, reason) => {
    expect(() => checkCase(file(array))).toThrow(
      expect.objectContaining({ field, reason: expect.stringMatching(reason) }),
    );
  });

  it("refuses too many points for its matrix, and a matrix between modes", async () => {
    const frequency = { from: "9 GHz", to: "10 GHz", points: 5000 };
    expect(() => checkCase(file({ rows: 8, columns: 8, pitch: "30 mm" }, { frequency }))).toThrow(
      /at most 4,096 points/,
    );
    await expect(sweep(file(PAIR), { matrix: true })).rejects.toThrow(/coupling matrix/);
  });

  it.each([
    [PAIR, "array.pitch", 0.02, { rows: 2, pitch: "20 mm" }],
    [
      { rows: 2, columns: 2, pitch: "30 mm", pitchY: "15 mm" },
      "array.pitch",
      0.04,
      { rows: 2, columns: 2, pitchX: "40 mm", pitchY: "20 mm" },
    ],
    [
      {
        positions: [
          [0, 0],
          [0, "15 mm"],
        ],
      },
      "array.positions.1.x",
      0.002,
      {
        positions: [
          [0, 0],
          ["2 mm", "15 mm"],
        ],
      },
    ],
    [PAIR, "scan.theta", 30, { ...PAIR, scan: { theta: 30, phi: 0 } }],
  ])("%j takes a new %s", (array, path, value, expected) => {
    expect(withParameter(file(array), path, [value, 0]).array).toEqual(expected);
  });
});

describe("an array's sweep", () => {
  it("drives its first element alone, and a new excitation needs no new solve", async () => {
    const alone = await sweep(file(PAIR), CPU);
    const [[[s00, s01], [s10, s11]]] = alone.coupling;
    expect([alone.gamma[0], alone.active]).toEqual([s00, undefined]);

    const weighted = await sweep(file({ ...PAIR, amplitudes: [2, "1j"], element: 1 }), CPU);
    expect(weighted.fullSolves).toBe(0);
    expect(distance(weighted.gamma[0], add(mul(s10, [0, -2]), s11))).toBeLessThan(1e-12);
    expect(distance(weighted.active[0][0], add(s00, mul(s01, [0, 0.5])))).toBeLessThan(1e-12);

    const scanned = await sweep(file({ ...PAIR, scan: { theta: "30°", phi: 90 } }), CPU);
    expect(distance(scanned.gamma[0], add(s00, mul(s01, polar(1, -wavenumber(1e10) * 0.0075))))).toBeLessThan(1e-12);
  });

  it("is conjugated in the other time convention", async () => {
    const [own, other] = await Promise.all([
      sweep(file({ ...PAIR, amplitudes: [1, "1j"] }), CPU),
      sweep(file({ ...PAIR, amplitudes: [1, "-1j"] }, { convention: "physics" }), CPU),
    ]);
    expect([other.coupling[0][1][0], other.active[0][1]]).toEqual([own.coupling[0][1][0], own.active[0][1]].map(conj));
  });

  it("is interpolated to the modal method's accuracy, across the cutoff of another class", async () => {
    const wide = file(
      {
        positions: [
          [0, 0],
          ["26 mm", "30 mm"],
        ],
      },
      { modes: ["TE10", "TE20"], frequency: { from: "11 GHz", to: "14 GHz", points: 150 } },
    );
    const [auto, every] = [await sweep(wide, CPU), await sweep(wide, { ...CPU, sampling: "every" })];
    expect(auto.solves).toBeLessThan(75);
    const entries = every.coupling.flat(2);
    expect(Math.max(...auto.coupling.flat(2).map((entry, at) => distance(entry, entries[at])))).toBeLessThan(1e-6);
  });

  it("maps its scan from one solve, and its pitch", async () => {
    const row = { rows: 6, pitch: "16 mm" };
    const scan = await map(file(row), { ...CPU, x: "scan.theta=-90:90:91", y: "scan.phi=0:90:31" });
    expect(scan.fullSolves).toBe(1);
    const at = await sweep(file({ ...row, scan: { theta: 44, phi: 33 } }), CPU);
    expect(distance(scan.gamma[11][67], at.gamma[0])).toBeLessThan(1e-6);

    const pitches = await map(file(PAIR), { ...CPU, x: "scan.theta=0:60:40", y: "array.pitch=13mm:17mm:3" });
    expect(
      distance(pitches.gamma[2][0], (await sweep(file({ rows: 2, pitch: "17 mm", scan: { theta: 0 } }), CPU)).gamma[0]),
    ).toBeLessThan(1e-6);
  });

  it("is written whole as Touchstone, CSV and JSON", async () => {
    const three = file({
      positions: [
        [0, 0],
        [0, "15 mm"],
        ["27 mm", "8 mm"],
      ],
      scan: { theta: 10 },
    });
    const [packed, listed] = [await sweepPacked(three, CPU), await sweep(three, CPU)];
    const text = (writer) => [...writer(packed, three)].join("");
    expect(readMeasurement(text(couplingTouchstone), { name: "a.s3p", port: 3 }).gamma).toEqual([
      listed.coupling[0][2][2],
    ]);
    expect(JSON.parse(text(sweepJson))).toMatchObject({ coupling: listed.coupling, active: listed.active });
    const [headings, values] = text(sweepCsv)
      .trim()
      .split("\n")
      .slice(-2)
      .map((line) => line.split(","));
    expect(["s3_1_im", "active2_re"].map((name) => Number(values[headings.indexOf(name)]))).toEqual([
      listed.coupling[0][2][0][1],
      listed.active[0][1][0],
    ]);
  });
});

it("excites a finished sweep as the sweep itself would", async () => {
  const rest = { convention: "physics", frequency: ["11 GHz", "9 GHz"] };
  const driven = file({ ...PAIR, element: 1, amplitudes: [2, "1i"], scan: { theta: 30, phi: 90 } }, rest);
  const found = excitedSweep(checkCase(driven), await sweepPacked(file({ ...PAIR, scan: { theta: 0 } }, rest), CPU));
  const wanted = await sweepPacked(driven, CPU);
  for (const key of ["gamma", "active", "admittance", "coupling"])
    expect([...found[key]]).toEqual([...wanted[key]].map((value) => expect.closeTo(value, 12)));
});
