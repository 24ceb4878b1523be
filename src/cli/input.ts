/** The files that a command reads. `-` is standard input. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { CaseFile } from "../case/case.js";
import { InputError } from "../case/input-error.js";
import { readCaseFile } from "../io/case-file.js";
import type { MeasurementOptions } from "../io/measured/request.js";
import { readMeasurementAsync } from "../io/measurement.js";
import { checkFileSize } from "../io/text.js";
import { caseFor } from "../library/measurement.js";
import { summaryFor } from "../study/array-measurement.js";
import type { Measurement } from "../study/measurement.js";
import { causeOf } from "./system-error.js";
import { tell } from "./terminal.js";

const isStandardInput = (path: string) => path === "-" || path === "/dev/stdin";
const nameOf = (path: string) => (isStandardInput(path) ? "standard input" : path);

async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (!isStandardInput(path)) checkFileSize((await stat(path)).size);
    // A pipe has no size to ask for, so count as well.
    for await (const chunk of isStandardInput(path) ? process.stdin : createReadStream(path)) {
      checkFileSize((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(causeOf(error));
  }
  return Buffer.concat(chunks);
}

/** The files that this process has read, which its output must not replace. */
export const pathsRead: string[] = [];

/** A command may read several files, so a fault is reported with the file's name. */
async function load<Content>(path: string, parse: (bytes: Uint8Array) => Content | Promise<Content>): Promise<Content> {
  pathsRead.push(path);
  try {
    return await parse(await readBytes(path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${nameOf(path)}: ${error.message}`);
  }
}

/** Parsed, but not yet checked: each study does that. */
export const loadCase = (path: string) => load(path, (bytes) => readCaseFile(bytes) as CaseFile);

export type ReadFlags = Omit<MeasurementOptions, "name">;

/** Says at once what was read, so that a long fit of the wrong trace can be stopped. */
export async function loadMeasurement(path: string, flags: ReadFlags, file?: CaseFile): Promise<Measurement> {
  const measurement = await load(path, (bytes) => readMeasurementAsync(bytes, { ...flags, name: basename(path) }));
  const c = file?.array && measurement.twoPort ? caseFor(file, measurement) : {};
  tell(`read ${nameOf(path)}: ${summaryFor(c, measurement)}`);
  return measurement;
}
