import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readMeasurement, sweep } from "../../src/index.js";
import { readCaseFile, writeCaseFile } from "../../src/io/case-file.js";
import { decodeLink } from "../../src/io/link.js";
import { breaches, filesOf, RELEASES, toleranceOf } from "./support.js";

describe.each(RELEASES)("of release %s", (release) => {
  const { folder, text, json } = filesOf(release);
  const { exports, visits } = json("page.json");
  const cases = readdirSync(join(folder, "cases")).filter((name) => !name.endsWith(".sweep.json"));

  test.each(cases)("the case %s opens whole, and has the same answer", async (name) => {
    const file = readCaseFile(text(`cases/${name}`));
    expect(JSON.parse(writeCaseFile(file))).toEqual(json(`cases/${name}`));
    const was = json(`cases/${name.replace(".json", ".sweep.json")}`);
    const now = { ...(await sweep(file, { backend: "cpu" })), case: file };
    expect(breaches(was, now, toleranceOf(file))).toEqual([]);
  });

  test.each(visits)("$link opens whole", (visit) => {
    const file = decodeLink(text(visit.link).trim().split("#")[1]);
    expect(JSON.parse(writeCaseFile(file))).toEqual(json(visit.case));
  });

  test.each([
    ...Object.entries(exports),
    ["commands/sweep.s1p", "commands/sweep.json"],
    ["commands/sweep.csv", "commands/sweep.json"],
    ["commands/matrix.s4p", "commands/matrix.json"],
    ["commands/matrix.csv", "commands/matrix.json"],
  ])("%s is read as the sweep that it holds", async (name, source) => {
    const { frequency, gamma } = json(source);
    expect(breaches({ frequency, gamma }, await readMeasurement(text(name), { name }), 1e-6)).toEqual([]);
  });
});

test("a lost key, a changed type and a moved answer are breaches, and an added key is none", () => {
  const was = { gamma: [[0.1, 0.2]], solves: 3, frequency: [1e10] };
  expect(breaches(was, { ...was, solves: 9, gamma: [[0.1005, 0.2]], more: 1 }, 1e-3)).toEqual([]);
  for (const change of [
    { solves: undefined },
    { solves: "3" },
    { gamma: [[0.102, 0.2]] },
    { gamma: [] },
    { frequency: [10] },
  ])
    expect(breaches(was, { ...was, ...change }, 1e-3)).toHaveLength(1);
});

test("a length is held to micrometres, as a number or as text", () => {
  const breached = (was, now) => breaches({ thickness: was }, { thickness: now }, 5e-3).length > 0;
  expect([breached(3e-3, 3.01e-3), breached("3 mm", "3.01 mm")]).toEqual([false, false]);
  expect([breached(3e-3, 3.1e-3), breached("3 mm", "3.1 mm"), breached("3 mm", "3 in")]).toEqual([true, true, true]);
});
