<!-- @component The text input of one value of the case. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Field from "../controls/Field.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import { change } from "./change.js";
  import Doubts from "./Doubts.svelte";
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
    children?: Snippet;
  }

  /** A list longer than this would make typing crawl. */
  const LONGEST_LIST = 20_000;

  let { path, label, owner, notation = NUMBER, placeholder, ...rest }: Props = $props();

  const value = $derived(valueAt(workspace.draft, path));
  const fault = faultOfInput(() => path);

  function onchange(text: string) {
    change({ [path]: placeholder !== undefined && !text.trim() ? undefined : notation.fromText(text) }, path);
  }
</script>

{#if Array.isArray(value) && value.length > LONGEST_LIST}
  <p class="note">{value.length.toLocaleString("en")} entries, kept as they are. Edit them in the case file.</p>
  {#if fault.message}<p class="note error" role="alert">{fault.message}</p>{/if}
{:else}
  <Field
    {label}
    name={owner && `${owner} ${label}`}
    value={notation.toText(value)}
    error={fault.message}
    {placeholder}
    {onchange}
    {...rest}
  />
{/if}
<Doubts messages={fault.doubts} />
