/** Where a result goes. A file appears whole or not at all. */
import { randomUUID } from "node:crypto";
import {
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  type BigIntStats,
} from "node:fs";
import { access, open, rename, writeFile } from "node:fs/promises";
import { dirname, extname, join, resolve } from "node:path";
import { InputError } from "../case/input-error.js";
import { causeOf, errorCode } from "./system-error.js";

export type Sink = (chunks: Iterable<string>) => Promise<void>;

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Names that promise what no command writes. Text under one of them would be refused by the program that opens it. */
const WORKBOOK = /\.(xlsx|xlsm|xlsb|xls|ods|numbers)$/i;
const OTHER_BINARY = /\.(pdf|png|jpe?g|svg|docx|mat|h5|hdf5|npy|npz|parquet|zip)$/i;

/** Waits for each chunk to leave, so that a slow reader never makes the result pile up in memory. */
function streamSink(stream: NodeJS.WriteStream): Sink {
  return async (chunks) => {
    for (const chunk of chunks)
      await new Promise<void>((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done())));
  };
}

const temporaryBeside = (target: string) => join(dirname(target), `.flangewave-${randomUUID()}.tmp`);

/** The first of result-1.csv, result-2.csv and so on that is free. */
function freeNameBeside(target: string): string {
  const extension = extname(target);
  for (let number = 1; ; number++) {
    const name = `${target.slice(0, target.length - extension.length)}-${number}${extension}`;
    if (!existsSync(name)) return name;
  }
}

/** Windows will not replace a file that a spreadsheet has open. The work is done by then, so its result is kept. */
async function keepAside(finished: string, target: string, error: unknown): Promise<never> {
  const spare = freeNameBeside(target);
  const kept = await rename(finished, spare).then(
    () => spare,
    () => finished,
  );
  const locked = ["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "");
  throw new Error(`${locked ? "another program may have it open." : causeOf(error)} The result is kept as ${kept}`);
}

/** Writes beside the target, then renames. `mode` is that of the file that it replaces. */
async function replaceFile(target: string, chunks: Iterable<string>, mode?: number): Promise<void> {
  const temporary = temporaryBeside(target);
  let finished = false;
  const cleanUp = () => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    if (!finished) rmSync(temporary, { force: true });
  };
  const stop = (signal: NodeJS.Signals) => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const file = await open(temporary, "wx", mode);
    try {
      if (mode !== undefined) await file.chmod(mode);
      await writeFile(file, chunks);
      await file.sync();
    } finally {
      await file.close();
    }
    finished = true;
    await rename(temporary, target).catch((error) => keepAside(temporary, target, error));
  } finally {
    cleanUp();
  }
}

/** The file that a path stands for, even if a symbolic link leads to one that is not there yet. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

const statOf = (path: string) => statSync(path, { bigint: true, throwIfNoEntry: false });
const sameFile = (a: BigIntStats, b?: BigIntStats) => a.ino !== 0n && a.dev === b?.dev && a.ino === b.ino;

async function fileSink(path: string, inputs: readonly string[]): Promise<Sink> {
  const existing = statOf(path);
  if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new Error("it is a folder. Name a file.");
  if (existing) {
    const inputFiles = inputs.map((input) => (input === "-" ? fstatSync(0, { bigint: true }) : statOf(input)));
    if (existing.isFile() && inputFiles.some((input) => sameFile(existing, input)))
      throw new Error("it is an input of this command, and would be lost. Choose another name.");
    // Such as /dev/stdout, which may stand for a file that the shell is appending to.
    const stream = [process.stdout, process.stderr].find(({ fd }) =>
      sameFile(existing, fstatSync(fd, { bigint: true })),
    );
    if (stream) return streamSink(stream);
    await access(path, constants.W_OK);
    // A device or a pipe is written to, never replaced.
    if (!existing.isFile()) return (chunks) => writeFile(path, chunks);
  }
  const target = followLinks(path);
  const probe = temporaryBeside(target);
  await writeFile(probe, "", { flag: "wx" });
  rmSync(probe);
  return (chunks) => replaceFile(target, chunks, existing && Number(existing.mode) & 0o777);
}

/** Refuses a bad path at once, before the work whose result it is to hold. */
export async function openOutput(path: string | undefined, inputs: readonly string[]): Promise<Sink> {
  if (path === undefined || path === "-") return streamSink(process.stdout);
  if (path === "") throw new InputError("the name is empty. Name a file.", { field: "--output" });
  if (WORKBOOK.test(path) || OTHER_BINARY.test(path)) {
    const cure = `End the name in .csv${WORKBOOK.test(path) ? ", which a spreadsheet opens" : " or .json"}.`;
    throw new InputError(`Flangewave does not write ${extname(path)} files. ${cure}`, { field: "--output" });
  }
  const explain = (error: unknown) => `cannot write ${path}: ${causeOf(error)}`;
  const sink = await fileSink(path, inputs).catch((error) => {
    throw new InputError(explain(error), { field: "--output" });
  });
  return (chunks) =>
    sink(chunks).catch((error) => {
      throw errorCode(error) === "EPIPE" ? error : new Error(explain(error));
    });
}
