/** The settings that a link carries. A view's arrive with its code, so those of a link may have to wait for them. */
import { SvelteMap } from "svelte/reactivity";
import { notices } from "./notices.svelte.js";

export type Fields = Record<string, unknown>;

interface Linkable {
  /** Those that differ from their defaults. */
  changed(): Fields;
  /** Sets them, and the rest to their defaults. False, with nothing set, if they are not valid. */
  adopt(fields: Fields): boolean;
}

const loaded = new SvelteMap<string, Linkable>();
const waiting = new SvelteMap<string, Fields>();

export function reportUnlinked(): void {
  const message = "The view's settings in this address are damaged or from a later Flangewave, and were left out.";
  notices.show({ topic: "link settings", tone: "warning", message });
}

export function adoptLinked(name: string, fields: Fields): void {
  const settings = loaded.get(name);
  if (!settings) waiting.set(name, fields);
  else if (!settings.adopt(fields)) reportUnlinked();
}

export function offerToLinks(name: string, settings: Linkable): void {
  loaded.set(name, settings);
  const fields = waiting.get(name);
  if (fields) adoptLinked(name, fields);
  waiting.delete(name);
}

export const linkedFields = (name: string): Fields | undefined => loaded.get(name)?.changed() ?? waiting.get(name);
