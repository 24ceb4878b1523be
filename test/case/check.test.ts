import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { InputError } from "../../src/case/input-error.js";
import { LIMITS } from "../../src/case/limits.js";
import { pointsOf } from "../../src/case/points.js";
import { modesUpTo } from "../../src/guides/rectangular/modes.js";
import { modeName } from "../../src/physics/modes.js";

const wr90 = (rest = {}) => ({ guide: "WR-90", ...rest });
const layer = { thickness: "1 mm", eps: 2 };
const one = { modes: ["TE10"] };

function faultOf(input) {
  try {
    checkCase(input);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error("The case was accepted.");
}

describe("a good case", () => {
  test("a name alone gives its band in air, on a perfect flange, by the converged method", () => {
    const c = checkCase({ guide: "wr90" });
    expect(c.guide).toMatchObject({ name: "WR-90", a: 0.02286, b: 0.01016 });
    expect([c.frequency.length, c.frequency[0], c.frequency[100], c.frequency[200]]).toEqual([
      201, 8.2e9, 10.3e9, 12.4e9,
    ]);
    expect(c).toMatchObject({
      flange: { kind: "constant", z: [0, 0] },
      medium: { eps: [1, 0], mu: [1, 0] },
      method: { kind: "converged", tolerance: 1e-3 },
      incident: [{ mode: { kind: "TE", m: 1, n: 0 }, amplitude: [1, 0] }],
      convention: "engineering",
    });
  });

  test("ka stays exactly as given, in its order", () => {
    const c = checkCase({ guide: { a: "10 mm", b: "5 mm" }, ka: [6.2, 3.3, 4.4] });
    expect([...c.ka]).toEqual([6.2, 3.3, 4.4]);
    expect(c.frequency[1]).toBeCloseTo((3.3 * 299792458) / (2 * Math.PI * 0.01), 3);
  });

  test("the physics convention conjugates every complex input", () => {
    const written = (j) => ({
      guide: { name: "WR-90", eps: [2, -0.1 * j], mu: [1, -0.2 * j] },
      flange: { coating: { thickness: "1 mm", eps: [3, -j] } },
      layers: [{ thickness: "1 mm", eps: [4, -j], mu: [2, -j] }],
      medium: { eps: [5, -j] },
      incident: { TE10: [1, j] },
    });
    const table = (j) => wr90({ frequency: "10 GHz", flange: { table: [{ frequency: "10 GHz", z: [1, j] }] } });
    for (const make of [written, table, (j) => wr90({ flange: { z: [1, j] } })])
      expect(checkCase({ ...make(-1), convention: "Physics" })).toEqual({
        ...checkCase(make(1)),
        convention: "physics",
      });
  });

  test("modes keep their order, in any spelling", () => {
    const { method } = checkCase(wr90({ modes: ["e12", "H10", "te-30", "TE11,2", "TM_1,12"] }));
    expect(method.modes.map(modeName)).toEqual(["TM12", "TE10", "TE30", "TE11,2", "TM1,12"]);
  });

  test("maxM and maxN cover the incident modes' classes", () => {
    const modes = (incident) =>
      checkCase(wr90({ frequency: "16 GHz", modes: { maxM: 3, maxN: 2 }, incident })).method.modes.map(modeName);
    expect(modes({ TE10: 1 })).toEqual(["TE10", "TE12", "TM12", "TE30", "TE32", "TM32"]);
    expect(modes({ TE01: 1, TE20: 1 })).toEqual(["TE01", "TE02", "TE20", "TE21", "TM21", "TE22", "TM22"]);
  });

  test.each([
    ["1,000,001 points", wr90({ frequency: { from: "8 GHz", to: "12 GHz", points: 1_000_001 } })],
    ["500 modes", wr90({ modes: modesUpTo(33, 30, [1]).slice(0, 500).map(modeName) })],
    ["index 999", wr90({ modes: ["TE10", "TE999,0"] })],
    ["ka of 200", wr90({ ka: 200, ...one })],
    ["a filling at 200", { guide: { name: "WR-90", eps: 100, mu: 4 }, ka: 10, ...one }],
    ["a layer at 200", wr90({ ka: 5, layers: [{ thickness: "1 mm", eps: 1600 }] })],
    ["a medium at 200", wr90({ ka: 5, medium: { eps: "960-1280j" } })],
    ["20:1", { guide: { a: "22 mm", b: "1.1 mm" }, ka: 5 }],
    ["1:20", { guide: { a: "1.1 mm", b: "22 mm" }, ka: 5 }],
    ["20 layers", wr90({ layers: Array(20).fill(layer) })],
    ["1e-6 on any flange", wr90({ flange: { z: "2j" }, tolerance: 1e-6 })],
  ])("%s is within the limits", (_, input) => expect(() => checkCase(input)).not.toThrow());
});

describe("a bad case names the field, the cause and the cure", () => {
  const table = [8, 12].map((ghz) => ({ frequency: `${ghz} GHz`, z: 0 }));
  const debye = { epsStatic: 78, epsInfinity: 5, relaxationTime: "8 ps" };
  // prettier-ignore
  test.each([
    [[], undefined, /A case is an object/],
    [{}, "guide", /a guide is needed/],
    [{ gide: "WR-90" }, "gide", /unknown key. Did you mean "guide"/],
    [wr90({ layers: [{ thicknes: 1 }] }), "layers.0.thicknes", /Did you mean "thickness"/],
    [wr90({ medium: { permittivity: 2 } }), "medium.permittivity", /Did you mean "eps"/],
    [wr90({ medium: { epsilon: 2 } }), "medium.epsilon", /Did you mean "eps"/],
    [wr90({ flange: { Z: 1 } }), "flange.Z", /Did you mean "z"/],
    [JSON.parse('{"guide": "WR-90", "__proto__": {}}'), "__proto__", /unknown key/],
    [{ version: 2, horn: {} }, "version", /version 2.*Update/],
    [wr90({ version: 0 }), "version", /Write 1/],
    [{ guide: "WR-91" }, "guide", /not a standard guide. Did you mean "WR-90"/],
    [{ guide: { name: "WR-90", a: 1 } }, "guide", /both a name and a size/],
    [{ guide: { a: 1 }, ka: 4 }, "guide.b", /both sides/],
    [{ guide: { a: "-1 mm", b: 1 }, ka: 4 }, "guide.a", /positive/],
    [{ guide: { a: 0, b: 0 }, ka: 4 }, "guide.a", /positive/],
    [{ guide: { a: 21, b: 1 }, ka: 4 }, "guide", /1:20 to 20:1/],
    [{ guide: { a: 2, b: 1 } }, "frequency", /no standard band/],
    [{ guide: { a: 22.86, b: 10.16 }, frequency: "10 GHz" }, "frequency", /limit of 200.*a is 22.86 m$|a is 22.86 m\./],
    [wr90({ frequency: 10 }), "frequency", /cutoff is 6.5571 GHz.*did you mean "10 GHz"/],
    [wr90({ frequency: 9400 }), "frequency", /did you mean "9.4 GHz"/],
    [wr90({ frequency: ["10 GHz", "6 GHz"] }), "frequency", /TE10 does not propagate at 6 GHz/],
    [wr90({ ka: Math.PI }), "ka", /does not propagate at ka = 3.14159/],
    [wr90({ incident: { TE10: 1, TE30: 1 } }), "frequency", /TE30.*cutoff is 19.671 GHz/],
    [wr90({ frequency: -1 }), "frequency", /positive/],
    [wr90({ frequency: [] }), "frequency", /empty/],
    [wr90({ frequency: ["9 GHz", "ten"] }), "frequency.1", /"ten" is not a frequency/],
    [wr90({ frequency: { from: 9e9, to: 1e10 } }), "frequency.points", /missing/],
    [wr90({ frequency: { from: 9e9, to: 1e10, points: 1e12 } }), "frequency.points", /past the limit.*2,000,001/],
    [wr90({ frequency: { from: 9e9, to: 1e10, points: 2.5 } }), "frequency.points", /whole number/],
    [wr90({ frequency: { from: 9e9, to: 1e10, points: 1 } }), "frequency.points", /both ends/],
    [wr90({ frequency: 1e10, ka: 4 }), "ka", /Keep one/],
    [wr90({ ka: 200.001, ...one }), "ka", /past the limit of 200/],
    [wr90({ ka: 1e308 }), "ka", /limit of 200/],
    [wr90({ medium: { conductivity: 5.8e7 } }), "medium", /limit of 200.*"conductor"/],
    [wr90({ flange: "0.5j" }), "flange", /such as \{"z"/],
    [wr90({ flange: { z: "-0.1+j" } }), "flange.z", /negative real part.*Re z ≥ 0/],
    [wr90({ flange: { z: 1e300 } }), "flange.z", /too large/],
    [wr90({ flange: { z: Infinity } }), "flange.z", /not a finite number/],
    [wr90({ flange: { z: 0, conductivity: 1e7 } }), "flange", /Keep one/],
    [wr90({ flange: { conductivity: 0 } }), "flange.conductivity", /copper/],
    [wr90({ flange: { corrugations: { depth: 1e-3, grooveFraction: 2 } } }), "flange.corrugations.grooveFraction", /0 to 1/],
    [wr90({ flange: { coating: { thickness: 1e-3, eps: "2+j" } } }), "flange.coating.eps", /gain/],
    [wr90({ flange: { table } }), "flange.table", /covers 8 GHz to 12 GHz, but 12.4 GHz is needed/],
    [wr90({ flange: { table: [table[0], table[0]] } }), "flange.table", /8 GHz is repeated/],
    [wr90({ flange: { table: [table[0], { frequency: 2e10, z: -1 }] } }), "flange.table", /negative real part/],
    [wr90({ medium: { eps: "4+0.1j" } }), "medium.eps", /gain.*e\^\{\+jωt\}.*write "4-0.1j", or set "convention": "physics"/],
    [wr90({ medium: { mu: "4-0.1j" }, convention: "physics" }), "medium.mu", /gain.*write "4\+0.1j".*"engineering"/],
    [wr90({ medium: { eps: -2 } }), "medium.eps", /real part must be positive/],
    [{ guide: { name: "WR-90", mu: 0 } }, "guide.mu", /real part must be positive/],
    [wr90({ medium: { eps: 2, lossTangent: -0.1 } }), "medium.lossTangent", /gain/],
    [wr90({ medium: { eps: "2-j", lossTangent: 0.1 } }), "medium.lossTangent", /given twice/],
    [wr90({ medium: { eps: 2, debye } }), "medium.eps", /Debye/],
    [wr90({ medium: { debye: { ...debye, epsStatic: 2 } } }), "medium.debye.epsStatic", /gain/],
    [wr90({ medium: { debye: { ...debye, relaxationTime: 8.3 } } }), "medium.debye.relaxationTime", /"8.3 ps"/],
    [wr90({ medium: "conducter" }), "medium", /Did you mean "conductor"/],
    [wr90({ medium: "conductor" }), "medium", /Put a layer/],
    [wr90({ medium: "conductor", layers: [{ thickness: 0 }] }), "layers.0.thickness", /above 0/],
    [wr90({ layers: layer }), "layers", /expected a list/],
    [wr90({ layers: [layer, { thickness: "-1 mm" }] }), "layers.1.thickness", /negative/],
    [wr90({ layers: Array(33).fill(layer) }), "layers", /limit is 32/],
    [wr90({ modes: [] }), "modes", /Leave modes out/],
    [wr90({ modes: ["TE10", "ET30"] }), "modes.1", /Did you mean "TE30"/],
    [wr90({ modes: ["TE112"] }), "modes.0", /"TE11,2" or "TE1,12"/],
    [wr90({ modes: ["TM10"] }), "modes.0", /does not exist.*"TE10"/],
    [wr90({ modes: ["TE00"] }), "modes.0", /does not exist/],
    [wr90({ modes: ["TE10", "TE1001,0"] }), "modes.1", /at most 999/],
    [wr90({ modes: ["TE10", "H10"] }), "modes.1", /TE10 is repeated.*same mode/],
    [wr90({ modes: ["TE30"] }), "modes", /TE10 is not among them/],
    [wr90({ modes: { maxM: 0, maxN: 4 } }), "modes", /Raise maxM/],
    [wr90({ modes: { maxM: 999, maxN: 999 } }), "modes", /499,500 modes/],
    [wr90({ ...one, tolerance: 1e-3 }), "tolerance", /Remove one/],
    [wr90({ tolerance: 1e-7 }), "tolerance", /1e-6/],
    [wr90({ tolerance: 1 }), "tolerance", /under 1/],
    [wr90({ incident: {} }), "incident", /by mode name/],
    [wr90({ incident: { TE10: 1, h10: 1 } }), "incident.h10", /repeated/],
    [wr90({ incident: { TE10: 0 } }), "incident.TE10", /cannot be 0/],
    [wr90({ incident: { TE10: 1e-200 } }), "incident.TE10", /scale them/],
    [wr90({ convention: "phisics" }), "convention", /Did you mean "physics"/],
  ])("%j", (input, field, message) => {
    const fault = faultOf(input);
    expect(fault.field).toBe(field);
    expect(fault.message).toMatch(message);
  });

  test("the count of modes in a refusal is the true one, in every class", () => {
    for (const [symmetry, name] of ["TE20", "TE10", "TE01", "TM11"].entries()) {
      const count = modesUpTo(40, 33, [symmetry]).length;
      expect(count).toBeGreaterThan(LIMITS.modes);
      expect(faultOf(wr90({ modes: { maxM: 40, maxN: 33 }, incident: { [name]: 1 } })).reason).toContain(
        `${count} modes`,
      );
    }
  });
});

test("with any value in any place, a case is refused in a short message or gives finite points", () => {
  const full = {
    version: 1,
    guide: { a: "20 mm", b: "10 mm", eps: 2, mu: 1, lossTangent: 0.01 },
    flange: { coating: { thickness: "1 mm", eps: 3, conductivity: 1 } },
    layers: [{ thickness: "1 mm", debye: { epsStatic: 9, epsInfinity: 2, relaxationTime: "5 ps" } }],
    medium: { eps: [2, -1] },
    frequency: { from: "9 GHz", to: "10 GHz", points: 3 },
    modes: { maxM: 3, maxN: 2 },
    incident: { TE10: 1 },
    convention: "engineering",
  };
  const pathsOf = (value) =>
    Object.entries(value).flatMap(([key, part]) => [
      [key],
      ...(typeof part === "object" ? pathsOf(part).map((path) => [key, ...path]) : []),
    ]);
  const anything = fc.oneof(
    fc.anything({ withBigInt: true, withTypedArray: true, withNullPrototype: true }),
    fc.double(),
  );
  fc.assert(
    fc.property(fc.constantFrom(...pathsOf(full)), anything, (path, value) => {
      const input = structuredClone(full);
      path.slice(0, -1).reduce((owner, key) => owner[key], input)[path.at(-1)] = value;
      let c;
      try {
        c = checkCase(input);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.field).toBeTruthy();
        return void expect(error.message.length).toBeLessThan(400);
      }
      expect(pointsOf(c, c.frequency).data.every(Number.isFinite)).toBe(true);
    }),
    { seed: 3, numRuns: 4000 },
  );
});
