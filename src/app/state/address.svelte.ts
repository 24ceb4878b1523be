/** Keeps the case and the view in the address, as `?view=map#<case>&<settings>`, and what is typed in storage. */
import { untrack } from "svelte";
import * as z from "zod/mini";
import type { CaseFile } from "../../case/case.js";
import { isRecord } from "../../case/fields.js";
import { decodeLink, encodeLink } from "../../io/link.js";
import { attempt } from "../attempt.js";
import { failureOf } from "../worker/protocol.js";
import { History } from "./history.svelte.js";
import { adoptLinked, linkedFields, reportUnlinked } from "./linked.svelte.js";
import { notices } from "./notices.svelte.js";
import { outlineOf } from "./outline.js";
import { settings } from "./settings.js";
import { stored } from "./stored.svelte.js";
import { GOOD_CASE, revise, workspace } from "./workspace.svelte.js";

/** Browsers refuse a page that changes its address more often, and work hard at each change: a drag makes one, at its end. */
const WRITE_MS = 150;
const UNLOAD_MS = 5000;
/** Well within the longest address that Chrome opens. */
const LONGEST_LINK = 1_000_000;

/** `link` is what the address held at the time. If it still does, the draft is the newer of the two. */
const kept = stored(
  "case",
  z.nullable(z.object({ file: GOOD_CASE, draft: z.optional(z.custom<CaseFile>(isRecord)), link: z.string() })),
  null,
);

export const address = $state({ view: /[?&]view=(\w+)/.exec(location.search)?.[1] ?? "" });

const linkInAddress = () => location.hash.slice(1);

/** The name under which the view's settings are stored. The Probe view's are of its files, which no link holds. */
const settingsName = () => (address.view === "probe" ? "" : address.view || "sweep");

const LINKED = z.object({ cursor: z.optional(z.number()), view: z.optional(z.record(z.string(), z.unknown())) });

const linkedSettings = () => ({ cursor: settings.cursor ?? undefined, view: linkedFields(settingsName()) });

function openSettings(text: string): void {
  const { value } = attempt(() => decodeLink(text));
  const { data } = LINKED.safeParse(value);
  if (!data) return reportUnlinked();
  settings.cursor = data.cursor ?? null;
  if (data.view) adoptLinked(settingsName(), data.view);
}

function openLink(): void {
  if (!linkInAddress()) return;
  try {
    const file = decodeLink(linkInAddress());
    outlineOf(file);
    workspace.edit(file as CaseFile);
    notices.dismiss("link");
    const [, linked] = linkInAddress().split("&");
    if (linked) openSettings(linked);
  } catch (error) {
    const message = `The case in this address was not opened: ${failureOf(error).message}`;
    notices.show({ topic: "link", tone: "error", message });
  }
}

function keep(): void {
  const { draft, file, error } = workspace;
  kept.value = { file, draft: error && draft, link: linkInAddress() };
}

/** Brings the address up to date, and returns it. */
export function writeAddress(): string {
  const link = `${encodeLink(workspace.file)}&${encodeLink(linkedSettings())}`;
  const fits = link.length <= LONGEST_LINK;
  if (!fits) {
    const message = "This case is too long for an address. Save it as a file to keep or share it.";
    notices.show({ topic: "link", tone: "warning", message, standing: true });
  }
  const [page] = location.href.split(/[?#]/);
  history.replaceState(null, "", `${page}${address.view && `?view=${address.view}`}${fits ? `#${link}` : ""}`);
  keep();
  return location.href;
}

/** Call once, while the page starts. A link that replaces kept work does so as a step that can be undone. */
export function restoreCase(): void {
  const before = kept.value;
  if (before) workspace.history = new History(revise(before.draft ?? before.file, before.file));
  if (before?.link !== linkInAddress()) openLink();
}

/** Call once, while the page's component starts. */
export function followAddress(): void {
  addEventListener("hashchange", () => {
    openLink();
    writeAddress();
  });

  let nextWrite = 0;
  // A reload has already taken its address, so an edit that is flushed now must reach it through storage.
  addEventListener("beforeunload", () => (nextWrite = performance.now() + UNLOAD_MS), { capture: true });
  $effect(() => {
    void [workspace.draft, address.view];
    const now = performance.now();
    const rested = now >= nextWrite;
    nextWrite = Math.max(nextWrite, now + WRITE_MS);
    if (rested) return void untrack(writeAddress);
    untrack(keep);
    const timer = setTimeout(writeAddress, nextWrite - now);
    return () => clearTimeout(timer);
  });
  $effect(() => {
    linkedSettings();
    // They are in storage already, so there is no hurry, and nothing to do in a page that is being left.
    const timer = setTimeout(() => performance.now() >= nextWrite && writeAddress(), 2 * WRITE_MS);
    return () => clearTimeout(timer);
  });
}
