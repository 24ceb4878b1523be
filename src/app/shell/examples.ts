import type { CaseFile } from "../../case/case.js";
import { OPENING_CASE } from "../state/opening-case.js";
import type { OverlayId } from "../views/sweep/overlays.js";

export interface Example {
  readonly label: string;
  readonly detail: string;
  /** Starts a group. */
  readonly heading?: string;
  readonly file: CaseFile;
  readonly overlays?: OverlayId[];
  /** The view that shows its point. */
  readonly view?: string;
}

/** The paper's figures are lost. These take its aspect ratios, a perfect flange, and the range in which TE20 is cut off. */
function paperFigure(b: string): Pick<Example, "file" | "overlays"> {
  const ka = { from: 3.2, to: 6.2, points: 601 };
  return { file: { version: 1, guide: { a: "22.86 mm", b }, flange: { z: 0 }, ka }, overlays: ["one", "four"] };
}

const X_BAND = { version: 1, guide: "WR-90", frequency: OPENING_CASE.frequency };

export const EXAMPLES: readonly Example[] = [
  {
    heading: "After Loiko and Shcherbinin",
    label: "Figures 2 and 3: a/b = 2.25",
    detail: "|Γ| and phase against ka: one mode, four, converged",
    ...paperFigure("10.16 mm"),
  },
  { label: "Figure 4: a/b = 1", detail: "|Γ| against ka: one mode, four, converged", ...paperFigure("22.86 mm") },
  { heading: "Flanges", label: "Inductive flange", detail: "WR-90 over its band, Z = 0.1+0.5j", file: OPENING_CASE },
  {
    label: "What truncation costs",
    detail: "At Z = 2j even 120 modes are far off",
    file: { ...X_BAND, flange: { z: "2j" } },
    overlays: ["one", "four", "more", "many"],
  },
  {
    label: "Corrugated flange",
    detail: "An isotropic surface with the Z of grooves 4 mm deep",
    file: { ...X_BAND, flange: { corrugations: { depth: "4 mm", grooveFraction: 0.8 } } },
  },
  {
    label: "Circular feed in a high-impedance flange",
    detail: "WC-94 in an ideal isotropic surface that resonates at 11.7 GHz. Real chokes differ.",
    file: { version: 1, guide: "WC-94", flange: { corrugations: { depth: "6.4 mm", grooveFraction: 0.8 } } },
  },
  {
    label: "Past the higher cutoffs",
    detail: "WR-90 up to 24 GHz, with a mark at each cutoff",
    file: { ...OPENING_CASE, frequency: { from: "7 GHz", to: "24 GHz", points: 2001 } },
  },
  {
    heading: "Arrays",
    label: "Pair decoupled by a capacitive flange",
    detail: "An isotropic surface with the Z of deep grooves cuts the E-plane coupling by 10 dB",
    view: "array",
    file: {
      version: 1,
      guide: "WR-90",
      flange: { corrugations: { depth: "7.5 mm", grooveFraction: 0.8 } },
      array: { rows: 2, pitch: "30 mm" },
      frequency: { from: "10.2 GHz", to: "12.4 GHz", points: 111 },
    },
  },
  {
    label: "8 × 8 array, blind under a sheet",
    detail: "The sheet's surface wave blinds it at 38° in the E-plane. It takes some seconds.",
    view: "array",
    file: {
      version: 1,
      guide: "WR-90",
      layers: [{ thickness: "8 mm", eps: 3.5 }],
      array: { columns: 8, rows: 8, pitchX: "25.4 mm", pitchY: "15 mm", element: 27, scan: { theta: 0, phi: 90 } },
      frequency: "10 GHz",
      tolerance: 0.01,
    },
  },
  {
    heading: "Probes",
    label: "Coaxial probe in water",
    detail: "RG-402 from 100 MHz to 30 GHz, at 25 °C",
    file: { version: 1, guide: "RG-402", medium: { material: "water", temperature: 25 } },
  },
  {
    label: "Slab on metal",
    detail: "A lossy sheet near its quarter-wave resonance",
    file: { ...X_BAND, layers: [{ thickness: "3 mm", eps: 7, lossTangent: 0.1 }], medium: "conductor" },
  },
  {
    label: "Resistive film",
    detail: "50 Ω per square, on 1 mm of glass",
    file: { ...X_BAND, layers: [{ sheetResistance: "50 ohm" }, { thickness: "1 mm", eps: 5 }] },
  },
  {
    label: "Water behind a window",
    detail: "1 mm of PTFE, then a Debye liquid",
    file: {
      ...X_BAND,
      layers: [{ thickness: "1 mm", eps: 2.08, lossTangent: 0.0004 }],
      medium: { debye: { epsStatic: 78.4, epsInfinity: 5.2, relaxationTime: "8.3 ps" } },
    },
  },
];
