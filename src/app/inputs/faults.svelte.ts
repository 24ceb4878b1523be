/** Finds the place in the inputs for the case's error, and for each of its warnings. */
import { tick, untrack } from "svelte";
import { SvelteSet } from "svelte/reactivity";
import { inputWarnings } from "../../case/warnings.js";
import { workspace } from "../state/workspace.svelte.js";

const inputs = new SvelteSet<string>();
const within = (field: string, path: string) => field === path || field.startsWith(`${path}.`);

/**
 * The input that the error names. An error of the case as a whole, such as a range below cutoff, goes to the input
 * whose change brought it on. Failing both, it is left to the section.
 */
const place = $derived.by(() => {
  const { error, cause } = workspace.history.present;
  if (!error) return undefined;
  const field = error.field ?? "";
  return [...inputs].find((path) => within(field, path)) ?? (cause !== undefined && inputs.has(cause) ? cause : field);
});

/** They are of the last good case, so they wait while the draft is bad. */
const warnings = $derived(workspace.error ? [] : inputWarnings(workspace.outline));

/** Call while an input starts. Gives the messages to show beside it. */
export function faultOfInput(path: () => string): {
  readonly message: string | undefined;
  readonly warnings: string[];
} {
  $effect(() => {
    const claimed = path();
    untrack(() => inputs.add(claimed));
    return () => void inputs.delete(claimed);
  });
  return {
    get message() {
      const { error } = workspace;
      if (place !== path() || !error) return undefined;
      return error.field === place || !within(error.field ?? "", place) ? sentence(error.reason) : error.message;
    },
    get warnings() {
      return warnings.filter(({ field }) => within(field, path())).map(({ reason }) => sentence(reason));
    },
  };
}

/** Leaves names such as ka and maxM as they are. */
const sentence = (reason: string) => reason.replace(/^(?!(ka|z)\b)[a-z](?=[a-z]*[ ,])/, (first) => first.toUpperCase());

/** Whether the error is among these top-level keys, and its message if no input shows it. */
export function faultAmong(keys: readonly string[]): { readonly message?: string } | undefined {
  if (place === undefined || !keys.some((key) => within(place, key))) return undefined;
  return inputs.has(place) ? {} : { message: workspace.error?.message };
}

/** The warnings about these top-level keys that no input shows. */
export const warningsAmong = (keys: readonly string[]): string[] =>
  warnings
    .filter(({ field }) => keys.some((key) => within(field, key)) && ![...inputs].some((path) => within(field, path)))
    .map(({ reason }) => sentence(reason));

/** Whether the inputs are unfolded, on a screen too narrow to show them beside the results. */
export const panel = $state({ open: false });

export async function goToFault(): Promise<void> {
  panel.open = true;
  await tick();
  const message = document.querySelector("aside [role=alert]");
  message?.closest("details")?.setAttribute("open", "");
  message?.scrollIntoView({ block: "center" });
  message?.parentElement?.querySelector<HTMLElement>("input, textarea, select")?.focus();
}
