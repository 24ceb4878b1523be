/** Named round guides, with a the outer radius and b the inner one. docs/case.md has the sources. */
import { FREE_SPACE_IMPEDANCE } from "../../physics/constants.js";
import { INCH, standard, type StandardGuide } from "../standard.js";

/** The diameter in inches. The band, in GHz, is about 1.15 times TE11's cutoff to 0.95 times TE21's. */
const wc = (size: number, diameter: number, from: number, to: number) =>
  standard(`WC-${size}`, (diameter * INCH) / 2, 0, from, to, []);

export const CIRCULAR_GUIDES: readonly StandardGuide[] = [
  wc(109, 1.094, 7.27, 9.97),
  wc(94, 0.938, 8.49, 11.6),
  wc(80, 0.797, 9.97, 13.7),
  wc(69, 0.688, 11.6, 15.9),
  wc(59, 0.594, 13.4, 18.4),
  wc(50, 0.5, 15.9, 21.8),
  wc(33, 0.328, 24.3, 33.2),
  wc(25, 0.25, 31.8, 43.6),
  wc(22, 0.219, 36.4, 49.8),
  wc(19, 0.188, 42.4, 58.1),
  wc(14, 0.141, 56.6, 77.5),
  wc(13, 0.125, 63.5, 87.2),
  wc(9, 0.094, 84.8, 116),
];

/** The nominal ε of a semi-rigid cable's dielectric, which makes these sizes about 50 Ω. */
const PTFE = 2.1;
/** In GHz. A line has no lower cutoff, so this is only where a sweep usually starts. */
const LOWEST = 0.1;

/** The diameters of the inner conductor and the dielectric, in inches. */
const semiRigid = (name: string, inner: number, outer: number, to: number, ...aliases: string[]): StandardGuide => ({
  ...standard(name, (outer * INCH) / 2, (inner * INCH) / 2, LOWEST, to, aliases),
  eps: PTFE,
});

/** The name is the bore in mm, and the inner conductor makes it 50 Ω. */
function airLine(bore: string, to: number, ...aliases: string[]): StandardGuide {
  const radius = Number(bore) / 2000;
  const inner = radius * Math.exp((-2 * Math.PI * 50) / FREE_SPACE_IMPEDANCE);
  return standard(`airline-${bore}mm`, radius, inner, LOWEST, to, [`${bore}mm airline`, ...aliases]);
}

export const COAXIAL_LINES: readonly StandardGuide[] = [
  semiRigid("RG-402", 0.036, 0.119, 30, "RG-402/U", "UT-141"),
  semiRigid("RG-405", 0.0201, 0.066, 50, "RG-405/U", "UT-085", "UT-086"),
  airLine("7", 18, "APC-7"),
  airLine("3.5", 33),
  airLine("2.92", 40),
  airLine("2.4", 50),
  airLine("1.85", 67),
  airLine("1.0", 110, "airline-1mm"),
];
