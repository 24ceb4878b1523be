/** What a column's heading says: `Freq(Hz)`, `S11(DB)`, `Re S11`, `im:Trc1_S22`, `ang_deg(S(1,1)) [] - d='3mm'`… */
import type { Note } from "./evidence.js";
import { unitExponent } from "./numbers.js";
import { findParameter, type Parameter } from "./parameter.js";

/** The words that mark each kind of column. The first kind that fits wins, so `Magnitude (dB)` is in decibels. */
const KINDS = {
  frequency: /^(fr[eé](q|k)\w*|frecuencia|f|част(от.*)?|频率|周波数)$/,
  real: /^(re|real|realteil|réelle|действ.*|вещ(еств.*)?|реал.*|实部|実部)$/,
  imaginary: /^(im|imag|imaginary|imaginärteil|imaginaire|мним.*|虚部)$/,
  radians: /^(rad|radians?|рад|радиан.*)$/,
  degrees: /^(deg|degs|degrees?|grad|град|градус.*|гр)$/,
  angle: /^(phase|phs|pha|ph|c?ang|angle|arg|winkel|фаз.|угол|арг(умент)?|相位|位相)$/,
  returnLoss: /^(rl|return(loss)?|возвратн.*|обратные)$/,
  decibels: /^(db|log|logm|logmag|logmagnitude|mlog|дб|лог)$/,
  vswr: /^(v?swr|ксвн?)$/,
  magnitude:
    /^(mag|magnitude|lin|linm|linmag|mlin|linear|abs|amp|ampl|amplitude|modulus|betrag|мод(уль)?|ампл(итуда)?|лин|幅度|振幅)$/,
  /** What an analyser sweeps instead of frequency. */
  otherAxis: /^(time|t|zeit|distance|dist|power|pwr|[mnpuμ]s|sec|seconds|время|мощность|расстояние)$/,
};
export type Kind = keyof typeof KINDS;
const ALL_KINDS = Object.keys(KINDS) as Kind[];
/** These mark a part only where no word does. */
const INITIALS: Record<string, Kind | undefined> = { r: "real", i: "imaginary" };

const FILLERS =
  /^(part|of|u|unit|unitless|value|data|formatted|unwrapped|loss|coefficient|coeff|in|s|часть|коэф.*|потери|ед|в)$/;
const STIMULUS = /^(stimulus|sweep|x|стимул)?$/;

/** An impedance or an admittance, once a reference such as `50 Ω` is set aside. */
const CONVERTED =
  /^([zy](in|r|t|o)?|ω|[km]?ohms?|m?sie(mens)?|imp|imped.*|admit.*|resist.*|react.*|conductance|suscept.*|j[xb]|portz|ом|см|импеданс.*|сопротивл.*|проводим.*)$/;
const REFERENCE = /(\bz[0o] ?= ?)?\d+(\.\d+)? ?(ohms?|Ω|Ω|Ом)|\bz[0o] ?= ?\d+/gi;

