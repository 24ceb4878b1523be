<!-- @component Before measuring: the uncertainty that each frequency would give, and how deep the aperture senses. -->
<script lang="ts">
  import type { CaseFile } from "../../../case/case.js";
  import { formatFrequency, formatLength } from "../../../case/units.js";
  import { complexAt } from "../../../math/complex.js";
  import { formatEstimate } from "../../../study/fit/format.js";
  import type { FitUnknown, PackedPrediction } from "../../../study/fit/types.js";
  import { nearestIndex, type Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import Figure from "../../controls/Figure.svelte";
  import { outlineOf } from "../../state/outline.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import BudgetCharts from "./BudgetCharts.svelte";
  import { axisOver } from "./series.js";
  import { QUANTITY_AXES } from "../../units.js";

  let { result, files }: { result: PackedPrediction; files: readonly CaseFile[] } = $props();

  let zoom = $state.raw<Span>();
  let cursor = $state(workspace.cursor);

  const { frequency, depth } = $derived(result);
  const cases = $derived(files.map((file) => outlineOf(file)));
  const point = $derived(nearestIndex(frequency, cursor));

  function expected({ path, complex, quantity }: FitUnknown) {
    const at = (curve: Float64Array) => (complex ? complexAt(curve, point) : curve[point]);
    return formatEstimate(at(result.values[path]), at(result.uncertainty[path]), quantity);
  }
</script>

<section class="card stack" aria-labelledby="predicted">
  <h2 id="predicted">A reading at {formatFrequency(frequency[point], 4)} would give</h2>
  <dl class="columns" style:--column="170px">
    {#each result.unknowns as unknown (unknown.path)}<Figure
        large
        label={unknown.label}
        {...expected(unknown)}
      />{/each}
    {#if depth}<Figure large label="Sensing depth" value={formatLength(depth[point], 2)} />{/if}
  </dl>
</section>
<BudgetCharts
  titleOf={(label) => `Predicted uncertainty of ${label}`}
  {result}
  {cases}
  file={files[0]}
  bind:cursor
  bind:zoom
/>
{#if depth}
  <LineChart
    title="Sensing depth"
    series={[{ label: "Depth", colour: "trace-0", x: frequency, y: depth }]}
    x={axisOver(frequency)}
    y={{ label: "Depth", ...QUANTITY_AXES.length }}
    height={160}
    file={files[0]}
    bind:cursor
    bind:zoom
  >
    {#snippet caption()}
      Past this depth of the medium, metal or air moves Γ by less than the noise. Make the sample deeper.
    {/snippet}
  </LineChart>
{/if}
