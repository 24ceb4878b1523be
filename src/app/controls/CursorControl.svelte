<!-- @component The frequency that every view reads, to type or to slide. -->
<script lang="ts">
  import { frequencyOf, kaOf } from "../../case/guide.js";
  import { exceeds } from "../../case/limits.js";
  import { formatFrequency, formatNumber, parseFrequency, parseNumber } from "../../case/units.js";
  import { attempt } from "../attempt.js";
  import { isBare, withPoint } from "../inputs/habits.js";
  import { FREQUENCY, respelled } from "../inputs/text.js";
  import { workspace } from "../state/workspace.svelte.js";
  import Field from "./Field.svelte";
  import Slider from "./Slider.svelte";

  /** With `inKa` it shows ka, and a bare number is one. */
  let { label = "Cursor", inKa = false }: { label?: string; inKa?: boolean } = $props();

  const KA = /^\s*ka\s*=?/i;
  const written = (frequency: number) =>
    inKa ? `ka ${formatNumber(kaOf(workspace.outline, frequency))}` : formatFrequency(frequency);

  const [from, to] = $derived(workspace.band);
  const formatted = $derived(written(workspace.cursor));

  /** What was typed stays for as long as the cursor is where it left it. */
  let entry = $state.raw<{ text: string; cursor: number; error?: string }>();
  const kept = $derived(entry?.cursor === workspace.cursor ? entry : undefined);

  function type(typed: string, before: string) {
    const number = withPoint(typed.replace(KA, "")).trim();
    const isKa = (inKa || KA.test(typed)) && isBare(number);
    const text = isKa ? `ka ${number}` : respelled(FREQUENCY, typed, before);
    const { value: frequency = NaN, fault } = attempt(() =>
      isKa ? frequencyOf(workspace.outline, parseNumber(number, "cursor")) : parseFrequency(text, "cursor"),
    );
    const outside = exceeds(from, frequency) || exceeds(frequency, to);
    const error = fault?.reason ?? (outside ? `Give a frequency from ${written(from)} to ${written(to)}.` : undefined);
    if (!error) workspace.cursor = frequency;
    entry = { text, cursor: workspace.cursor, error };
  }
</script>

<div>
  <Field {label} value={kept?.text ?? formatted} error={kept?.error} onchange={type}>
    <Slider
      eager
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
