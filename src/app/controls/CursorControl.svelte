<!-- @component The frequency that every view reads, to type or to slide. -->
<script lang="ts">
  import { InputError } from "../../case/input-error.js";
  import { formatFrequency, parseFrequency } from "../../case/units.js";
  import { workspace } from "../state/workspace.svelte.js";
  import Field from "./Field.svelte";
  import Slider from "./Slider.svelte";

  let { label = "Cursor" }: { label?: string } = $props();

  const [from, to] = $derived(workspace.band);
  const formatted = $derived(formatFrequency(workspace.cursor));

  /** What was typed stays for as long as the cursor is where it left it. */
  let entry = $state.raw<{ text: string; cursor: number; error?: string }>();
  const typed = $derived(entry?.cursor === workspace.cursor ? entry : undefined);

  function type(text: string) {
    let error: string | undefined;
    try {
      const frequency = parseFrequency(text, "cursor");
      if (frequency >= from && frequency <= to) workspace.cursor = frequency;
      else error = `Give a frequency from ${formatFrequency(from)} to ${formatFrequency(to)}, with its unit.`;
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      error = fault.reason;
    }
    entry = { text, cursor: workspace.cursor, error };
  }
</script>

<div>
  <Field {label} value={typed?.text ?? formatted} error={typed?.error} onchange={type}>
    <Slider
      label="{label} slider"
      value={workspace.cursor}
      min={from}
      max={to}
      log={workspace.outline.spacing === "log"}
      text={formatted}
      oninput={(frequency) => (workspace.cursor = frequency)}
    />
  </Field>
</div>

<style>
  div {
    flex: 1 1 260px;
  }
</style>
