#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../case/input-error.js";
import { createProgram } from "./program.js";
import { errorCode } from "./system-error.js";
import { tell } from "./terminal.js";

const FAILURE = 1;
const BAD_INPUT = 2;

function exitStatus(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  // The reader has seen enough, as `head` does.
  if (errorCode(error) === "EPIPE") return 0;
  tell(`error: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

// A failed write is reported to the code that made it; unheard, the event would end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitStatus(error);
}
