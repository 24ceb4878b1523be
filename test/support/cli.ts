// Runs the built command as a user does.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { builtLibrary } from "./product.js";

/** A folder that lasts for one test. Objects are written as JSON. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "flangewave-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const plain = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(folder, name), plain ? content : JSON.stringify(content));
  }
  return folder;
}

/** Starts a program that is stopped with the test, if it has not ended. `ended` gives how it did. */
export function launch(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  onTestFinished(() => void child.kill());
  child.stdin?.on("error", () => {}).end(input);
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name]?.setEncoding("utf8").on("data", (data) => (text[name] += data));
  const ended = new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...text })),
  );
  return { child, ended };
}

export async function startFlangewave(args, options = {}) {
  return launch(process.execPath, [join(await builtLibrary(), "cli.js"), ...args], options);
}

export async function flangewave(args, options = {}) {
  return (await startFlangewave(args, options)).ended;
}

/** The address that a starting server prints. */
export function addressOf({ child, ended }) {
  const printed = new Promise((resolve) => child.stdout.once("data", (text) => resolve(/http:\S+/.exec(text)[0])));
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(`The server ended: ${stderr}`)));
  return Promise.race([printed, failed]);
}