/** HFSS lists a design's variables after a dash. CST numbers its runs, and an analyser its memories. */
const DESIGN =
  /(?<=\]) +- +(.+)| +- +([^=]+=.*)| ([\w$]+='.*)|\(([^()=]+=[^()]*)\)|(?<= )\((\d+)\)(?= ?[[/])|(mem\d+)/i;
const LOGARITHM = /\b([12]0) ?[*×x·]? ?(?:log(?: ?10|₁₀)?|lg)|db([12]0)(?!\d)/i;
const SQUARED = /\^ ?2|\*\* ?2|²|squared/i;
/** Marks of a linear value that is not Γ's own: a power, or in percent or an analyser's milli-units. */
const RESCALED = /%|percent|\bmU\b|\bpower\b/i;
/** A factor, an offset or a function that changes the value. */
const ARITHMETIC =
  /[*×·] ?[\dπp(]|\d ?[*×·]|\bx ?1[0e]|\b10+ ?x\b|\/ ?(10|1e|\(?2? ?(pi\b|π))|\b1e[+-]?\d|\b10\^|^ ?(-|1 ?[-/]) ?[\p{L}|§]|[)|§] ?[-+/] ?[\d.]+ ?(\[|$)|§\)?\*|\b(sqrt|conjg?|\w*normalize|deriv|log10|ln|exp) ?\(|\b(mrad|mdeg|cdeg|np|nepers?|milli\w*|turns|cycles)\b/iu;
const POWER_OF_TEN = /(?:[x×*/] ?)?(?<![\d.])(?:10 ?\^ ?\+?|1e\+?)(\d{1,2})\b/i;

export interface Heading {
  readonly text: string;
  readonly column: number;
  readonly kind?: Kind;
  /** The power of ten of a frequency unit in the heading. */
  readonly unit?: number;
  /** What the column is a part of: `S11`, `gamma`, or nothing if the heading does not say. */
  readonly trace: string;
  readonly parameter?: Parameter;
  /** The line that names the parameter, where the heading itself does not. */
  readonly label?: Note;
  /** Tells apart the traces of one parameter. */
  readonly design?: string;
  /** The column holds an impedance or an admittance. */
  readonly converted?: boolean;
  /** The value has been through arithmetic that the reader does not undo. */
  readonly scaled?: boolean;
  /** 10 log |Γ|, in place of 20 log |Γ|. */
  readonly tenLog?: boolean;
}

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/°|º/g, " deg ")
    .replace(/[∠φϕθ]/g, " angle ")
    .replaceAll("|", " abs ")
    .normalize("NFKC")
    .replace(/(dB[mi]?|[kMGT]Hz|[кМГТ]Гц|дБм?)/g, " $1 ")
    .replace(/(?=trc\d|mem\d)/gi, " ")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

const kindOfWord = (word: string) => ALL_KINDS.find((kind) => KINDS[kind].test(word));

function kindOf(words: string[], hasParameter: boolean): Kind | undefined {
  const marked = words.map(kindOfWord);
  const found = ALL_KINDS.filter((kind) => marked.includes(kind));
  // "Re S11 (f)" is a value, not a frequency.
  if (found[0] === "frequency" && hasParameter && found[1]) found.shift();
  // In "ang_rad(S11) [deg]" the unit comes last.
  if (found[0] === "radians" && KINDS.degrees.test(words.at(-1)!)) return "degrees";
  return found[0] ?? (words.length === 1 ? INITIALS[words[0]] : undefined);
}

function readAxis(text: string, column: number, words: string[], trace: string): Heading {
  const unit = words.map(unitExponent).find((exponent) => exponent !== undefined);
  const [factor, power] = POWER_OF_TEN.exec(text) ?? [];
  const scaled = words.includes("rad") || ARITHMETIC.test(factor ? text.replace(factor, " ") : text);
  if (!factor) return { text, column, kind: "frequency", trace, unit, scaled };
  return { text, column, kind: "frequency", trace: "", unit: (unit ?? 0) + Number(power), scaled };
}

export function readHeading(text: string, column: number): Heading {
  const [aside = "", ...designs] = DESIGN.exec(text) ?? [];
  const own = aside ? text.replace(aside, " ") : text;
  const parameter = findParameter(own);
  const [logarithm, ...factors] = LOGARITHM.exec(own) ?? [];
  let rest = (parameter ? own.replaceAll(parameter.written, "§") : own).replace(REFERENCE, " ");
  if (logarithm) rest = rest.replace(logarithm, " dB ");

  const words = wordsOf(rest);
  const kind = kindOf(words, parameter !== undefined);
  const isKnown = (word: string) => FILLERS.test(word) || unitExponent(word) !== undefined || kindOfWord(word);
  const name = words.filter((word) => !isKnown(word) && !(words.length === 1 && kind)).join(" ");
  const hasUnit = words.some((word) => unitExponent(word) !== undefined);
  if (
    kind === "frequency" ||
    (!kind && !parameter && STIMULUS.test(name) && (hasUnit || /^(stimulus|стимул)$/i.test(own)))
  ) {
    return readAxis(own, column, words, parameter?.name ?? name);
  }
  if (/^(stimulus|стимул)\b/.test(words.join(" ")) && !kind) return { text, column, kind: "otherAxis", trace: name };

  const isLinear = kind === "real" || kind === "imaginary" || kind === "magnitude";
  const isSquared = SQUARED.test(rest);
  const second = parameter && findParameter(rest);
  return {
    text,
    column,
    kind,
    trace: parameter?.name ?? name,
    parameter,
    design: designs.find(Boolean)?.trim(),
    converted: words.some((word) => CONVERTED.test(word)) || /[([]m?S[)\]]/.test(rest),
    scaled:
      ARITHMETIC.test(rest.replace(SQUARED, "")) ||
      (isLinear && (isSquared || RESCALED.test(rest))) ||
      (isSquared && factors.includes("20")) ||
      (second !== undefined && second.name !== parameter?.name),
    tenLog: factors.includes("10") && !isSquared,
  };
}

const PAIRS: readonly (readonly [Kind[], Kind[]])[] = [
  [["real"], ["imaginary"]],
  [
    ["magnitude", "decibels", "returnLoss", "vswr"],
    ["degrees", "radians", "angle"],
  ],
];

export const isAxis = ({ kind }: Heading): boolean => kind === "frequency" || kind === "otherAxis";
export const isPart = (heading: Heading): boolean => heading.kind !== undefined && !isAxis(heading);
export const isSize = ({ kind }: Heading): boolean => PAIRS[1][0].includes(kind!);
export const isPhase = ({ kind }: Heading): boolean => PAIRS[1][1].includes(kind!);

/** The real and imaginary parts among these, or else a magnitude and a phase. */
export function pairOf(parts: readonly Heading[]): [Heading, Heading] | undefined {
  for (const kinds of PAIRS) {
    const [first, second] = kinds.map((wanted) => parts.find(({ kind }) => wanted.includes(kind!)));
    if (first && second) return [first, second];
  }
  return undefined;
}
