/** What is physical and what is plausible for each kind of real unknown. */
import { spanOf } from "../../case/array.js";
import type { Case } from "../../case/case.js";
import { LIMITS } from "../../case/limits.js";
import { parameterOf } from "../../case/parameters.js";
import { clamp } from "../../math/least-squares.js";
import { VACUUM_PERMITTIVITY } from "../../physics/constants.js";
import type { Interval } from "../search/space.js";
import { REFERENCE_PLANE } from "./types.js";
import { sizesGuide } from "./unknowns.js";

export interface Range {
  /** No bound may pass these. */
  readonly physical: Interval;
  /** Unless the user gives others. */
  readonly bounds: Interval;
  /** Where the search spreads its starts. */
  readonly likely: Interval;
  /** The fit works in asinh(value/unit): in the value itself below the unit, and in its logarithm above. */
  readonly unit: number;
  /** A value under this is as good as zero, so its uncertainty is judged against this instead. */
  readonly negligible: number;
  /** A loss is mostly small; the minima of a `phase` crowd toward its high end; a `shift` stays linear. */
  readonly role?: "loss" | "phase" | "shift";
}

/** How far the default bounds and the search reach past the first guess, as factors. */
const [BOUND_MARGIN, SEARCH_MARGIN] = [10, 4];

/** In S/m: twice that of the strongest brine. */
const MOST_CONDUCTIVITY = 50;

/** From `least` up, with the default bound and the search's end stretched to hold the guess. */
function rising(guess: number, least: number, likely: number, most: number) {
  return {
    physical: [least, Infinity],
    bounds: [least, Math.max(most, BOUND_MARGIN * guess)],
    likely: [least, Math.max(likely, SEARCH_MARGIN * guess)],
  } as const;
}

function constant(guess: number, likely: number, most: number): Range {
  const [least] = LIMITS.material;
  return {
    physical: [least, Infinity],
    bounds: [Math.min(0.1, guess), Math.max(most, SEARCH_MARGIN * guess)],
    likely: [Math.min(1, guess), Math.max(likely, 2 * guess)],
    unit: 0.1,
    negligible: 0.1,
    role: "phase",
  };
}

/** In a unit of which 1 is as much as Im ε = 1. */
function loss(guess: number, unit: number, likely: number, most: number): Range {
  return { ...rising(guess, 0, likely * unit, most * unit), unit, negligible: unit, role: "loss" };
}

/** For a value whose model holds between two ends. */
function bounded([from, to]: Interval, guess: number): Range {
  const bounds = [Math.min(from, guess), Math.max(to, guess)] as const;
  return { physical: bounds, bounds, likely: bounds, unit: to - from, negligible: (to - from) / 10 };
}

function mirrored(range: Range): Range {
  const mirror = ([lower, upper]: Interval): Interval => [0 - upper, 0 - lower];
  return { ...range, physical: mirror(range.physical), bounds: mirror(range.bounds), likely: mirror(range.likely) };
}

/** ε′ and ε″ of liquids and tissues grow without end toward low frequencies, which only a probe reaches. */
function greatestPermittivity(c: Case): [number, number] {
  const real = clamp((40 / c.ka[0]) ** 2, 150, 1e8);
  const brine = MOST_CONDUCTIVITY / (2 * Math.PI * c.frequency[0] * VACUUM_PERMITTIVITY);
  return [real, clamp(brine, real, 1e8)];
}

/** `key` is that of a real parameter, and `c` is at the measured frequencies. */
export function rangeOf(c: Case, key: string, guess: number): Range {
  const { a } = c.guide;
  const omega = 2 * Math.PI * c.frequency[c.frequency.length - 1];
  const slowest = 2 * Math.PI * c.frequency[0];
  const size = Math.abs(guess);
  const [mostEps, mostLoss] = greatestPermittivity(c);
  const imaginary = (range: Range) => (c.convention === "physics" ? range : mirrored(range));
  const is = (...endings: string[]) => endings.some((ending) => key.endsWith(ending));

  if (key === REFERENCE_PLANE) {
    const bounds = [guess - 10 * a, guess + 10 * a] as const;
    return { physical: [-Infinity, Infinity], bounds, likely: bounds, unit: a / 8, negligible: a / 10, role: "shift" };
  }
  if (sizesGuide(key) || key.startsWith("array.pitch")) {
    const bounds = [size / 2, 2 * size] as const;
    return { physical: [0, Infinity], bounds, likely: bounds, unit: size / 100, negligible: 0 };
  }
  if (key.startsWith("array.positions")) {
    const reach = Math.max(a, spanOf(c.array!)) / 2;
    const bounds = [guess - reach, guess + reach] as const;
    return { physical: [-Infinity, Infinity], bounds, likely: bounds, unit: a, negligible: a / 10 };
  }
  if (key === "flange.z.re") return { ...rising(size, 0, 2, 20), unit: 0.5, negligible: 0.01 };
  if (key === "flange.z.im") {
    const { bounds, likely } = rising(size, 0, 2, 20);
    const both = ([, end]: Interval): Interval => [-end, end];
    return { physical: [-Infinity, Infinity], bounds: both(bounds), likely: both(likely), unit: 0.5, negligible: 0.01 };
  }
  if (key === "flange.conductivity") return { ...rising(size, 1, 1e4, 1e9), unit: 1, negligible: 1 };
  if (is(".temperature", ".concentration", ".salinity", ".alpha", ".beta"))
    return bounded(parameterOf(c, key).range!, guess);
  if (is(".delta")) return { ...rising(size, 0, 90, mostEps), unit: 1, negligible: 0.1 };
  if (is(".eps.re", ".epsStatic", ".epsInfinity")) return constant(size, 90, mostEps);
  if (is(".mu.re")) return constant(size, 4, 20);
  if (is(".eps.im")) return imaginary(loss(size, 1, 30, mostLoss));
  if (is(".mu.im")) return imaginary(loss(size, 1, 3, 20));
  if (is(".lossTangent")) return loss(size, 0.2, 5, 50);
  if (is(".conductivity")) return loss(size, omega * VACUUM_PERMITTIVITY, 30, mostLoss);
  if (is(".thickness", ".depth"))
    return { ...rising(size, 0, a / 2, 2 * a), unit: a / 100, negligible: a / 200, role: "phase" };
  if (is(".relaxationTime"))
    return { ...rising(size, 0, 5 / slowest, 100 / slowest), unit: 0.05 / omega, negligible: 0.05 / omega };
  if (is(".sheetResistance")) {
    // A film matters from about 1 Ω, under which it is metal, to about 100 kΩ, over which it is not there.
    const [least, most] = LIMITS.sheetResistance;
    const bounds = [least, Math.min(most, Math.max(1e6, BOUND_MARGIN * size))] as const;
    return {
      physical: [least, most],
      bounds,
      likely: [Math.min(1, size), Math.max(1e5, size)],
      unit: 1,
      negligible: 1,
    };
  }
  if (is(".grooveFraction")) return bounded([0, 1], guess);
  throw new Error(`A fit has no range for ${key}.`);
}
