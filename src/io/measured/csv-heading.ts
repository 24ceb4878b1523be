/** What a column's heading says: `Freq(Hz)`, `S11(DB)`, `Re S11`, `im:Trc1_S22`, `ang_deg(S(1,1)) []`… */
import { unitExponent } from "./numbers.js";

/** The words that mark each kind of column. The first kind that fits wins, so `Magnitude (dB)` is in decibels. */
const KINDS = {
  frequency: /^(fr[eé](q|k)\w*|frecuencia|f)$/,
  real: /^(re|real|realteil)$/,
  imaginary: /^(im|imag|imaginary|imaginärteil)$/,
  radians: /^(rad|radians?)$/,
  degrees: /^(deg|degrees?|grad)$/,
  angle: /^(phase|phs|ph|c?ang|angle|arg|winkel)$/,
  returnLoss: /^(rl|return(loss)?)$/,
  decibels: /^(db|log|logm|logmag|mlog)$/,
  vswr: /^v?swr$/,
  magnitude: /^(mag|magnitude|lin|linm|linmag|mlin|linear|abs|amp|ampl|amplitude|betrag)$/,
  /** What an analyser sweeps instead of frequency. */
  otherAxis: /^(time|t|zeit|distance|power|pwr|[mnpuμ]s|sec|seconds)$/,
};
export type Kind = keyof typeof KINDS;

const FILLERS = /^(part|of|u|unit|unitless|value|data|formatted|unwrapped|loss|coefficient|coeff|in|s)$/;
const S_PARAMETER = /s[\s_]*[([]?(?:(\d{1,3}) ?[,_] ?(\d{1,3})|(\d)(\d))(?!\d)/i;

export interface Heading {
  readonly text: string;
  readonly column: number;
  readonly kind?: Kind;
  /** The power of ten of a frequency unit in the heading. */
  readonly unit?: number;
  /** What the column is a part of: `S11`, `gamma`, or nothing if the heading does not say. */
  readonly trace: string;
  /** The ports of an S parameter. */
  readonly ports?: readonly [number, number];
}

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/°|º/g, " deg ")
    .replace(/[∠φϕθ]/g, " angle ")
    .replaceAll("|", " abs ")
    .normalize("NFKC")
    .replace(/(dB[mi]?|[kMGT]Hz)/g, " $1 ")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

export function readHeading(text: string, column: number): Heading {
  const parameter = S_PARAMETER.exec(text);
  const words = wordsOf(parameter ? text.replace(S_PARAMETER, " ") : text);
  const kinds = Object.keys(KINDS) as Kind[];
  const unit = words.map(unitExponent).find((exponent) => exponent !== undefined);
  const found = kinds.filter((kind) => words.some((word) => KINDS[kind].test(word)));
  // "Re S11 (f)" is a value, not a frequency.
  const kind = found[0] === "frequency" && parameter && found[1] ? found[1] : found[0];
  if (parameter) {
    const [i, j] = parameter.slice(1).filter(Boolean).map(Number);
    return { text, column, unit, kind, trace: Math.max(i, j) > 9 ? `S${i},${j}` : `S${i}${j}`, ports: [i, j] };
  }
  const isKnown = (word: string) =>
    FILLERS.test(word) || unitExponent(word) !== undefined || kinds.some((other) => KINDS[other].test(word));
  const trace = words.filter((word) => !isKnown(word)).join(" ");
  const isStimulus = unit !== undefined && /^(stimulus|sweep|x)?$/.test(trace);
  return { text, column, unit, kind: kind ?? (isStimulus ? "frequency" : undefined), trace };
}
