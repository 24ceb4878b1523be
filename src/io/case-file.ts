/** Case files as text. What the values mean is checked in case/. */
import { printParseErrorCode, visit } from "jsonc-parser";
import type { CaseFile } from "../case/case.js";
import { InputError } from "../case/input-error.js";
import { CASE_VERSION } from "../case/schema.js";
import { show } from "../case/wording.js";
import { decodeText, lineAt } from "./text.js";

/** Far deeper than any case, and far short of the parser's stack. */
const MAX_DEPTH = 32;

interface SyntaxFault {
  readonly code: ReturnType<typeof printParseErrorCode>;
  readonly token: string;
  /** The last character before the token that is not white space, and its line. */
  readonly previous: string;
  readonly previousLine: number;
}

function explain({ code, token, previous, previousLine }: SyntaxFault): string {
  if (code === "InvalidCommentToken") return "JSON has no comments. Remove this one.";
  if (code === "UnexpectedEndOfString") return `the text ${show(token.slice(1))} lacks its closing quote.`;
  if (token === "") return `the file ends too soon. Add the missing ${code === "CloseBracketExpected" ? "]" : "}"}.`;
  if (previous === "," && "]}".includes(token)) return `nothing follows the comma on line ${previousLine}. Remove it.`;
  if (/^['‘’“”„]/.test(token)) return 'keys and text take straight double quotes, as in "guide".';
  if (/^\s/.test(token)) return "there is a no-break or other special space here. Replace it with a plain one.";
  switch (code) {
    case "CommaExpected":
      return `a comma is missing on line ${previousLine}, before ${show(token.replaceAll('"', ""))}.`;
    case "ColonExpected":
      return `a colon is missing before ${show(token.replaceAll('"', ""))}.`;
    case "PropertyNameExpected":
      return `expected a key in double quotes but found ${show(token)}. A decimal mark must be a point.`;
    case "EndOfFileExpected":
      return `${show(token)} comes after the end of the case. Check that { and } are paired.`;
    case "InvalidSymbol":
    case "InvalidNumberFormat":
    case "UnexpectedEndOfNumber":
      return `cannot read ${show(token)}. Write numbers as 0.5, and put keys and other values in double quotes: "10 GHz".`;
    case "InvalidCharacter":
    case "InvalidEscapeCharacter":
    case "InvalidUnicode":
      return "this text holds a tab, a control character or a stray backslash. Remove it.";
    default:
      return `${show(token)} is out of place. Check for a missing value or bracket.`;
  }
}

/** Throws at the first fault. JSON.parse alone does not always give a position, and keeps the last of repeated keys. */
function checkSyntax(text: string): void {
  const open: Map<string, number>[] = [];
  const enter = (_offset: number, _length: number, row: number) => {
    if (open.push(new Map()) <= MAX_DEPTH) return;
    throw new InputError(`brackets are nested more than ${MAX_DEPTH} deep, so this is not a case.`, { line: row + 1 });
  };
  const leave = () => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, row) {
        const keys = open[open.length - 1];
        const line = row + 1;
        if (keys.has(key)) {
          throw new InputError(`the key ${show(key)} is repeated from line ${keys.get(key)}. Keep one.`, { line });
        }
        keys.set(key, line);
      },
      onError(error, offset, length) {
        const before = text.slice(0, offset).trimEnd();
        const token = text.slice(offset, offset + length);
        const previousLine = lineAt(text, before.length);
        const reason = explain({ code: printParseErrorCode(error), token, previous: before.slice(-1), previousLine });
        throw new InputError(`broken JSON: ${reason}`, { line: token ? lineAt(text, offset) : previousLine });
      },
    },
    { disallowComments: true },
  );
}

/** The parsed JSON of a case file, not yet checked. */
export function readCaseFile(bytes: Uint8Array | string): unknown {
  const text = decodeText(bytes);
  checkSyntax(text);
  return JSON.parse(text);
}

/** The case with its version first, so that a later release knows how to read it. */
export function versioned({ version = CASE_VERSION, ...rest }: CaseFile): CaseFile {
  return { version, ...rest };
}

export function writeCaseFile(file: CaseFile): string {
  return `${JSON.stringify(versioned(file), null, 2)}\n`;
}
