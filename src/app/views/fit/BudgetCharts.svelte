<!-- @component The parts of each unknown's uncertainty over frequency, and which of them dominates where. -->
<script lang="ts">
  import type { Case, CaseFile } from "../../../case/case.js";
  import type { Estimates, FitUnknown } from "../../../study/fit/types.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { budgetChart, describeDominant } from "./budget.js";
  import { axisOver } from "./series.js";

  interface Props {
    titleOf: (label: string) => string;
    result: Estimates & { frequency: Float64Array; unknowns: readonly FitUnknown[] };
    cases: readonly Case[];
    file: CaseFile;
    cursor?: number;
    zoom?: Span;
  }

  let { titleOf, result, cases, file, cursor = $bindable(), zoom = $bindable() }: Props = $props();
</script>

{#each result.unknowns as unknown (unknown.path)}
  {@const { series, axis } = budgetChart(result, unknown, cases)}
  {@const title = titleOf(unknown.label)}
  <LineChart {title} {series} x={axisOver(result.frequency)} y={axis} height={200} {file} bind:cursor bind:zoom>
    {#snippet caption()}
      Largest part: {describeDominant(result.frequency, result.dominant[unknown.path], cases)}.
    {/snippet}
  </LineChart>
{/each}
