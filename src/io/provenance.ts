/** The comments by which a CSV or Touchstone file records what made it. */
import type { CaseFile, Convention } from "../case/case.js";
import type { StudyResult } from "../study/results.js";
import { versioned } from "./case-file.js";

const TIME_FACTOR = { engineering: "exp(+jwt)", physics: "exp(-iwt)" };
const SPELLED: Record<string, string> = {
  Γ: "Gamma",
  ε: "eps",
  μ: "mu",
  µ: "u",
  "−": "-",
  "–": "-",
  "×": "x",
  Ω: "ohm",
  Ø: "diameter",
  "°": "deg",
};

/**
 * Escapes text into one line of ASCII, no part of which a spreadsheet could take for a formula or a quoted cell.
 * The escapes are JSON's, so a JSON string keeps its value.
 */
function inert(text: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[^ -~]|[,;](?= *["=+\-@])/g, escape);
}

/** JSON on one line. The space after each comma keeps a spreadsheet from taking `-0.5]` for a formula. */
function inertJson(value: unknown): string {
  return JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"|[,:]/g, (token) =>
    token.length === 1 ? `${token} ` : inert(token),
  );
}

/** `notes` are further lines, for the file's own kind. */
export function provenance(
  marker: "#" | "!",
  about: { title: string; result: StudyResult; file: CaseFile; convention: Convention; notes?: readonly string[] },
): string {
  const { title, result, file, convention, notes = [] } = about;
  const prose = (text: string) => inert(text.replace(/[^ -~]/g, (character) => SPELLED[character] ?? character));
  return [
    `Flangewave ${title}`,
    ...(file.name ? [`name: ${prose(file.name)}`] : []),
    `case: ${inertJson(versioned(file))}`,
    `convention: ${convention} ${TIME_FACTOR[convention]}`,
    `backend: ${result.backend}`,
    ...notes.map(prose),
    ...result.warnings.map((warning) => `warning: ${prose(warning)}`),
  ]
    .map((line) => `${marker} ${line}\n`)
    .join("");
}

/** What the comments of one of our own CSV files say, even after a spreadsheet has quoted and padded them. */
export function readProvenance(text: string): { title?: string; convention: Convention } {
  return {
    title: /^[ \t",;]*# Flangewave (\w+)/im.exec(text)?.[1],
    convention: /^[ \t",;]*# convention: physics/im.test(text) ? "physics" : "engineering",
  };
}
