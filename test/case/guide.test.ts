import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { cutoffFrequency, describeGuide, lineImpedance, lowestModes, proposedBand } from "../../src/case/guide.js";
import { NAMED_GUIDES, standardGuide } from "../../src/case/shapes.js";
import { caseWarnings } from "../../src/case/warnings.js";
import { modeName } from "../../src/physics/modes.js";

const PIPE = { guide: { diameter: "20 mm" }, frequency: "10.5 GHz" };
const COAX = { guide: { innerDiameter: "1 mm", outerDiameter: "3.8 mm", eps: 2.1 }, frequency: "3 GHz" };
const coax = (size) => ({ ...COAX, guide: { ...COAX.guide, ...size } });
const named = (kind) => NAMED_GUIDES.filter((guide) => guide.kind === kind);

test.each([
  [PIPE, "TE11", 2.20064, "circular guide Ø 20 mm"],
  [COAX, "TEM", 0.119463, "coax Ø 1 / 3.8 mm"],
])("%j has its own mode, and ka in its outer radius", (file, mode, ka, words) => {
  const c = checkCase(file);
  expect([modeName(c.incident[0].mode), c.ka[0], describeGuide(c)]).toEqual([mode, expect.closeTo(ka, 5), words]);
});

test("a coax has 59.96 ln(D/d)/√ε ohms, and a hollow guide none", () => {
  expect(lineImpedance(checkCase(COAX), 1e9)).toEqual([expect.closeTo(55.236, 3), 0]);
  expect(lineImpedance(checkCase(PIPE), 1e10)).toBeUndefined();
});

test.each(named("coaxial"))("$name is a 50 Ω line with TEM alone in its band, which is logarithmic", ({ name }) => {
  const c = checkCase({ guide: name });
  expect(Math.abs(lineImpedance(c, 1e9)[0] - 50)).toBeLessThan(1);
  expect(caseWarnings(c)).toEqual([]);
  expect(c.frequency[100] ** 2 / (c.frequency[0] * c.frequency[200])).toBeCloseTo(1, 12);
});

test.each(named("circular"))("$name has its band between the cutoffs of TE11 and TE21", ({ name, band }) => {
  const c = checkCase({ guide: name });
  const cutoff = (m) => cutoffFrequency(c, { kind: "TE", m, n: 1 });
  expect([band[0] / cutoff(1), band[1] / cutoff(2)]).toEqual([expect.closeTo(1.15, 2), expect.closeTo(0.95, 2)]);
});

test("a cable keeps its dielectric unless the case gives another", () => {
  const epsOf = (guide) => checkCase({ guide }).guide.filling.eps[0];
  expect([epsOf("ut141"), epsOf({ name: "RG402", lossTangent: 2e-4 }), epsOf({ name: "RG402", eps: 2 })]).toEqual([
    2.1, 2.1, 2,
  ]);
});

test("the proposed band is close to a standard guide's own, and on a coax stays under TE11", () => {
  for (const { name, band } of [
    ...named("circular"),
    ...["WR-284", "WR-90", "WR-62", "WR-28", "WR-10"].map(standardGuide),
  ])
    proposedBand(checkCase({ guide: name })).forEach((end, at) =>
      expect(Math.abs(end / band[at] - 1)).toBeLessThan(0.08),
    );
  const c = checkCase(COAX);
  expect(proposedBand(c)[1]).toBeLessThan(cutoffFrequency(c, lowestModes(c)[1]));
});

test("a logarithmic range has even ratios and exact ends", () => {
  const c = checkCase({ ...COAX, frequency: { from: "3 MHz", to: "3 GHz", points: 4, spacing: "log" } });
  expect([...c.frequency]).toEqual([3e6, expect.closeTo(3e7, 4), expect.closeTo(3e8, 4), 3e9]);
});

test("a coax takes ka from 1e-5 and |ε| to 1e5", () => {
  const c = checkCase({ guide: COAX.guide, ka: [1e-5, 1], medium: { eps: "1e4-99000j" } });
  expect([...c.ka]).toEqual([1e-5, 1]);
});

