/** Pieces of messages about bad input. */

const SHOWN_LENGTH = 40;

export const shorten = (text: string): string =>
  text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;

/** A user's value, short and on one line. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (typeof value === "function") return "a function";
  if (value === undefined) return "nothing";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** "a, b or c". */
export function listOf(words: readonly string[], last: "and" | "or" = "or"): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}` : words.join("");
}

/** Edit distance, in which a swap of neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** The known words that `word` is most likely a slip for: those that tie as the nearest. */
export function nearest(word: string, known: readonly string[]): string[] {
  const plain = (text: string) => text.toLowerCase().replace(/[-_\s]/g, "");
  const typed = plain(shorten(word));
  const distances = known.map((candidate) => editDistance(typed, plain(candidate)));
  const least = Math.min(...distances);
  if (least < typed.length && least <= Math.max(1, Math.floor(typed.length / 3)))
    return known.filter((_, index) => distances[index] === least).slice(0, 4);
  const begins = (long: string, short: string) => short.length >= 3 && long.startsWith(short);
  return known.filter((candidate) => begins(plain(candidate), typed) || begins(typed, plain(candidate))).slice(0, 4);
}

/** " Did you mean …?", or nothing if no known word is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  const guesses = nearest(word, known);
  return guesses.length > 0 ? ` Did you mean ${listOf(guesses.map(show))}?` : "";
}
