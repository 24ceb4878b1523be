<!-- @component A pair's measured S parameters: how far each is from the model, and the transmission beside it. -->
<script lang="ts">
  import { DEGREE } from "../../../math/angle.js";
  import { abs, arg, unpack, type Complex } from "../../../math/complex.js";
  import type { ComparedEntry } from "../../../study/results.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import type { Series } from "../../charts/series.js";
  import { significant } from "../../format.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { axisOver } from "../fit/series.js";

  let { frequency: x, entries }: { frequency: Float64Array; entries: readonly ComparedEntry[] } = $props();

  const FLOOR_DB = -160;
  const CHARTS = [
    {
      title: "Measured transmission",
      y: { label: "Magnitude", unit: "dB" },
      of: (s: Complex) => Math.max(FLOOR_DB, 20 * Math.log10(abs(s))),
    },
    {
      title: "Phase of the transmission",
      y: { label: "Phase", unit: "°" },
      of: (s: Complex) => arg(s) / DEGREE,
    },
  ];

  const transmissions = $derived(entries.filter(({ i, j }) => i !== j));

  const seriesOf = (of: (value: Complex) => number): Series[] => [
    ...transmissions.map(({ name, measured }, at): Series => ({
      label: `${name} measured`,
      colour: at ? "muted" : "ink",
      stroke: "points",
      x,
      y: unpack(measured).map(of),
    })),
    {
      label: "Model",
      colour: "trace-0",
      stroke: x.length > 1 ? "solid" : "points",
      x,
      y: unpack(transmissions[0].gamma).map(of),
    },
  ];

  let zoom = $state.raw<Span>();
  let cursor = $state(workspace.cursor);
</script>

<ul class="row muted" aria-label="Difference of each S parameter">
  {#each entries as { name, rms, max } (name)}
    <li><strong>{name}</strong> rms {significant(rms, 3)}, largest {significant(max, 3)}</li>
  {/each}
</ul>
{#if transmissions.length > 0}
  <div class="columns">
    {#each CHARTS as { title, y, of } (title)}
      <LineChart
        {title}
        series={seriesOf(of)}
        x={axisOver(x)}
        {y}
        height={160}
        file={workspace.file}
        bind:cursor
        bind:zoom
      />
    {/each}
  </div>
{/if}

<style>
  ul {
    gap: 4px 20px;
  }
</style>
