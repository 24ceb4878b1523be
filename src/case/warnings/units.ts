/** Bare numbers that are implausible in SI units, with their likely meaning. */
import { abs, type Complex } from "../../math/complex.js";
import { FREE_SPACE_IMPEDANCE } from "../../physics/constants.js";
import type { MaterialModel } from "../../physics/material.js";
import type { Case } from "../case.js";
import { convert } from "../convention.js";
import { materialsOf } from "../materials.js";
import { extent } from "../range.js";
import { lengthOf, SHAPES } from "../shapes.js";
import { formatComplex, formatFrequency, formatLength, formatNumber, formatTime } from "../units.js";
import { bareNumbers } from "./bare-numbers.js";
import { warnIf, type InputWarning } from "./warning.js";

/** A thickness is suspect from this many metres, if it is also this many times the guide's size. */
const THICK = { metres: 0.1, guides: 4 };
/** A |z| in this range was probably meant in ohms. A larger one is the usual way to ask for a magnetic wall. */
const LIKE_OHMS = [20, 1e4];
/** In S/m. No metal conducts this poorly, but every metal's value in MS/m is under it. */
const LIKE_MEGASIEMENS = 100;
/** In seconds. A relaxation this slow was probably written in picoseconds. */
const SLOW_RELAXATION = 0.1;

/** In metres. The largest standard guide is smaller. */
const WIDE = 0.75;
/** In hertz. A sweep that ends below this was most likely written in MHz or GHz. */
const SLOW = 1e5;

function lengthWarning(length: number, field: string): InputWarning {
  const reason = `a bare number is in metres, so this is ${formatLength(length)}. Did you mean "${formatNumber(length)} mm"?`;
  return { kind: "input", field, reason };
}

function depthWarnings(c: Case, depth: number, field: string): InputWarning[] {
  return depth >= THICK.metres && depth > THICK.guides * c.guide.a ? [lengthWarning(depth, field)] : [];
}

function sizeWarnings(c: Case): InputWarning[] {
  const widest = SHAPES[c.guide.kind].dimensions.find(({ of }) => of === "a")!;
  const length = lengthOf(c.guide, widest);
  const [, highest] = extent(c.frequency);
  const meant = `a bare number is in hertz, so the range ends at ${formatFrequency(highest)}. Did you mean "${formatNumber(highest)} MHz"?`;
  return [
    ...(length >= WIDE ? [lengthWarning(length, `guide.${widest.key}`)] : []),
    ...warnIf(highest < SLOW && c.guide.a < WIDE, "input", "frequency", meant),
  ];
}

function impedanceWarnings(c: Case, z: Complex, field: string): InputWarning[] {
  const written = formatComplex(convert(z, c.convention));
  const ohms = formatNumber(abs(z) * FREE_SPACE_IMPEDANCE, 3);
  return warnIf(
    abs(z) >= LIKE_OHMS[0] && abs(z) < LIKE_OHMS[1],
    "input",
    field,
    `z is normalised to free space's 376.73 Ω, so ${written} is ${ohms} Ω in size. Did you mean "${written} ohm"?`,
  );
}

function flangeWarnings(c: Case): InputWarning[] {
  const { flange } = c;
  switch (flange.kind) {
    case "constant":
      return impedanceWarnings(c, flange.z, "flange.z");
    case "metal": {
      const written = formatNumber(flange.conductivity);
      const reason = `a bare number is in S/m, and ${written} S/m is no metal. Did you mean "${written} MS/m"?`;
      return warnIf(flange.conductivity < LIKE_MEGASIEMENS, "input", "flange.conductivity", reason);
    }
    case "coating":
      return depthWarnings(c, flange.coating.thickness, "flange.coating.thickness");
    case "corrugations":
      return depthWarnings(c, flange.depth, "flange.corrugations.depth");
    case "table": {
      // One row may be near a resonance, so the smallest decides.
      const smallest = flange.z.reduce((least, z) => (abs(z) < abs(least) ? z : least));
      return impedanceWarnings(c, smallest, "flange.table.0.z");
    }
  }
}

function timeWarnings({ debye, coleCole, relaxations }: MaterialModel, field: string): InputWarning[] {
  const terms = (relaxations?.terms ?? []).map((term, index) => [`relaxations.terms.${index}`, term] as const);
  return [...Object.entries({ debye, coleCole }), ...terms].flatMap(([key, term]) => {
    const time = term?.relaxationTime ?? 0;
    const reason = `a bare number is in seconds, so this is ${formatTime(time)}. Did you mean "${formatNumber(time)} ps"?`;
    return warnIf(time >= SLOW_RELAXATION, "input", `${field}.${key}.relaxationTime`, reason);
  });
}

/** `file` is what `c` was made from. */
export function unitWarnings(c: Case, file: Record<string, unknown>): InputWarning[] {
  const bare = bareNumbers(file);
  return [
    // Against ka only proportions matter, so any size will do.
    ...(file.ka === undefined ? sizeWarnings(c) : []),
    ...flangeWarnings(c),
    ...c.layers.flatMap(({ thickness }, index) => depthWarnings(c, thickness, `layers.${index}.thickness`)),
    ...materialsOf(c).flatMap(({ field, model }) => timeWarnings(model, field)),
  ].filter(({ field }) => bare.includes(field));
}
