<!-- @component A labelled text input, with its message beside it. It reports what is typed after a short pause. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    value: string;
    onchange: (text: string) => void;
    error?: string;
    /** For assistive technology, where the visible label relies on its surroundings. */
    name?: string;
    placeholder?: string;
    hint?: string;
    multiline?: boolean;
    /** Shown under the input: a slider, say. */
    children?: Snippet;
  }

  const PAUSE_MS = 300;
  const id = $props.id();
  let { label, value, onchange, error, name, placeholder, hint, multiline = false, children }: Props = $props();

  let pending: { text: string; timer: number } | undefined;

  function flush() {
    if (!pending) return;
    const { text, timer } = pending;
    pending = undefined;
    clearTimeout(timer);
    onchange(text);
  }

  function oninput({ currentTarget }: { currentTarget: { value: string } }) {
    clearTimeout(pending?.timer);
    pending = { text: currentTarget.value, timer: window.setTimeout(flush, PAUSE_MS) };
  }

  const attributes = $derived({
    id,
    placeholder,
    autocomplete: "off" as const,
    autocapitalize: "off" as const,
    spellcheck: false,
    "aria-label": name,
    "aria-invalid": error !== undefined,
    "aria-describedby": (error ?? hint) ? `${id}-message` : undefined,
    oninput,
    onchange: flush,
    onblur: flush,
  });
</script>

<svelte:window onbeforeunload={flush} />

<div class="field">
  <label for={id}>{label}</label>
  {#if multiline}
    <textarea rows="2" {...attributes} {value}></textarea>
  {:else}
    <input type="text" {...attributes} {value} />
  {/if}
  {@render children?.()}
  {#if error}
    <p id="{id}-message" class="note error" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-message" class="muted">{hint}</p>
  {/if}
</div>

<style>
  input,
  textarea {
    width: 100%;
    resize: vertical;
  }
</style>
