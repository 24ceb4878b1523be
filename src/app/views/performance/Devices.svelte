<!-- @component What the demo ran on, and how far its GPU figures can be trusted. -->
<script lang="ts">
  import { max } from "d3-array";
  import type { DemoReport } from "../../../study/demo/types.js";
  import Figure from "../../controls/Figure.svelte";
  import { scientific } from "../../format.js";

  let { report }: { report: DemoReport } = $props();

  const { cpu, allThreads, gpu, gpuNotice, rows, work } = $derived(report);
  const difference = $derived(max(rows, (row) => row.difference));
</script>

<section class="card stack" aria-label="Devices">
  <dl class="columns" style:--column="170px">
    <Figure label="Processor" value={allThreads ?? cpu} />
    <Figure label="GPU adapter" value={gpu ? gpu.name : "None"} />
    {#if gpu}
      <Figure
        label="GPU timing"
        value={gpu.timestamps ? "Clock and timestamp queries" : "Clock alone: no timestamp queries"}
      />
      <Figure label="Largest |ΔΓ|, GPU against CPU" value={difference === undefined ? "–" : scientific(difference)} />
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
  dl :global(dd) {
    font-weight: 500;
    overflow-wrap: anywhere;
  }
</style>
