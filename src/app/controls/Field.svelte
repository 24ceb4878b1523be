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
    /** Shown beside the input: a slider, say. */
    children?: Snippet;
  }

  const PAUSE_MS = 300;
  const id = $props.id();
  let { label, value, onchange, error, name, placeholder, hint, multiline = false, children }: Props = $props();

  let pending = $state.raw<{ text: string; timer: number }>();

  /** What was typed, and the value that it became. The text is not respelled under the user's hands. */
  let echo = $state.raw<{ text: string; value: string }>();
  const shown = $derived(pending?.text ?? (echo?.value === value ? echo.text : value));

  function flush() {
    if (!pending) return;
    const { text, timer } = pending;
    pending = undefined;
    clearTimeout(timer);
    onchange(text);
    echo = { text, value };
  }

  function oninput({ currentTarget }: { currentTarget: { value: string } }) {
    clearTimeout(pending?.timer);
    pending = { text: currentTarget.value, timer: window.setTimeout(flush, PAUSE_MS) };
  }

  /** The field that is being typed in may be the last thing in view. */
  function reveal(message: HTMLElement) {
    if (document.activeElement?.id === id) message.scrollIntoView({ block: "nearest" });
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

<div class="field" class:paired={children}>
  <label for={id}>{label}</label>
  {#if multiline}
    <textarea rows="2" {...attributes} value={shown}></textarea>
  {:else}
    <input type="text" {...attributes} value={shown} />
  {/if}
  {#if children}<div class="beside">{@render children()}</div>{/if}
  {#if error}
    <p id="{id}-message" class="note error" role="alert" {@attach reveal}>{error}</p>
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

  .paired {
    display: grid;
    grid-template-columns: 124px minmax(0, 1fr);
    column-gap: 10px;
  }

  .paired > :is(label, input) {
    grid-column: 1;
  }

  .paired > p {
    grid-column: 1 / -1;
  }

  .beside {
    display: grid;
    grid-area: 1 / 2 / 3;
    align-content: end;
  }

  .beside:not(:has(:global(> :nth-child(2)))) {
    padding-bottom: 4px;
  }
</style>
