<!-- @component The text input of one value of the case. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Field from "../controls/Field.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import { change } from "./change.js";
  import InputWarnings from "./InputWarnings.svelte";
  import { valueAt } from "./draft.js";
  import { faultOfInput } from "./faults.svelte.js";
  import { NUMBER, type Notation } from "./text.js";

  interface Props {
    path: string;
    label: string;
    /** Whose value it is, for assistive technology: "Layer 1". */
    owner?: string;
    notation?: Notation;
    /** The default. A field that has one leaves the case when it is emptied. */
    placeholder?: string;
    hint?: string;
    multiline?: boolean;
    /** Shown in place of the value, where a name elsewhere in the case stands for it. */
    standIn?: string;
    /** In place of setting the value at `path`. */
    write?: (value: unknown) => void;
    children?: Snippet;
  }

  /** A list longer than this would make typing crawl. */
  const LONGEST_LIST = 20_000;

  let { path, label, owner, notation = NUMBER, placeholder, standIn, write, ...rest }: Props = $props();

  const value = $derived(valueAt(workspace.draft, path));
  const fault = faultOfInput(() => path);

  function onchange(text: string, before: string) {
    const typed = placeholder !== undefined && !text.trim() ? undefined : notation.fromText(text, before);
    if (write) write(typed);
    else change({ [path]: typed }, path);
  }
</script>

{#if Array.isArray(value) && value.length > LONGEST_LIST}
  <p class="note">{value.length.toLocaleString("en")} entries, kept as they are. Edit them in the case file.</p>
  {#if fault.message}<p class="note error" role="alert">{fault.message}</p>{/if}
{:else}
  <Field
    {label}
    name={owner && `${owner} ${label}`}
    value={standIn ?? notation.toText(value)}
    meaning={notation.meaning?.(value)}
    error={fault.message}
    {placeholder}
    {onchange}
    {...rest}
  />
{/if}
<InputWarnings messages={fault.warnings} />
