// The built page in a real browser. PAGE_FOLDER names another build to measure, such as a release's dist/page.
import { median } from "d3-array";
import type { Page } from "playwright-core";
import type { CaseFile } from "../src/case/case.js";
import { servePage } from "../src/cli/static-server.js";
import { encodeLink } from "../src/io/link.js";
import { launchChrome } from "../test/browser/harness/launch.js";
import { band, brief, built, type Row } from "./measure.js";

const OWN_FOLDER = built("page");
const FIRST_VISITS = 5;
const PASSES = 3;
const REST_MS = 6000;
/** A pointer's pace on a 60 Hz screen. */
const STEP_MS = 1000 / 60;
const LONGEST_TASK_MS = 50;
/** Verified curves a second. */
const RATE = { first: 12, later: 30 };
/** Release 32ebc8f's first curve on the two cores of docs/performance.md, for when that build is not measured beside this. */
const RELEASE_SECONDS = 1.17;
const SHARE_OF_RELEASE = 0.6;

const FLANGE = { flange: { z: "0.2-1j" } };
const SLAB = { layers: [{ thickness: "0.5 mm", eps: "4-0.08j" }], medium: "conductor" } as const;

/** What the page has shown, as `watch` records it. */
interface Watched {
  /** When each frame with a new verified curve began. */
  curves: number[];
  /** The main thread's tasks over 50 ms: the browser reports no shorter ones. */
  tasks: PerformanceEntry[];
}
declare const watched: Watched;

/** Runs in the page. A curve is verified if it comes with its error, and new once Γ at the cursor has changed and every chart is drawn. */
function watch(): void {
  const record: Watched = { curves: [], tasks: [] };
  Object.assign(globalThis, { watched: record });
  new PerformanceObserver((list) => record.tasks.push(...list.getEntries())).observe({ type: "longtask" });
  let last: string | null | undefined;
  const look = () => {
    const about = document.querySelector("[aria-label='About this result']")?.textContent;
    const gamma = document.querySelector("[aria-label='Read-out'] dl")?.textContent;
    const drawn = !document.querySelector("[role=slider][data-state=busy]");
    if (about?.includes("error of Γ within") && drawn && gamma && gamma !== last) {
      // An earlier release showed rough previews.
      if (!about.includes("Preview")) record.curves.push(performance.now());
      last = gamma;
    }
    requestAnimationFrame(look);
  };
  look();
}

const settled = (page: Page) =>
  page.waitForFunction(() => watched.curves.length > 0 && !document.querySelector("[data-state=busy]"), null, {
    polling: 100,
  });

