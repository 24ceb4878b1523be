// Seeded design problems of three parameters over 13 frequencies.
import type { CaseFile } from "../src/case/case.js";
import { standardGuide } from "../src/case/shapes.js";
import { seededUniform } from "../src/math/random.js";
import type { DesignSettings } from "../src/study/design/types.js";

export interface DesignProblem {
  readonly kind: string;
  readonly file: CaseFile;
  readonly vary: DesignSettings["vary"];
}

/** An air gap and one sheet before WR-62, which have many minima. */
export const GAP_AND_SHEET: DesignProblem = {
  kind: "gap and sheet",
  file: {
    guide: "WR-62",
    frequency: { from: "12.4 GHz", to: "18 GHz", points: 13 },
    layers: [{ thickness: "1 mm" }, { thickness: "1 mm", eps: 4 }],
  },
  vary: { "layers.0.thickness": [0, "12 mm"], "layers.1.thickness": ["0.1 mm", "6 mm"], "layers.1.eps.re": [1.5, 10] },
};

type Between = (low: number, high: number) => number;

/** Lengths are drawn in wavelengths at the top of the band. */
const KINDS: Record<string, (between: Between, wavelength: number) => Partial<CaseFile> & Pick<DesignProblem, "vary">> =
  {
    "gap and sheet": (between, wavelength) => ({
      layers: [{ thickness: 0 }, { thickness: 0, eps: 4, lossTangent: between(0, 0.02) }],
      vary: {
        "layers.0.thickness": [0, between(0.5, 1.2) * wavelength],
        "layers.1.thickness": [0.01 * wavelength, between(0.2, 0.5) * wavelength],
        "layers.1.eps.re": [1.5, between(6, 12)],
      },
    }),
    "two sheets and a gap": (between, wavelength) => ({
      layers: [{ thickness: 0, eps: between(2, 4.5) }, { thickness: 0 }, { thickness: 0, eps: between(3, 10) }],
      vary: {
        "layers.0.thickness": [0, between(0.2, 0.5) * wavelength],
        "layers.1.thickness": [0, between(0.4, 0.9) * wavelength],
        "layers.2.thickness": [0, between(0.15, 0.3) * wavelength],
      },
    }),
    "flange and window": (between, wavelength) => ({
      layers: [{ thickness: 0, eps: between(1.5, 4) }],
      vary: {
        "z.re": [0.05, between(0.3, 2)],
        "z.im": [-between(0.3, 1), between(0.5, 3)],
        "layers.0.thickness": [0, between(0.3, 0.6) * wavelength],
      },
    }),
    "window on a lossy medium": (between, wavelength) => ({
      layers: [{ thickness: 0 }, { thickness: 0, eps: 4 }],
      medium: { eps: between(4, 20), lossTangent: between(0.1, 0.5) },
      vary: {
        "layers.0.thickness": [0, between(0.3, 0.7) * wavelength],
        "layers.1.thickness": [0, between(0.2, 0.4) * wavelength],
        "layers.1.eps.re": [1.5, between(6, 12)],
      },
    }),
    "gap and sheet, impedance flange": (between, wavelength) => ({
      ...KINDS["gap and sheet"](between, wavelength),
      flange: { z: [between(0.05, 0.5), between(0, 1)] },
    }),
    "gap and sheet, circular guide": (between, wavelength) => ({
      ...KINDS["gap and sheet"](between, wavelength),
      guide: { diameter: between(0.95, 1.15) * wavelength },
    }),
  };

const GUIDES = ["WR-62", "WR-90", "WR-42", "WR-187", "WR-28"];

export function designProblem(seed: number): DesignProblem {
  const random = seededUniform(seed);
  const between: Between = (low, high) => low + (high - low) * random();
  const kind = Object.keys(KINDS)[seed % Object.keys(KINDS).length];
  const guide = GUIDES[seed % GUIDES.length];
  const [lowest, highest] = standardGuide(guide)!.band;
  const [from, to] = [between(0, 0.3), between(0.7, 1)].map((share) => lowest + share * (highest - lowest));
  const { vary, ...rest } = KINDS[kind](between, 299_792_458 / highest);
  return { kind, file: { guide, frequency: { from, to, points: 13 }, ...rest }, vary };
}
