<!-- @component The measured file, and how far the model is from it. -->
<script lang="ts">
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
        <div>
          <dt>RMS difference</dt>
          <dd>{significant(result.rms, 3)}</dd>
        </div>
        <div>
          <dt>Largest difference</dt>
          <dd>{significant(result.max, 3)}</dd>
        </div>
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
  section {
    gap: 8px;
  }

  dl {
    gap: 20px;
    margin-inline: 8px;
  }

  dt {
    color: var(--muted);
    font-size: 0.77rem;
  }

  dd {
    font-size: 1.25rem;
    font-weight: 500;
  }
</style>
