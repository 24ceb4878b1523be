// A script that was written against a release reads the same from every later build.
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { breaches, filesOf, RELEASES, toleranceOf } from "../released/support.js";
import { flangewave } from "../support/cli.js";

/** The least uncertainty that the fits of the fixtures state. A design and a sensing depth end a search, as a fit does. */
const SEARCH_TOLERANCE = 5e-3;
const SEARCHES = ["fit", "optimize", "predict"];

function csvOf(text) {
  const options = { header: true, comments: "#", delimiter: ",", skipEmptyLines: true };
  const { data, meta } = Papa.parse(text, { ...options, dynamicTyping: (column) => !/concerns|unit/.test(column) });
  const notes = [...text.matchAll(/^# (?!warning)(\w+): /gm)].map(([, key]) => [key, true]);
  // Scripts find a column by its name, or by its place.
  return { rows: data, columns: { ...meta.fields }, notes: Object.fromEntries(notes) };
}

function touchstoneOf(text) {
  const [options, ...rows] = text.split("\n").filter((line) => line && !line.startsWith("!"));
  return { options, rows: rows.map((row) => row.trim().split(/\s+/).map(Number)) };
}

describe.each(RELEASES)("as in release %s", (release) => {
  const { folder, text, json } = filesOf(release);

  test.each(Object.entries(json("commands.json")))("%s has its keys and its answers", async (name, line) => {
    const [command, path, ...rest] = line.split(" ");
    const { status, stdout } = await flangewave([command, path, ...rest], { cwd: folder });
    expect(status).toBe(0);
    const read = { json: JSON.parse, csv: csvOf }[name.split(".")[1]] ?? touchstoneOf;
    const tolerance = SEARCHES.includes(command) ? SEARCH_TOLERANCE : toleranceOf(json(path));
    expect(breaches(read(text(`commands/${name}`)), read(stdout), tolerance)).toEqual([]);
  });
});
