/** The files that a user opens and saves. */
import type { CaseFile } from "../../case/case.js";
import { checkCase } from "../../case/check.js";
import { readCaseFile, writeCaseFile } from "../../io/case-file.js";
import { checkFileSize } from "../../io/text.js";
import { downloadText } from "../download.js";
import { failureOf } from "../worker/protocol.js";
import { notices } from "./notices.svelte.js";
import { workspace } from "./workspace.svelte.js";

/** Refuses a file that is too large before reading any of it. */
export async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  checkFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** Hands a good case to `take`, and says what is wrong with any other. */
export async function openCase(file: File, take = (input: CaseFile) => workspace.edit(input)): Promise<void> {
  try {
    const input = readCaseFile(await bytesOf(file));
    checkCase(input);
    notices.dismiss("case file");
    take(input as CaseFile);
  } catch (error) {
    const message = `${file.name} was not opened: ${failureOf(error).message}`;
    notices.show({ topic: "case file", tone: "error", message });
  }
}

export async function saveCase(): Promise<void> {
  await downloadText("flangewave-case.json", [writeCaseFile(workspace.file)]);
  const message = "An input is not valid, so the file holds the last case that was.";
  if (workspace.error) notices.show({ topic: "case file", tone: "warning", message });
  else notices.dismiss("case file");
}
