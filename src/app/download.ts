import type { CaseFile } from "../case/case.js";
import { checkpoint } from "../solver/control.js";
import { notices } from "./state/notices.svelte.js";
import { failureOf } from "./worker/protocol.js";

const BLOB_CHARACTERS = 2 ** 20;
const REVOKE_MS = 60_000;

/** Saves the file that `make` gives, or says why it could not be made. */
export async function download(name: string, make: () => Promise<Blob>): Promise<void> {
  try {
    const href = URL.createObjectURL(await make());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), REVOKE_MS);
    notices.dismiss("download");
  } catch (error) {
    notices.show({ topic: "download", tone: "error", message: `${name} was not saved: ${failureOf(error).message}` });
  }
}

/** Gathers a writer's chunks with pauses, so that a huge file neither freezes the page nor makes one string. */
export async function textBlob(chunks: Iterable<string>): Promise<Blob> {
  const parts: Blob[] = [];
  let pending = "";
  for (const chunk of chunks) {
    pending += chunk;
    if (pending.length < BLOB_CHARACTERS) continue;
    parts.push(new Blob([pending]));
    pending = "";
    await checkpoint({});
  }
  return new Blob([...parts, pending], { type: "application/octet-stream" });
}

export const downloadText = (name: string, chunks: Iterable<string>): Promise<void> =>
  download(name, () => textBlob(chunks));

/** What saves a result with its case, or undefined while there is none. */
export function saving<Result>(
  name: string,
  write: (result: Result, file: CaseFile) => Iterable<string>,
  result?: Result,
  file?: CaseFile,
) {
  return result && file ? () => downloadText(name, write(result, file)) : undefined;
}
