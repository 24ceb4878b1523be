<!-- @component What the demo ran on, and how far its GPU figures can be trusted. -->
<script lang="ts">
  import { max } from "d3-array";
  import type { DemoReport } from "../../../study/demo/types.js";
  import { scientific } from "../../format.js";

  let { report }: { report: DemoReport } = $props();

  const { cpu, allThreads, gpu, gpuNotice, rows, work } = $derived(report);
  const difference = $derived(max(rows, (row) => row.difference));
</script>

<section class="card stack" aria-label="Devices">
  <dl class="columns" style:--column="170px">
    <div>
      <dt>Processor</dt>
      <dd>{allThreads ?? cpu}</dd>
    </div>
    <div>
      <dt>GPU adapter</dt>
      <dd>{gpu ? gpu.name : "None"}</dd>
    </div>
    {#if gpu}
      <div>
        <dt>GPU timing</dt>
        <dd>{gpu.timestamps ? "Clock and timestamp queries" : "Clock alone: no timestamp queries"}</dd>
      </div>
      <div>
        <dt>Largest |ΔΓ|, GPU against CPU</dt>
        <dd>{difference === undefined ? "–" : scientific(difference)}</dd>
      </div>
    {/if}
  </dl>
  {#if gpu?.software}
    <p class="note warning">
      This adapter is a software one: it imitates a GPU on the processor. Its speed says nothing about a real GPU's.
    </p>
  {/if}
  {#if gpuNotice}<p class="note warning">{gpuNotice}</p>{/if}
  <p class="muted">{work}</p>
</section>

<style>
  section {
    gap: 8px;
  }

  dt {
    color: var(--muted);
    font-size: 0.77rem;
  }

  dd {
    font-weight: 500;
    overflow-wrap: anywhere;
  }
</style>
