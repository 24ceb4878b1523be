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
import { doubtIf, type Doubt } from "./doubt.js";

/** A thickness is suspect from this many metres, if it is also this many times the guide's size. */
const THICK = { metres: 0.1, guides: 4 };
/** Few flanges have such a |z|, but many a surface has that many ohms. Beyond it, z stands for a magnetic wall. */
const LIKE_OHMS = [20, 1e4];
/** In S/m. No metal is this poor, but every one is in MS/m. */
const LIKE_MEGASIEMENS = 100;
/** In seconds. */
const SLOW_RELAXATION = 0.1;

/** In metres. The largest standard guide is smaller. */
const WIDE = 0.75;
/** In hertz. A sweep that ends below this was most likely written in MHz or GHz. */
const SLOW = 1e5;

function lengthDoubt(length: number, field: string): Doubt {
  const reason = `a bare number is in metres, so this is ${formatLength(length)}. Did you mean "${formatNumber(length)} mm"?`;
  return { field, reason };
}

function depthDoubts(c: Case, depth: number, field: string): Doubt[] {
  return depth >= THICK.metres && depth > THICK.guides * c.guide.a ? [lengthDoubt(depth, field)] : [];
}

function sizeDoubts(c: Case): Doubt[] {
  const widest = SHAPES[c.guide.kind].dimensions.find(({ of }) => of === "a")!;
  const length = lengthOf(c.guide, widest);
  const [, highest] = extent(c.frequency);
  const meant = `a bare number is in hertz, so the range ends at ${formatFrequency(highest)}. Did you mean "${formatNumber(highest)} MHz"?`;
  return [
    ...(length >= WIDE ? [lengthDoubt(length, `guide.${widest.key}`)] : []),
    ...doubtIf(highest < SLOW && c.guide.a < WIDE, "frequency", meant),
  ];
}

function impedanceDoubts(c: Case, z: Complex, field: string): Doubt[] {
  const written = formatComplex(convert(z, c.convention));
  const ohms = formatNumber(abs(z) * FREE_SPACE_IMPEDANCE, 3);
  return doubtIf(
    abs(z) >= LIKE_OHMS[0] && abs(z) < LIKE_OHMS[1],
    field,
    `z is normalised to free space's 376.73 Ω, so ${written} is ${ohms} Ω in size. Did you mean "${written} ohm"?`,
  );
}

function flangeDoubts(c: Case): Doubt[] {
  const { flange } = c;
  switch (flange.kind) {
    case "constant":
      return impedanceDoubts(c, flange.z, "flange.z");
    case "metal": {
      const written = formatNumber(flange.conductivity);
      const reason = `a bare number is in S/m, and ${written} S/m is no metal. Did you mean "${written} MS/m"?`;
      return doubtIf(flange.conductivity < LIKE_MEGASIEMENS, "flange.conductivity", reason);
    }
    case "coating":
      return depthDoubts(c, flange.coating.thickness, "flange.coating.thickness");
    case "corrugations":
      return depthDoubts(c, flange.depth, "flange.corrugations.depth");
    case "table": {
      // One row may be near a resonance, so the smallest decides.
      const smallest = flange.z.reduce((least, z) => (abs(z) < abs(least) ? z : least));
      return impedanceDoubts(c, smallest, "flange.table.0.z");
    }
  }
}

function timeDoubts({ debye, coleCole, relaxations }: MaterialModel, field: string): Doubt[] {
  const terms = (relaxations?.terms ?? []).map((term, index) => [`relaxations.terms.${index}`, term] as const);
  return [...Object.entries({ debye, coleCole }), ...terms].flatMap(([key, term]) => {
    const time = term?.relaxationTime ?? 0;
    const reason = `a bare number is in seconds, so this is ${formatTime(time)}. Did you mean "${formatNumber(time)} ps"?`;
    return doubtIf(time >= SLOW_RELAXATION, `${field}.${key}.relaxationTime`, reason);
  });
}

/** `file` is what `c` was made from. */
export function unitDoubts(c: Case, file: Record<string, unknown>): Doubt[] {
  const bare = bareNumbers(file);
  return [
    // Against ka only proportions matter, so any size will do.
    ...(file.ka === undefined ? sizeDoubts(c) : []),
    ...flangeDoubts(c),
    ...c.layers.flatMap(({ thickness }, index) => depthDoubts(c, thickness, `layers.${index}.thickness`)),
    ...materialsOf(c).flatMap(({ field, model }) => timeDoubts(model, field)),
  ].filter(({ field }) => bare.includes(field));
}
