<!-- @component The measured file, and how far the model is from it. -->
<script lang="ts">
  import { STANDARD_GUIDES } from "../../../guides/rectangular/standards.js";
  import MeasuredFile from "../../controls/MeasuredFile.svelte";
  import { significant } from "../../format.js";
  import { withStandardGuide } from "../../inputs/edits.js";
  import { measured } from "../../state/measured.svelte.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { comparison, main } from "./traces.svelte.js";

  const result = $derived(comparison.outdated ? undefined : comparison.result);

  /** Where the data lie wholly outside the case's range: the standard guide whose band they fit best. */
  const likelyGuide = $derived.by(() => {
    if (!measured.data) return undefined;
    const [from, to] = [measured.data.frequency[0], measured.data.frequency.at(-1)!];
    if (from <= workspace.band[1] && to >= workspace.band[0]) return undefined;
    const misfit = ({ band }: (typeof STANDARD_GUIDES)[number]) =>
      Math.hypot(Math.log(band[0] / from), Math.log(band[1] / to));
    const best = STANDARD_GUIDES.reduce((least, guide) => (misfit(guide) < misfit(least) ? guide : least));
    return misfit(best) < 0.4 && best.name !== workspace.case.guide.name ? best : undefined;
  });
</script>

<section
  class="card stack"
  class:stale={main.job.running || comparison.running || measured.referencePlaneError}
  aria-label="Measured data"
  data-state={comparison.running ? "busy" : "done"}
>
  <MeasuredFile picker={false}>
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
  {#if comparison.error}<p class="note error" role="alert">{comparison.error.message}</p>{/if}
  {#if likelyGuide}
    <p>
      <button class="primary" onclick={() => workspace.edit(withStandardGuide(workspace.draft, likelyGuide))}>
        Switch to {likelyGuide.name}, the guide of this band
      </button>
    </p>
  {/if}
  {#each result?.warnings.filter((warning) => !measured.data?.warnings.includes(warning)) ?? [] as warning (warning)}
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
