/** The names of modes, and other words from a fixed list. */
import { modeName, type Mode } from "../physics/modes.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { didYouMean, listOf, show } from "./wording.js";

const MODE = /^(TE|TM|H|E)(?:(\d)(\d)|(\d+),(\d+))$/;

function modeGuess(text: string): string {
  const [, letters, digits] = /^([A-Z]{0,3})(\d{2,3})$/.exec(text.replace(/O/g, "0")) ?? [];
  if (!digits) return "";
  const kind = letters.includes("M") || letters === "E" ? "TM" : "TE";
  if (digits.length === 2) return ` Did you mean "${digits.includes("0") ? "TE" : kind}${digits}"?`;
  return ` Did you mean "${kind}${digits.slice(0, 2)},${digits[2]}" or "${kind}${digits[0]},${digits.slice(1)}"?`;
}

/** `TEM`, `TE10`, `TM12`, `H10`, `E12`, and `TE11,2` past one digit. Whether a guide has the mode is not asked. */
export function parseMode(value: unknown, field: string): Mode {
  const text = typeof value === "string" ? value.toUpperCase().replace(/[\s_\p{Pd}]/gu, "") : "";
  if (/^TEM(00)?$/.test(text)) return { kind: "TEM", m: 0, n: 0 };
  const match = MODE.exec(text);
  if (!match) {
    const cure = 'Write "TEM", "TE10" or "TM12" (also "H10", "E12"), with a comma past one digit: "TE11,2".';
    throw new InputError(`${show(value)} is not a mode.${modeGuess(text)} ${cure}`, { field });
  }
  const mode: Mode = {
    kind: match[1] === "TE" || match[1] === "H" ? "TE" : "TM",
    m: Number(match[2] ?? match[4]),
    n: Number(match[3] ?? match[5]),
  };
  if (Math.max(mode.m, mode.n) > LIMITS.modeIndex)
    throw new InputError(`${show(value)} is past the limit: an index is at most ${LIMITS.modeIndex}.`, { field });
  return mode;
}

/** Modes that must all differ; `fieldOf` names the place of each. */
export function parseDistinctModes(names: readonly unknown[], fieldOf: (index: number) => string): Mode[] {
  const written = new Map<string, unknown>();
  return Array.from(names, (name, index) => {
    const field = fieldOf(index);
    const mode = parseMode(name, field);
    const earlier = written.get(modeName(mode));
    if (earlier !== undefined) {
      const same = earlier === name ? "" : ` (${show(earlier)} and ${show(name)} are the same mode)`;
      throw new InputError(`${modeName(mode)} is repeated${same}. Name each mode once.`, { field });
    }
    written.set(modeName(mode), name);
    return mode;
  });
}

export function parseChoice<Word extends string>(value: unknown, field: string, words: readonly Word[]): Word {
  const word = words.find((known) => typeof value === "string" && known === value.trim().toLowerCase());
  if (word) return word;
  const guess = typeof value === "string" ? didYouMean(value, words) : "";
  throw new InputError(`${show(value)} is not known.${guess} Use ${listOf(words.map(show))}.`, { field });
}
