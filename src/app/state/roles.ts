/** What a raw reading is of, and how its file's name tells. */
import { findLiquid } from "../../physics/liquids.js";

/** A role is one of these, `short`, `air`, or the name of a built-in liquid. */
export const SAMPLE = "sample";
export const UNUSED = "unused";
/** A standard that brings its own layers and medium. */
export const DESCRIBED = "described";

export const USUAL_STANDARDS = ["short", "air", "water"];
export const FEWEST_STANDARDS = USUAL_STANDARDS.length;

export const isStandard = (role: string): boolean => role !== SAMPLE && role !== UNUSED;

const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^short(ed|ing|circuit)?$/i, "short"],
  [/^(open|air|openair|opencircuit)$/i, "air"],
  [/^(sample|mut|dut|unknown)$/i, SAMPLE],
];
/** As in "propan-2-ol" or "DI water". */
const LONGEST_PHRASE = 4;

const meaningOf = (phrase: string) =>
  WORDS.find(([spelling]) => spelling.test(phrase))?.[1] ?? findLiquid(phrase)?.name;

const wordsOf = (name: string): string[] =>
  name
    .replace(/\.\w+$/, "")
    .replace(/open.?ended/i, " ")
    .match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? [];

/** All that a file's name mentions. The longest phrase counts, so that sea water is not water. */
function mentions(name: string): string[] {
  const words = wordsOf(name);
  const found = new Set<string>();
  for (let start = 0; start < words.length;) {
    const phrase = (length: number) => words.slice(start, start + length).join("");
    let length = LONGEST_PHRASE;
    while (length > 1 && !meaningOf(phrase(length))) length--;
    const meaning = meaningOf(phrase(length));
    if (meaning) found.add(meaning);
    start += length;
  }
  return [...found];
}

/** The one thing that a name mentions. A mixture is none. */
function subjectOf(name: string): string | undefined {
  const found = mentions(name);
  return found.length === 1 ? found[0] : undefined;
}

/** The built-in liquid that a sample is named after. */
export function liquidIn(name: string): string | undefined {
  const found = mentions(name).filter((meaning) => meaning !== SAMPLE);
  return found.length === 1 ? findLiquid(found[0])?.name : undefined;
}

/** Whether files bring a calibration of their own. */
export const startCalibration = (names: readonly string[]): boolean =>
  ["short", "air"].every((role) => names.some((name) => subjectOf(name) === role));

const namesStandard = (name: string): boolean => USUAL_STANDARDS.includes(subjectOf(name) ?? "");

/**
 * The roles of new files, beside those that are `taken`. A short, air and water are standards, once each: the plainest
 * name wins, so tap-water.s1p beside water.s1p is a sample. Another liquid is a standard only while one is lacking.
 */
export function assignRoles(names: readonly string[], taken: readonly string[] = []): string[] {
  const roles = names.map(() => SAMPLE);
  const standards = taken.filter(isStandard);
  const plainestFirst = names
    .map((name, at) => ({ at, subject: subjectOf(name) ?? SAMPLE, length: wordsOf(name).length }))
    .sort((a, b) => a.length - b.length);
  const assign = ({ at, subject }: (typeof plainestFirst)[number]) => {
    if (!standards.includes(subject)) standards.push((roles[at] = subject));
  };
  plainestFirst.filter(({ at }) => namesStandard(names[at])).forEach(assign);
  for (const file of plainestFirst)
    if (standards.length < FEWEST_STANDARDS && findLiquid(file.subject)?.group === "liquid") assign(file);
  return roles;
}
