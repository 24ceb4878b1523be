import { afterAll, describe, expect, it } from "vitest";
import { pattern, release, sweep } from "../../src/index.js";
import { patternCsv, patternJson } from "../../src/io/pattern-writer.js";
import { abs2 } from "../../src/math/complex.js";

const CPU = { backend: "cpu" };
const RECTANGLES = { guide: "WR-90", frequency: "10 GHz", modes: ["TE10", "TE01", "TE20", "TE11", "TM11"] };
const CIRCLES = { guide: "WC-94", frequency: "10 GHz", modes: ["TE11", "TM01", "TM11"] };
const ASKEW = {
  positions: [
    [0, 0],
    ["21 mm", "19 mm"],
  ],
};
const total = ({ power }) => Object.values(power).reduce((sum, share) => sum + share);

afterAll(release);

describe("an array's balance of power", () => {
  const driven = { ...ASKEW, amplitudes: [1, "0.5-0.6j"] };
  it.each([
    ["rectangles", RECTANGLES, 0],
    ["rectangles", RECTANGLES, "0.7j"],
    ["rectangles with three modes that propagate", { ...RECTANGLES, frequency: "15.5 GHz" }, "-0.8j"],
    ["circles", CIRCLES, 0],
    ["circles", CIRCLES, "0.7j"],
  ])("closes on %s, case %#", async (_, file, z) => {
    const result = await pattern({ ...file, flange: { z }, array: driven }, CPU);
    expect(Math.abs(total(result) - 1)).toBeLessThan(1e-5);
    expect(result.power.surfaceWave > 1e-3).toBe(z !== 0);
    expect(result.power.absorbed).toBe(0);
  });

  it.each(["WR-90", "WC-94"])("closes within the tolerance by the converged method, on %s", async (guide) => {
    const result = await pattern({ guide, frequency: "10 GHz", flange: { z: "0.5j" }, array: ASKEW }, CPU);
    expect(Math.abs(total(result) - 1)).toBeLessThan(1e-3);
    expect(result.warnings).toEqual([]);
  });

  it("gives the other guide |S21|², as a part of what is reflected", async () => {
    const file = { ...RECTANGLES, array: { rows: 2, pitch: "13 mm", element: 1 } };
    const [[[, coupled], [, own]]] = (await sweep(file, CPU)).coupling;
    const { otherGuides, power } = await pattern(file, CPU);
    expect(otherGuides).toBeCloseTo(abs2(coupled), 7);
    expect(power.reflected).toBeCloseTo(abs2(coupled) + abs2(own), 7);
  });
});

describe("an array's far field", () => {
  const ONE_MODE = { ...RECTANGLES, modes: ["TE10"] };

  it.each([
    ["engineering", 25, 90],
    ["physics", 20, 240],
  ])("points where it is scanned, in the %s convention", async (convention, theta, phi) => {
    const array = { columns: 4, rows: 8, pitchX: "24 mm", pitchY: "13 mm", scan: { theta, phi } };
    const result = await pattern({ ...ONE_MODE, convention, array }, CPU);
    const cut = phi === 90 ? result.ePlane : result.scanPlane;
    expect(Math.abs(result.peakTheta - theta)).toBeLessThan(1);
    expect(Math.abs(result.peakPhi - phi)).toBeLessThan(2);
    expect(Math.abs(result.theta[cut.indexOf(Math.max(...cut))] - theta)).toBeLessThan(1);
    // That of a uniform aperture of the array's area: 4π A cos θ / λ².
    const ideal = (4 * Math.PI * 96 * 104 * Math.cos((theta * Math.PI) / 180)) / 29.98 ** 2;
    expect(result.peakDirectivity / ideal).toBeCloseTo(1, 1);
  });

  it("of a far pair in phase is twice as directive as one aperture", async () => {
    const alone = await pattern(ONE_MODE, CPU);
    const pair = await pattern({ ...ONE_MODE, array: { columns: 2, pitch: "300 mm", amplitudes: [1, 1] } }, CPU);
    expect(pair.directivity / alone.directivity).toBeCloseTo(2, 2);
    expect(Object.keys(alone)).not.toContain("otherGuides");
  });

  it("comes with the pattern of its element driven alone, and both are written", async () => {
    const array = { ...ASKEW, element: 1 };
    const file = { ...RECTANGLES, array: { ...array, scan: { theta: 30, phi: 45 } } };
    const [excited, alone] = [await pattern(file, CPU), await pattern({ ...file, array }, CPU)];
    expect(excited.embedded).toEqual({ ePlane: alone.ePlane, hPlane: alone.hPlane, radiated: alone.power.radiated });
    expect(alone.embedded).toBeUndefined();
    const { otherGuides, scanPlane, embedded } = excited;
    expect(JSON.parse([...patternJson(excited, file)].join(""))).toMatchObject({ otherGuides, scanPlane, embedded });
    expect([...patternCsv(excited, file)].join("")).toMatch(/other_guides: 0\.[^]*scan_plane_dbi,embedded_e_plane_dbi/);
  });
});