/** Opens the page in a new browser with nothing cached, and measures once it has settled. */
async function visit<Result>(folder: string, file: CaseFile | undefined, measure: (page: Page) => Promise<Result>) {
  const [server, browser] = await Promise.all([servePage(folder, { port: 0 }), launchChrome()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(300_000);
    await page.addInitScript(watch);
    // The browser's own start is no part of the page's.
    await page.waitForTimeout(1000);
    await page.goto(`${server.url}${file ? `#${encodeLink(file)}` : ""}`);
    await settled(page);
    return await measure(page);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

/** Measures this build and, if one is named, the other. */
async function inBoth<Result>(measure: (folder: string) => Promise<Result>): Promise<[Result, Result | undefined]> {
  const other = process.env.PAGE_FOLDER;
  return [await measure(OWN_FOLDER), other ? await measure(other) : undefined];
}

const beside = <Result>([own, other]: [Result, Result | undefined], text: (result: Result) => string) =>
  other === undefined ? text(own) : `${text(own)} (the other build: ${text(other)})`;

/** Moves a slider from one position to another, a position each `stepMs`, and gives what was shown meanwhile. */
async function slide(page: Page, name: string, from: number, to: number, stepMs: number) {
  const { start, end } = await page.getByRole("slider", { name, exact: true }).evaluate(
    async (slider: HTMLInputElement, { from, to, stepMs }) => {
      const start = performance.now();
      for (let position = from; position < to;) {
        await new Promise(requestAnimationFrame);
        // As with a real pointer, a page that falls behind gets fewer and longer steps.
        const reached = Math.min(to, from + Math.round((performance.now() - start) / stepMs));
        if (reached === position) continue;
        slider.value = String((position = reached));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }
      return { start, end: performance.now() };
    },
    { from, to, stepMs },
  );
  await settled(page);
  return page.evaluate(
    ({ start, end }) => ({
      rate: (1000 * watched.curves.filter((time) => time > start && time <= end).length) / (end - start),
      longest: Math.max(0, ...watched.tasks.filter((task) => task.startTime >= start).map((task) => task.duration)),
    }),
    { start, end },
  );
}

const longestText = (longest: number) => (longest ? `${Math.round(longest)} ms` : `none over ${LONGEST_TASK_MS} ms`);

async function firstCurve(): Promise<Row> {
  // The builds take turns, so that a change in the machine's load falls on both.
  const visits: [number, number | undefined][] = [];
  while (visits.length < FIRST_VISITS)
    visits.push(
      await inBoth((folder) => visit(folder, undefined, (page) => page.evaluate(() => watched.curves[0] / 1000))),
    );
  const seconds: [number, number | undefined] = [median(visits, ([own]) => own)!, median(visits, ([, other]) => other)];
  const limit = SHARE_OF_RELEASE * (seconds[1] ?? RELEASE_SECONDS);
  return {
    work: `the page's first verified curve, median of ${FIRST_VISITS} first visits`,
    measured: beside(seconds, (time) => `${time.toFixed(2)} s`),
    target: `${limit.toFixed(2)} s`,
    met: seconds[0] < limit,
    error: "",
  };
}

async function drag(work: string, file: CaseFile, slider: string, from: number, to: number): Promise<Row> {
  // The range is learned in the rests between the passes.
  const passes = await inBoth((folder) =>
    visit(folder, file, async (page) => {
      const all = [];
      while (all.length < PASSES) {
        if (all.length > 0) await page.waitForTimeout(REST_MS);
        all.push(await slide(page, slider, from, to, STEP_MS));
      }
      return all;
    }),
  );
  const longestOf = (all: { longest: number }[]) => Math.max(...all.map(({ longest }) => longest));
  return {
    work: `verified curves a second on the page, in ${PASSES} passes of ${work}`,
    measured: beside(
      passes,
      (all) => `${all.map(({ rate }) => brief(rate)).join(", ")}; longest task ${longestText(longestOf(all))}`,
    ),
    target: `${RATE.first}, then ${RATE.later}; ${LONGEST_TASK_MS} ms`,
    met:
      passes[0].every(({ rate }, pass) => rate >= (pass === 0 ? RATE.first : RATE.later)) &&
      longestOf(passes[0]) <= LONGEST_TASK_MS,
    error: "",
  };
}

async function longEdit(): Promise<Row> {
  const longest = await inBoth((folder) =>
    visit(folder, band(1_000_001, FLANGE), async (page) => {
      const edits = [];
      for (const position of [100, 110, 120])
        edits.push(await slide(page, "Flange Im slider", position, position + 1, 1));
      return Math.max(...edits.map((edit) => edit.longest));
    }),
  );
  return {
    work: "the page's longest task in three edits at 1,000,001 points",
    measured: beside(longest, longestText),
    target: `${LONGEST_TASK_MS} ms`,
    met: longest[0] <= LONGEST_TASK_MS,
    error: "",
  };
}

export const PAGE: Record<string, () => Promise<Row>> = {
  "page-first": firstCurve,
  "page-drag-z": () => drag("Im Z from −1 to 2, 201 points", band(201, FLANGE), "Flange Im slider", 67, 167),
  "page-drag-slab": () =>
    drag("a slab on metal from 0.5 to 4.5 mm, 201 points", band(201, SLAB), "Layer 1 Thickness slider", 87, 135),
  "page-drag-long": () => drag("Im Z from −1 to 2, 2,001 points", band(2001, FLANGE), "Flange Im slider", 67, 167),
  "page-edit": longEdit,
};
