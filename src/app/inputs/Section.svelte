<!-- @component A part of the inputs that folds away. It opens when it holds the case's error. -->
<script lang="ts" module>
  import * as z from "zod/mini";
  import { stored } from "../state/stored.svelte.js";

  const folded = stored("folded-inputs", z.array(z.string()), []);
</script>

<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { Snippet } from "svelte";
  import InputWarnings from "./InputWarnings.svelte";
  import { warningsAmong, faultAmong } from "./faults.svelte.js";

  interface Props {
    title: string;
    /** The keys of the case that it edits. */
    keys: readonly string[];
    /** Beside the title: what follows from the inputs. */
    summary?: string;
    children: Snippet;
  }

  let { title, keys, summary, children }: Props = $props();

  const fault = $derived(faultAmong(keys));
  const open = $derived(fault !== undefined || !folded.value.includes(title));

  function ontoggle({ currentTarget }: { currentTarget: HTMLDetailsElement }) {
    if (currentTarget.open === !folded.value.includes(title)) return;
    folded.value = currentTarget.open ? folded.value.filter((other) => other !== title) : [...folded.value, title];
  }
</script>

<details {open} {ontoggle}>
  <summary class="inline"><ChevronRight /><strong>{title}</strong><span class="muted small">{summary}</span></summary>
  <div class="stack">
    {@render children()}
    {#if fault?.message}<p class="note error" role="alert">{fault.message}</p>{/if}
    <InputWarnings messages={warningsAmong(keys)} />
  </div>
</details>

<style>
  details {
    border-top: 1px solid var(--line);
  }

  summary {
    gap: 4px;
    padding: 8px 14px 8px 10px;
    outline-offset: -2px;
  }

  summary::-webkit-details-marker {
    display: none;
  }

  [open] > summary :global(svg) {
    rotate: 90deg;
  }

  strong {
    font-weight: 600;
    white-space: nowrap;
  }

  span {
    flex: 1;
    overflow: hidden;
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  div {
    gap: 6px;
    margin: 0;
    padding: 0 14px 12px;
  }

  div :global(p) {
    font-size: 0.77rem;
  }

  /* Inputs side by side, with a message under them all. */
  div :global(.abreast) {
    display: grid;
    grid-template: auto auto / var(--columns, 1fr 1fr);
    grid-auto-flow: column;
    gap: 2px 10px;
  }

  div :global(.abreast > .field) {
    display: contents;
  }

  div :global(.abreast > .field > p),
  div :global(.abreast > p) {
    grid-area: 3 / 1 / auto / -1;
  }

  div :global(.abreast > .field > label) {
    grid-row: 1;
  }

  div :global(.abreast > .field > :is(input, select)),
  div :global(.abreast > :is(button, .check)) {
    grid-row: 2;
    min-width: 0;
  }
</style>
