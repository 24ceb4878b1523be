import { describe, expect, it } from "vitest";
import { rectangular } from "../../../src/guides/rectangular/section.js";
import { TE11, TEM } from "../../../src/guides/round/modes.js";
import { round } from "../../../src/guides/round/section.js";
import { sectionOf } from "../../../src/guides/sections.js";
import { modeName } from "../../../src/physics/modes.js";

const [circular, coax] = [0, 0.3].map((ratio) => sectionOf(round(ratio)));

describe("cutoffs", () => {
  // The zeros of J and J′, and of the cross products by SciPy's Bessel functions.
  it.each([
    [0, "TM", 0, [2.404825557696, 5.520078110286, 8.653727912911]],
    [0, "TE", 1, [1.841183781341, 5.331442773525, 8.536316366346]],
    [0, "TE", 0, [3.831705970208, 7.015586669816, 10.173468135063]],
    [0.5, "TM", 0, [6.24606183919, 12.54687142798, 18.8364150845]],
    [0.5, "TE", 1, [1.35467201027, 6.56494238232, 12.7064223371]],
    [0.05, "TE", 3, [4.20118836905, 8.01521855874, 11.34578882437]],
    [0.9, "TE", 1, [1.05311609541, 31.44688536807, 62.84732799731]],
    [0.9, "TM", 2, [31.48205958435, 62.86498760464, 94.26987771788]],
    [0.02, "TE", 40, [42.78537226039, 49.38585711835, 54.35202076655]],
  ])("at a ratio of %d, of %s modes of order %d", (ratio, kind, m, roots) => {
    roots.forEach((root, at) => expect(sectionOf(round(ratio)).cutoff({ kind, m, n: at + 1 })).toBeCloseTo(root, 10));
  });

  it.each([0, 0.02, 0.5, 0.95])("number as the area says, at a ratio of %d", (ratio) => {
    // Weyl's law over both kinds, with one polarisation of each m > 0.
    const modes = sectionOf(round(ratio)).modesBelow(100);
    const count = modes.reduce((sum, { m }) => sum + (m > 0 ? 2 : 1), 0);
    expect(Math.abs(count - ((1 - ratio ** 2) * 100 ** 2) / 2)).toBeLessThan(40);
  });
});

it("lists modes by cutoff and by class", () => {
  expect(circular.modesBelow(4).map(modeName)).toEqual(["TE11", "TM01", "TE21", "TE01", "TM11"]);
  expect(coax.modesBelow(2).map(modeName)).toEqual(["TEM", "TE11"]);
  expect(coax.modesUpTo(3, 2, [coax.symmetryOf(TEM)]).map(modeName)).toEqual(["TEM", "TM01", "TM02"]);
  expect(coax.modesUpTo(3, 1, [coax.symmetryOf(TE11)]).map(modeName)).toEqual(["TE11", "TM11"]);
});

it("says why a mode does not exist", () => {
  for (const section of [circular, coax]) expect(section.modeFault(section.dominant)).toBeUndefined();
  expect(circular.modeFault(TEM)).toMatch(/hollow.*TE11/);
  expect(sectionOf(rectangular(0.5)).modeFault(TEM)).toMatch(/hollow.*TE10/);
  expect(coax.modeFault({ kind: "TE", m: 1, n: 0 })).toMatch(/no TE10.*TEM/);
  expect(circular.modeFault({ kind: "TM", m: 41, n: 1 })).toMatch(/limits, 40/);
});

it("gives a 7 mm air line 50 Ω", () => {
  expect(376.730313 * sectionOf(round(3.04 / 7)).lineImpedance).toBeCloseTo(50, 1);
  expect(circular.lineImpedance).toBeUndefined();
});
