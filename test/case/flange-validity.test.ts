import { expect, test } from "vitest";
import { checkCase } from "../../src/case/check.js";
import { caseWarnings } from "../../src/case/warnings.js";
import { groovePatternError, surfaceError } from "../../src/case/warnings/flange.js";
import { pattern, sweep } from "../../src/index.js";
import { distance } from "../../src/math/complex.js";
import grooves from "../reference/grooves.json";

const backend = "cpu";
const GROOVES = [expect.stringMatching(/^flange.corrugations: real grooves .* may be off/)];
const corrugated = (depth) => ({ flange: { corrugations: { depth, grooveFraction: 0.75 } } });
const coated = (thickness, material) => ({ flange: { coating: { thickness, ...material } } });
const ofFlange = ({ warnings }) => warnings.filter((text) => text.startsWith("flange."));

test.each(grooves.filter(({ name }) => name.startsWith("three")))(
  "the warning covers the model's error against $name",
  async ({ case: real, expected: { gamma, realisedGain } }) => {
    const file = { ...real, ...corrugated("7.5 mm") };
    const c = checkCase(file);
    const [swept, far] = [await sweep(file, { backend }), await pattern(file, { backend })];
    const gain = far.hPlane[far.theta.indexOf(80)] + 10 * Math.log10(far.power.radiated);
    const [ofGamma, ofGain] = [distance(swept.gamma[0], gamma[0]), gain - realisedGain.hPlane[3]];
    expect([ofFlange(swept), ofFlange(far)]).toEqual([GROOVES, GROOVES]);
    expect(ofGamma).toBeGreaterThan(0.02);
    expect(ofGamma).toBeLessThan(surfaceError(c, c.frequency[0]));
    expect(ofGain).toBeGreaterThan(4);
    expect(ofGain).toBeLessThan(groovePatternError(c, c.frequency[0]));
  },
);

test.each([
  ["rings round a coax", { guide: "RG-402", ...corrugated("3 mm") }],
  ["rings under TM01", { guide: "WC-94", frequency: "11 GHz", incident: { TM01: 1 }, ...corrugated("6 mm") }],
  ["shallow grooves", { guide: "WR-90", ...corrugated("0.1 mm") }],
  ["a thin absorber", { guide: "WR-90", ...coated("0.2 mm", { eps: "15-1j", mu: "3-2j" }) }],
  ["a thick plating", { guide: "WR-90", ...coated("5 mm", { conductivity: 1e6 }) }],
  ["a coating of no thickness", { guide: "WR-90", ...coated(0, { eps: 2 }) }],
])("no warning for %s", (_, file) => expect(caseWarnings(checkCase(file))).toEqual([]));

test.each([
  [{ guide: "WC-94", ...corrugated("6.4 mm") }, /8.49 GHz, Γ may be off .* 11.6 GHz, the H-plane/],
  [{ guide: "WC-94", frequency: "16 GHz", incident: { TE01: 1 }, ...corrugated("2 mm") }, /Γ may be off/],
  [
    { guide: { diameter: "100 mm" }, frequency: "10 GHz", ...corrugated("6 mm") },
    /GHz, the H-plane pattern may be off/,
  ],
  [{ guide: "RG-402", array: { rows: 2, pitch: "5 mm" }, ...corrugated("2 mm") }, /and the coupling/],
  [{ guide: "WR-90", ...coated("1 mm", { eps: 2.1 }) }, /At 1 mm and .* Γ may be off by about 0.0\d\./],
  [{ guide: "RG-402", medium: { eps: "78-10j" }, ...coated("10 um", { eps: 3 }) }, /1 − Γ may be off by about \d+%/],
])("%j gets a warning", (file, text) => expect(caseWarnings(checkCase(file))).toEqual([expect.stringMatching(text)]));