test("{maxM, maxN} on a coax takes TEM and its class", () => {
  expect(checkCase({ ...COAX, modes: { maxM: 2, maxN: 2 } }).method.modes.map(modeName)).toEqual([
    "TEM",
    "TM01",
    "TM02",
  ]);
});

test.each([
  [coax({ innerDiameter: "4 mm" }), /^guide.innerDiameter: 4 mm is not under the outer diameter, 3.8 mm.*swap/],
  [coax({ innerDiameter: "3.79 mm" }), /^guide.innerDiameter: .*0.02 to 0.95/],
  [coax({ innerDiameter: 0 }), /^guide.innerDiameter: .*positive/],
  [coax({ outerDiameter: undefined }), /^guide.outerDiameter: a length is needed/],
  [{ ...PIPE, guide: { a: "20 mm", diameter: "20 mm" } }, /^guide.diameter: .*circular guide, and a to a rect/],
  [{ ...PIPE, guide: { radius: "10 mm" } }, /^guide.radius: .*"diameter"/],
  [{ guide: { name: "RG-402", diameter: 1 } }, /^guide: it has both a name and a size/],
  [{ ...PIPE, incident: { tem: 1 } }, /^incident.tem: .*no TEM/],
  [{ guide: "WR-90", modes: ["TE10", "TEM"] }, /^modes.1: .*TEM/],
  [{ ...PIPE, incident: { TE10: 1 } }, /^incident.TE10: .*TE11/],
  [{ ...PIPE, modes: ["TE11", "TE41,1"] }, /^modes.1: .*limits/],
  [{ ...PIPE, incident: { TM01: 1 } }, /^frequency: .*TM01 does not propagate.*11.474 GHz/],
  [{ guide: COAX.guide }, /^frequency: .*no standard band.*"spacing": "log"/],
  [{ ...COAX, frequency: 3 }, /^frequency: .*under the limit.*"3 GHz"/],
  [{ ...COAX, frequency: 0 }, /^frequency: every value must be positive\.$/],
  [{ ...COAX, frequency: { from: 0, to: 1e9, points: 3, spacing: "log" } }, /^frequency.from: /],
  [{ ...COAX, frequency: { from: 1e6, to: 1e9, points: 3, spacing: "lg" } }, /^frequency.spacing: .*"log"/],
])("%j is refused", (file, message) => expect(() => checkCase(file)).toThrow(message));

test.each([
  [{ ...COAX, frequency: "30 GHz" }, /^frequency: .*TE11 above 28\.\d+ GHz/],
  [{ ...COAX, frequency: 3000 }, /^frequency: .*"3000 MHz"/],
  [{ ...coax({ innerDiameter: 1, outerDiameter: 3.8 }), frequency: "1 MHz" }, /^guide.outerDiameter: .*"3.8 mm"/],
])("%j gets one warning", (file, message) => {
  expect(caseWarnings(checkCase(file))).toEqual([expect.stringMatching(message)]);
});

test("a range outside a standard guide's band is warned of, and no guide's own band is", () => {
  const warned = (from, to, rest = {}) =>
    caseWarnings(
      checkCase({ guide: "WR-90", frequency: { from: from * 1e9, to: to * 1e9, points: 2 }, ...rest }),
    ).join();
  expect(warned(12, 18)).toMatch(/^frequency: .*band of WR-90, 8.2 GHz to 12.4 GHz. TE20 propagates above 13.11 GHz.$/);
  expect(warned(7, 9)).toMatch(/TE10 is cut off at 6.557 GHz.$/);
  expect(warned(8.2, 12.4, { guide: { name: "WR-90", eps: 4 } })).toMatch(/with this filling, 4.1 GHz to 6.2 GHz/);
  expect([warned(8, 12.5), warned(14, 18, { incident: { TE20: 1 } })]).toEqual(["", ""]);
  for (const { name } of NAMED_GUIDES) expect(caseWarnings(checkCase({ guide: name })), name).toEqual([]);
});
