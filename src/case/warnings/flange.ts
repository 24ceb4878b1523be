/**
 * A coating or corrugations that one local, isotropic Z describes badly. The real surface has an impedance for each
 * polarisation and each transverse wavenumber ξ. Their differences from Z estimate the model's error.
 */
import { DEGREE } from "../../math/angle.js";
import { abs, add, distance, div, mul, ONE, scale, sqrt, sub, ZERO, type Complex } from "../../math/complex.js";
import { materialAt } from "../../physics/material.js";
import { waveImpedances } from "../../physics/medium.js";
import { outsideMaterials, type Material, type Point } from "../../physics/points.js";
import type { Case } from "../case.js";
import { crossSectionOf, isLine } from "../guide.js";
import { pointOf } from "../points.js";
import { extent, spaced } from "../range.js";
import { formatFrequency, formatLength, formatNumber } from "../units.js";
import type { InputWarning } from "./warning.js";

/** A case at one frequency. The case may be a study's working copy, which changes at the next point. */
export type CasePoint = readonly [c: Case, frequency: number];

/** Errors past these get a warning. A measurement of Γ or of a pattern would show them. */
const NOTABLE = { gamma: 0.01, decibels: 1 };
/** The pattern's error grows toward the flange, and is quoted at this angle from broadside. */
const WIDE_ANGLE = 80;
/** The estimate changes slowly with frequency, and stays finite through a resonance of Z. */
const BAND_SAMPLES = 17;

export function* overBand(c: Case): Generator<CasePoint> {
  const { frequency, spacing } = c;
  const samples = frequency.length > BAND_SAMPLES ? spaced(...extent(frequency), BAND_SAMPLES, spacing) : frequency;
  for (const sample of samples) yield [c, sample];
}

/** TEM and TM0n have only a radial E. It crosses ring grooves everywhere, and launches no TE wave. */
const isRadial = ({ incident }: Case) => incident.every(({ mode }) => mode.kind !== "TE" && mode.m === 0);

const wavenumberIn = ({ eps, mu }: Material, k: number) => scale(sqrt(mul(eps, mu)), k);

/** The real surface's impedances at ξ, and how deep the field runs down the guide's wall within it. */
function realSurface({ flange, guide }: Case, frequency: number, point: Point, xi: Complex) {
  // Grooves are metal to an E along them.
  if (flange.kind !== "coating") return { parallel: point.flange, perpendicular: ZERO, depth: 0 };
  const slab = { ...materialAt(flange.coating, frequency), thickness: flange.coating.thickness / guide.a };
  const own = wavenumberIn(slab, point.k);
  const [decay] = sqrt(sub(mul(xi, xi), mul(own, own)));
  const impedances = waveImpedances({ ...point, layers: [slab], medium: "conductor" }, xi);
  return { ...impedances, depth: Math.min(slab.thickness, 1 / decay) };
}

/**
 * About how far Γ is from that of the real surface; on a coax, as a share of |1 − Γ|. It is the relative change of each
 * kernel 1/(z + Z), times the share of the aperture's field that meets the flange in that polarisation. The shares are
 * fitted to full-wave solutions of real surfaces: see test/reference/surfaces.json.
 */
export function surfaceError(c: Case, frequency: number): number {
  const point = pointOf(c, frequency);
  const { shortSide, cutoff } = crossSectionOf(c);
  // Typical of the aperture's spectrum, and off the real axis, where the poles lie.
  const xi = scale([2, 1], 2 / shortSide);
  const [outside, real] = [waveImpedances(point, xi), realSurface(c, frequency, point, xi)];
  const [tm, te] = (["parallel", "perpendicular"] as const).map((polarisation) => {
    const [modelled, actual] = [point.flange, real[polarisation]].map((z) => add(outside[polarisation], z));
    return distance(modelled, actual) / Math.max(abs(modelled), abs(actual));
  });
  // An aperture that is wide in wavelengths sends less along the flange. The TE part comes from the axial H at the
  // wall, which fades above cutoff.
  const tmShare = 1 / (1 + ((point.k * shortSide) / 3) ** 2);
  const highestCutoff = Math.max(...c.incident.map(({ mode }) => cutoff(mode)));
  const outer = abs(wavenumberIn(outsideMaterials(point)[0], point.k));
  const teShare = isRadial(c) ? 0 : Math.min(1, highestCutoff / outer) ** 4;
  return (tmShare * tm + teShare * (te + real.depth / (2 * shortSide))) / 3;
}

/** In dB: the isotropic Z scales each TE wave by z/(z + Z), where grooves would leave it as metal does. */
export function groovePatternError(c: Case, frequency: number): number {
  const point = pointOf(c, frequency);
  if (c.flange.kind !== "corrugations" || point.medium === "conductor" || (isRadial(c) && !c.array)) return 0;
  const [wavenumber, loss] = wavenumberIn(point.medium, point.k);
  if (loss !== 0) return 0;
  const [broadside, wide] = [0, WIDE_ANGLE].map((theta) => {
    const { perpendicular } = waveImpedances(point, [wavenumber * Math.sin(theta * DEGREE), 0]);
    return abs(add(ONE, div(point.flange, perpendicular)));
  });
  return Math.abs(20 * Math.log10(broadside / wide));
}

function placeOf({ flange }: Case, frequency: number): string {
  const depth =
    flange.kind === "coating" ? flange.coating.thickness : flange.kind === "corrugations" ? flange.depth : 0;
  return `At ${formatLength(depth, 3)} and ${formatFrequency(frequency, 3)}`;
}

/** One warning with the worst errors among the points that a study solved, or none. */
export function flangeWarnings(given: Case, solved: Iterable<CasePoint> = overBand(given)): InputWarning[] {
  const { kind } = given.flange;
  if (kind !== "coating" && kind !== "corrugations") return [];
  let gamma = { size: NOTABLE.gamma, place: "" };
  let decibels = { size: NOTABLE.decibels, place: "" };
  for (const [c, frequency] of solved) {
    const [ofGamma, ofPattern] = [surfaceError(c, frequency), groovePatternError(c, frequency)];
    if (ofGamma > gamma.size) gamma = { size: ofGamma, place: placeOf(c, frequency) };
    if (ofPattern > decibels.size) decibels = { size: ofPattern, place: placeOf(c, frequency) };
  }
  if (!gamma.place && !decibels.place) return [];

  const ofGamma = isLine(given)
    ? `1 − Γ may be off by about ${formatNumber(100 * gamma.size, 1)}%.`
    : `Γ may be off by about ${formatNumber(gamma.size, 1)}.`;
  const ofPattern = `the H-plane pattern may be off by up to ${Math.round(decibels.size)} dB at ${WIDE_ANGLE}°.`;
  const sentences = [
    kind === "coating"
      ? "this coating is too thick for its ε and μ to act as one impedance."
      : "real grooves act as metal for an E along them, but the model is isotropic.",
    gamma.place && `${gamma.place}, ${ofGamma}`,
    decibels.place && `${decibels.place === gamma.place ? "There" : decibels.place}, ${ofPattern}`,
    "The error estimate leaves this out.",
    kind === "coating"
      ? "Use a thinner or denser coating, or check with a full-wave solver. A sheet that also covers the aperture belongs in layers."
      : `Take the result${given.array ? " and the coupling" : ""} as a trend, and check with a full-wave solver.`,
  ];
  return [{ kind: "model", field: `flange.${kind}`, reason: sentences.filter(Boolean).join(" ") }];
}
