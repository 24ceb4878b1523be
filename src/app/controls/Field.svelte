<!-- @component A labelled text input, with its message beside it. It reports what is typed after a short pause. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    value: string;
    /** `before` is what the field showed when the typing began. */
    onchange: (text: string, before: string) => void;
    /** What the value amounts to, where its spelling does not show that. */
    meaning?: string;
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
  let { label, value, onchange, error, name, placeholder, hint, meaning, multiline, children }: Props = $props();

  let pending = $state.raw<{ text: string; timer: number }>();

  /** What was typed, and the value that it became. The text is respelled only once the user has left it. */
  let echo = $state.raw<{ text: string; value: string }>();
  const shown = $derived(pending?.text ?? (echo?.value === value ? echo.text : value));

  const understood = $derived.by(() => {
    if (pending || error) return undefined;
    const tight = (text: string) => text.replace(/\s/g, "");
    return meaning ?? (multiline || tight(shown) === tight(value) ? undefined : value);
  });

  let before: string | undefined;

  function flush() {
    if (!pending) return;
    const { text, timer } = pending;
    pending = undefined;
    clearTimeout(timer);
    onchange(text, before ?? value);
    echo = { text, value };
  }

  function finish() {
    flush();
    before = undefined;
    if (!error) echo = undefined;
  }

  function oninput({ currentTarget }: { currentTarget: { value: string } }) {
    before ??= value || placeholder;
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
    "aria-label": name ?? label,
    "aria-invalid": error !== undefined,
    "aria-describedby": (error ?? hint) ? `${id}-message` : undefined,
    oninput,
    onchange: finish,
    onblur: finish,
  });
</script>

<svelte:window onbeforeunload={flush} />

<div class="field" class:paired={children}>
  <label for={id}>
    {label}{#if understood}<span class="understood" aria-live="polite">= {understood}</span>{/if}
  </label>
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

  /* Out of the flow, so that nothing moves when it comes. */
  .understood {
    position: absolute;
    margin-left: 4px;
    padding-inline: 4px;
    border-radius: 4px;
    background: var(--accent-wash);
    color: var(--ink);
    white-space: nowrap;
  }

  label {
    position: relative;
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
