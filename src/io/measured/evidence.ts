/**
 * What a file says about its data outside the headings: in titles, comments and rows of settings.
 * Every format hands its words to the same readers. Each finding keeps its line, so that a message can quote it.
 */
import { show } from "../../case/wording.js";
import { FREQUENCY_UNIT, unitExponent } from "./numbers.js";
import { findParameter, isReflection } from "./parameter.js";
import type { DataFormat, PhaseUnit } from "./request.js";

export interface Note {
  readonly text: string;
  readonly line: number;
}

export interface Claim<Value> extends Note {
  readonly value: Value;
}

export const quote = ({ text, line }: Note): string => `${show(text)} on line ${line}`;

/** Enough for any file's preamble. Simulators go on to repeat the same comments at each frequency. */
export const MAX_NOTES = 1000;
const LONGEST_NOTE = 2000;

/** Stricter than in a heading, as prose has model numbers and the like. */
const PARAMETER = String.raw`(?:(?<![a-z\d])|(?<=\b(?:re|im|db|mag|ang)))S(?:_?[1-9]{2}|\d,\d|[([]\d, ?\d[)\]])(?!\d|[a-ce-z])`;
const DISPLAY = String.raw`log|lin|linear|mag|magnitude|logm|phase|polar|smith|chart|real|imag|imaginary|swr|db|data|trace|unwrapped`;
const KEYED = new RegExp(
  String.raw`(?:\b(?:measure(?:ments?|d)|meas|param(?:eter)?s?|data|trace|trc?)|параметр|измерение)\W{0,3}\d{0,2}(?:\W|_| is ){0,6}${PARAMETER}`,
  "i",
);
const TITLE = new RegExp(String.raw`^\W*(?:${PARAMETER}\W*)+(?:(?:${DISPLAY})\W*){0,4}$`, "i");
const OHMS = String.raw`(\d+(?:\.\d+)?) ?(?:ohms?|Ω|Ω|Ом)`;

const parametersIn = (text: string): string[] => text.match(new RegExp(PARAMETER, "gi")) ?? [];
const reflects = (name: string) => isReflection(findParameter(name)!);
const when = (pattern: RegExp) => (text: string) => pattern.test(text) || undefined;

/** The entries of a row such as `PARAMETER:, S21, S11`. */
function entriesOf(key: RegExp, text: string): string[] | undefined {
  const [, name, rest] = /^([\w .]{1,30}):? *[,;\t](.*)/.exec(text) ?? [];
  if (!name || !key.test(name.trim())) return undefined;
  return rest.match(/(?:S\d,\d|\([^()]*\)|\[[^[\]]*\]|[^,;\t])+/g)?.flatMap((entry) => entry.trim() || []);
}

function oneOf<Word extends string>(patterns: Record<Word, RegExp>, text: string): Word | undefined {
  const found = (Object.keys(patterns) as Word[]).filter((word) => patterns[word].test(text));
  return found.length === 1 ? found[0] : undefined;
}

const STATED_UNIT = new RegExp(
  String.raw`(?:(?:freq(?:uenc(?:y|ies))?|частота)[ _]?(?:units?|(?:is |are )?in|в)?|^units?)[\s:=,;"([]+(${FREQUENCY_UNIT})(?!\p{L})`,
  "iu",
);
const FORMATS: Record<DataFormat, RegExp> = {
  ri: /^(ri\b|re(al)?\W{0,3}(and )?im(ag\w*)?\b)/i,
  ma: /^(ma\b|lin(ear)?\W{0,2}(mag\w*)?\W{0,3}(and )?(phase|ang))/i,
  db: /^(db\b|log\W{0,2}(mag\w*)?\W{0,3}(and )?(phase|ang))/i,
};
const PHASE_UNITS: Record<PhaseUnit, RegExp> = {
  rad: /\bradians?\b|радиан|(phase|ang|arg)\w*\W{1,3}((units?|in|is|are)\W{1,3}){0,2}rad\b|[([]rad[)\]]|_rad\b/i,
  deg: /(phase|ang|arg)\w*\W{1,3}((units?|in|is|are)\W{1,3}){0,2}deg(rees?)?\b|\b(in|to) degrees\b(?! ?[CF])/i,
};
const RENORMALISED = new RegExp(
  String.raw`re-?normali[sz]|(?:normali[sz]ed|normed|referred|referenced) to \D{0,12}${OHMS}|port.?z.?conv\w*\W+on\b`,
  "i",
);
const DENIED = /\b(not?|never|without|un)\W?(been )?(re-?)?normali[sz]|normali[sz]\w*\W+(off|no|none|false|0)\b/i;
const IMPEDANCE = new RegExp(
  String.raw`(?:^|\b(?:ref\w*|system|port)\W{0,2})(?:impedance|z[0o])\W{1,4}(\d+(?:\.\d+)?) ?(?:ohms?|Ω|Ω|$)|(?:normali[sz]ed|normed|referred|referenced) to \D{0,12}${OHMS}`,
  "i",
);

