/** The names of guides and modes, and other words from a fixed list. */
import { modeExists } from "../guides/rectangular/modes.js";
import { standardGuide, STANDARD_GUIDES, type StandardGuide } from "../guides/rectangular/standards.js";
import { modeName, type Mode } from "../physics/modes.js";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { didYouMean, listOf, show } from "./wording.js";

export function parseGuideName(value: unknown, field: string): StandardGuide {
  const guide = typeof value === "string" ? standardGuide(value) : undefined;
  if (guide) return guide;
  const names = STANDARD_GUIDES.map(({ name }) => name);
  const fault = value === undefined ? "a guide is needed." : `${show(value)} is not a standard guide.`;
  const guess = typeof value === "string" ? didYouMean(value, names) : "";
  throw new InputError(
    `${fault}${guess} Give a name from WR-2300 to WR-1.0 or WM-2540 to WM-86, such as "WR-90", ` +
      `or the inner sides, as {"a": "22.86 mm", "b": "10.16 mm"}.`,
    { field },
  );
}

const MODE = /^(TE|TM|H|E)(?:(\d)(\d)|(\d+),(\d+))$/;

function modeGuess(text: string): string {
  const [, letters, digits] = /^([A-Z]{0,3})(\d{2,3})$/.exec(text.replace(/O/g, "0")) ?? [];
  if (!digits) return "";
  const kind = letters.includes("M") || letters === "E" ? "TM" : "TE";
  if (digits.length === 2) return ` Did you mean "${digits.includes("0") ? "TE" : kind}${digits}"?`;
  return ` Did you mean "${kind}${digits.slice(0, 2)},${digits[2]}" or "${kind}${digits[0]},${digits.slice(1)}"?`;
}

/** `TE10`, `TM12`, `H10`, `E12`, and `TE11,2` past one digit. */
export function parseMode(value: unknown, field: string): Mode {
  const text = typeof value === "string" ? value.toUpperCase().replace(/[\s_\p{Pd}]/gu, "") : "";
  const match = MODE.exec(text);
  if (!match) {
    const cure = 'Write "TE10" or "TM12" (also "H10", "E12"), with a comma past one digit: "TE11,2".';
    throw new InputError(`${show(value)} is not a mode.${modeGuess(text)} ${cure}`, { field });
  }
  const mode: Mode = {
    kind: match[1] === "TE" || match[1] === "H" ? "TE" : "TM",
    m: Number(match[2] ?? match[4]),
    n: Number(match[3] ?? match[5]),
  };
  if (Math.max(mode.m, mode.n) > LIMITS.modeIndex)
    throw new InputError(`${show(value)} is past the limit: an index is at most ${LIMITS.modeIndex}.`, { field });
  if (!modeExists(mode)) {
    const rule = mode.kind === "TE" ? "a TE mode needs an index above 0" : "a TM mode needs both indices above 0";
    const other = mode.m + mode.n > 0 ? modeName({ ...mode, kind: "TE" }) : "TE10";
    throw new InputError(`${modeName(mode)} does not exist: ${rule}. Did you mean "${other}"?`, { field });
  }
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
