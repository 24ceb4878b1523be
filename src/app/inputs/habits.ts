/** What engineers type by habit, spelled out as a case file has it. What is ambiguous is left for the parser to refuse. */

const BARE = /^[±+−-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const UNIT = /^[+−-]?[\d.]+(?:e[+-]?\d+)?\s*([\p{L}"″]+)$/iu;
const PREFIXED = /^([\d.]+)\s*([kmgt])$/i;
/** One comma within a number, which is no part of a name such as TE11,2. */
const COMMA = /(?<![\d.,a-hk-z])(\d+),(\d+)(?![\d.,])/gi;
/** No case reaches so many megahertz, so a bare number from here on is in hertz. */
const SURELY_HERTZ = 1e6;
/** No relaxation is so few femtoseconds. */
const SURELY_SECONDS = 1e-5;

export const isBare = (text: string): boolean => BARE.test(text.trim());

/** The unit that a text ends in. */
export const unitIn = (text: string): string | undefined => (isBare(text) ? undefined : UNIT.exec(text.trim())?.[1]);

/** 10,5 is 10.5. But 10,500 may as well be ten thousand five hundred. */
export const withPoint = (text: string): string =>
  text.replace(COMMA, (written, whole: string, part: string) =>
    part.length === 3 && /^[1-9]\d{0,2}$/.test(whole) ? written : `${whole}.${part}`,
  );

/** In a count, a comma can only set off thousands. */
export const withoutGroups = (text: string): string =>
  /^\s*\d{1,3}([, ]\d{3})+\s*$/.test(text) ? text.replace(/[, ]/g, "") : text;

/** A bare number takes the unit. */
export function withUnit(typed: string, unit: string): string {
  const text = withPoint(typed);
  return isBare(text) ? `${text.trim()} ${unit}`.trim() : text;
}

export function asFrequency(typed: string, unit = "GHz"): string {
  const text = withPoint(typed);
  const [, digits, prefix] = PREFIXED.exec(text.trim()) ?? [];
  if (prefix) return `${digits} ${prefix.toUpperCase().replace("K", "k")}Hz`;
  const inHertz = Number(text) >= (/^[gt]/i.test(unit) ? SURELY_HERTZ / 100 : SURELY_HERTZ);
  return withUnit(text, inHertz ? "Hz" : unit);
}

export const asLength = (typed: string, unit = "mm"): string => withUnit(typed, unit);

export function asTime(typed: string, unit = "ps"): string {
  const number = Number(withPoint(typed));
  return withUnit(typed, number > 0 && number < SURELY_SECONDS ? "s" : unit);
}