/** Each reads one kind of statement from a line. The first line that makes it counts. */
const READERS = {
  /** The traces that the file declares it holds, in order. */
  traces(text: string) {
    const named = parametersIn(text);
    if (named.length === 0) return undefined;
    return entriesOf(/^param(eter)?s?$/i, text) ?? (KEYED.test(text) || TITLE.test(text) ? named : undefined);
  },
  /** How each trace is displayed. */
  graphs: (text: string) => entriesOf(/^(graph|format)s?$/i, text),
  /** Mere mentions, which weigh less. */
  transmission: (text: string) =>
    parametersIn(text).find((name) => !reflects(name)) ??
    (/\btransmission\b(?![ -]lines?)|insertion loss|коэф\S* передачи/i.test(text) ? "a transmission" : undefined),
  reflection: (text: string) => parametersIn(text).some(reflects) || when(/reflect|return loss|отражен/i)(text),
  /** An impedance or an admittance in place of the reflection. */
  converted: when(
    /\b[ZY] ?(<-|←) ?S|^conv\w*\W+(on\W+)?([ZY]\b|imped|admit)|G ?\+ ?jB|^data units?\W+(ohm|siemens)|^((measurements?|meas|parameter|trace ?\d*|data|format|s1p file\W+measurements?)\W+(S\d\d\W+)?)?([ZY](\d\d|in|\W\d,\d\W)|(normali[sz]ed )?(input |aperture )?(impedance|admittance))\W*(polar|smith|real|ohms?|normali[sz]ed$|of the|vs\b|against|$)/i,
  ),
  /** A sweep of something other than frequency. */
  otherSweep: when(
    /\b(time|power|cw)[ ._-]?sweep\b|sweep[ ._]?(type|mode)\W+(cw|time|pow)|\b(domain|x[ -]?axis|stimulus)\W*[:=]\W*(time|distance|power)|^time[ -]domain\W*(on|data|response|(band|low)\W?pass.*|impulse.*|step)?$|transform\W+on\b/i,
  ),
  frequencyUnit: (text: string) => unitExponent(STATED_UNIT.exec(text)?.[1] ?? ""),
  format: (text: string) => oneOf(FORMATS, /^(?:data\W?)?(?:format|units?)\W+(.*)/i.exec(text)?.[1] ?? ""),
  phaseUnit: (text: string) => oneOf(PHASE_UNITS, text),
  /** A factor other than 1 on the values. */
  scaled(text: string) {
    const factor = /(?:scal(?:e|ing)[ _]?factor|multiplier|(?:multiplied|scaled|divided) by)[\s:=,;x×]+([-+\d.e^]+)/i;
    return Number(factor.exec(text)?.[1] ?? 1) !== 1 || undefined;
  },
  impedance: (text: string) => Number(IMPEDANCE.exec(text)?.slice(1).find(Boolean)) || undefined,
  renormalised: (text: string) => (DENIED.test(text) ? false : when(RENORMALISED)(text)),
  /** These solvers know a port's true impedance, so a reference that they write is never nominal. */
  fieldSolver: when(/\b(exported from|generated by) (ansys |ansoft )?(HFSS|CST)\b|^(modal|terminal) data exported/i),
};

type Readers = typeof READERS;
export type Evidence = {
  readonly [Kind in keyof Readers]?: Claim<NonNullable<ReturnType<Readers[Kind]>>>;
};

/** The notes without their comment marks. Those in which our own files keep the user's case say nothing of the data. */
export function tidyNotes(notes: readonly Note[]): Note[] {
  return notes
    .slice(0, MAX_NOTES)
    .map(({ text, line }) => ({
      text: text
        .slice(0, LONGEST_NOTE)
        .replace(/^[\s"#!%/]+/, "")
        .replace(/ +/g, " ")
        .trim(),
      line,
    }))
    .filter(({ text }) => /[\p{L}\d]/u.test(text) && !/^(case|warning|name|notes): /.test(text));
}

export function readEvidence(notes: readonly Note[]): Evidence {
  const evidence: Record<string, Claim<unknown>> = {};
  for (const note of notes) {
    for (const [kind, read] of Object.entries(READERS)) {
      const value = kind in evidence ? undefined : read(note.text);
      if (value !== undefined) evidence[kind] = { ...note, value };
    }
  }
  return evidence;
}
