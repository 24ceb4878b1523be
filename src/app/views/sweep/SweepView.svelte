<script lang="ts">
  import { nearestIndex } from "../../charts/decimate.js";
  import JobStatus from "../../controls/JobStatus.svelte";
  import { counted } from "../../format.js";
  import { measured } from "../../state/measured.svelte.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf, methodOfResult } from "../accuracy.js";
  import Exports from "./Exports.svelte";
  import Matrix from "./Matrix.svelte";
  import MeasuredCard from "./MeasuredCard.svelte";
  import Readout from "./Readout.svelte";
  import { onKaAxis } from "./settings.js";
  import SmithChart from "./SmithChart.svelte";
  import SweepCharts from "./SweepCharts.svelte";
  import TraceBar from "./TraceBar.svelte";
  import { followTraces, main, traces } from "./traces.svelte.js";

  followTraces();

  const { job } = main;
  const hasFile = $derived(Boolean(measured.source ?? measured.rejected));

  const facts = $derived.by(() => {
    if (!job.result || !main.case) return [];
    const { frequency, solves, largestError } = job.result;
    return [
      methodOfResult(main.case, largestError),
      `${counted(frequency.length, "point")} from ${counted(solves, "solve")}`,
      accuracyOf(largestError),
    ];
  });
</script>

<div class="stack" style:gap="4px">
  <JobStatus {job} {facts} warnings={job.result?.warnings}><Exports /></JobStatus>
  <TraceBar />
</div>
{#if hasFile}<MeasuredCard />{/if}
<!-- The charts are built while the first result is computed. -->
{#if main.samples || job.running}
  {@const shown = { traces: traces.all, file: main.file ?? workspace.file, c: main.case ?? workspace.outline }}
  <div class="panes" style:--panes="minmax(0, 1fr) clamp(320px, 30%, 460px)" class:stale={job.outdated || job.lagging}>
    <div class="stack curves"><SweepCharts {...shown} /></div>
    {#if main.samples}
      {@const index = nearestIndex(main.samples.frequency, workspace.cursor)}
      <div class="columns side" style:--column="300px">
        <SmithChart {...shown} />
        <Readout traces={traces.all} {index} convention={workspace.case.convention} inKa={onKaAxis(shown.file)} />
        {#if shown.c.array}
          <p class="note" role="note">
            Γ is the active reflection of aperture {shown.c.array.excitation.element}. An array has no reflection matrix
            of modes: the Array view has its coupling.
          </p>
        {:else}
          <Matrix frequency={main.samples.frequency[index]} />
        {/if}
      </div>
    {/if}
  </div>
{/if}

<style>
  .curves > :global(*) {
    flex: 2 0 auto;
  }

  .curves > :global(:last-child) {
    flex-grow: 1;
  }

  .curves > :global(:first-child) {
    flex-grow: 3;
  }

  @container (width >= 820px) {
    .side {
      grid-template-rows: auto auto 1fr;
    }
  }
</style>
