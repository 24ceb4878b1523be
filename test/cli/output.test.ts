import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { openOutput } from "../../src/cli/output.js";
import { flangewave, scratch, startFlangewave } from "../support/cli.js";

const CASE = { guide: "WR-90", frequency: "10 GHz", modes: ["TE10"] };
const LONG = { ...CASE, frequency: { from: "8.2 GHz", to: "12.4 GHz", points: 1_000_001 } };
const posix = process.platform !== "win32";
const text = (...path) => fs.readFileSync(join(...path), "utf8");

describe("an output file", () => {
  test("keeps its old contents, and nothing is left beside it, if writing fails", async () => {
    const folder = scratch({ "r.csv": "old" });
    const sink = await openOutput(join(folder, "r.csv"), []);
    function* failing() {
      yield "new";
      throw new Error("no more");
    }
    await expect(sink(failing())).rejects.toThrow(/cannot write .*r.csv: no more/);
    expect([fs.readdirSync(folder), text(folder, "r.csv")]).toEqual([["r.csv"], "old"]);
  });

  test("that cannot be replaced when the work is done leaves the result under a free name, and says which", async () => {
    const folder = scratch({ "r-1.csv": "earlier" });
    const sink = await openOutput(join(folder, "r.csv"), []);
    // No system renames a file over a folder, as Windows does not over a file that is open.
    fs.mkdirSync(join(folder, "r.csv"));
    await expect(sink(["new"])).rejects.toThrow(`The result is kept as ${join(folder, "r-2.csv")}`);
    expect(fs.readdirSync(folder)).toEqual(["r-1.csv", "r-2.csv", "r.csv"]);
    expect([text(folder, "r-1.csv"), text(folder, "r-2.csv")]).toEqual(["earlier", "new"]);
  });

  test.each([
    ["r.xlsx", /does not write .xlsx files. End the name in .csv/],
    ["r.PDF", /does not write .PDF files/],
    ["absent/r.csv", /no such file or folder/],
    [".", /it is a folder/],
    ["new/", /it is a folder/],
    ["case.json/r.csv", /folder/],
    ["case.json", /an input of this command/],
  ])("%s is refused before any work", async (path, message) => {
    const folder = scratch({ "case.json": CASE });
    const refusal = { name: "InputError", message: expect.stringMatching(message) };
    await expect(openOutput(join(folder, path), [join(folder, "case.json")])).rejects.toMatchObject(refusal);
    expect(fs.readdirSync(folder)).toEqual(["case.json"]);
  });

  test.runIf(posix)("is written through symbolic links, and keeps its permissions", async () => {
    const folder = scratch({ old: "old" });
    fs.chmodSync(join(folder, "old"), 0o640);
    for (const target of ["old", "absent"]) {
      const link = join(folder, `to-${target}`);
      fs.symlinkSync(target, link);
      await (
        await openOutput(link, [])
      )(["new"]);
      expect([fs.readlinkSync(link), text(folder, target)]).toEqual([target, "new"]);
    }
    expect(fs.statSync(join(folder, "old")).mode & 0o777).toBe(0o640);
    await expect(openOutput(join(folder, "to-old"), [join(folder, "old")])).rejects.toThrow(/an input/);
  });

  test.runIf(posix)("may be /dev/stdout, which adds to a file that the shell appends to", async () => {
    const cwd = scratch({ "case.json": CASE, log: "before\n" });
    const log = fs.openSync(join(cwd, "log"), "a");
    await flangewave(["sweep", "case.json", "--output", "/dev/stdout"], { cwd, stdio: ["pipe", log, "pipe"] });
    fs.closeSync(log);
    expect(text(cwd, "log")).toMatch(/^before\nf \(GHz\)/);
  });

  test.runIf(posix)("is untouched by Ctrl-C in the middle of writing", async () => {
    const cwd = scratch({ "case.json": LONG, "r.csv": "old" });
    const { child, ended } = await startFlangewave(["sweep", "case.json", "--output", "r.csv"], { cwd });
    const writing = (name) =>
      name.endsWith(".tmp") && fs.statSync(join(cwd, name), { throwIfNoEntry: false })?.size > 0;
    await vi.waitUntil(() => fs.readdirSync(cwd).some(writing), { timeout: 120_000, interval: 10 });
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ signal: "SIGINT", stderr: "" });
    expect([fs.readdirSync(cwd), text(cwd, "r.csv")]).toEqual([["case.json", "r.csv"], "old"]);
  });
});

test("a reader that stops early ends the command quietly", async () => {
  const { child, ended } = await startFlangewave(["sweep", "case.json"], { cwd: scratch({ "case.json": LONG }) });
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});
