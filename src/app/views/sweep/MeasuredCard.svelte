<!-- @component The measured file, and how far the model is from it. -->
<script lang="ts">
  import Figure from "../../controls/Figure.svelte";
  import MeasuredFile from "../../controls/MeasuredFile.svelte";
  import { significant } from "../../format.js";
  import { measured } from "../../state/measured.svelte.js";
  import MeasuredEntries from "./MeasuredEntries.svelte";
  import { comparison, main } from "./traces.svelte.js";

  const result = $derived(comparison.outdated ? undefined : comparison.result);
</script>

<section
  class="card stack"
  class:stale={main.job.running || comparison.running || !measured.packed}
  aria-label="Measured data"
  data-state={comparison.running ? "busy" : "done"}
>
  <MeasuredFile picker={false} standards={result?.standards}>
    {#if result}
      <dl class="row">
        <Figure large label="RMS difference" value={significant(result.rms, 3)} />
        <Figure large label="Largest difference" value={significant(result.max, 3)} />
      </dl>
    {/if}
  </MeasuredFile>
  {#if result?.entries}<MeasuredEntries frequency={result.frequency} entries={result.entries} />{/if}
  {#if comparison.error}<p class="note error" role="alert">{comparison.error.message}</p>{/if}
  {#each result?.warnings.filter((warning) => !measured.warnings.includes(warning)) ?? [] as warning (warning)}
    <p class="note warning">{warning}</p>
  {/each}
</section>

<style>
  dl {
    gap: 20px;
    margin-inline: 8px;
  }
</style>
