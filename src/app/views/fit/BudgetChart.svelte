<!-- @component The parts of one unknown's uncertainty over frequency, and which of them dominates where. -->
<script lang="ts">
  import type { Case, CaseFile } from "../../../case/case.js";
  import type { Estimates, FitUnknown } from "../../../study/fit/types.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { budgetChart, describeDominant } from "./budget.js";
  import { axisOver } from "./series.js";

  interface Props {
    title: string;
    result: Estimates & { frequency: Float64Array };
    unknown: FitUnknown;
    cases: readonly Case[];
    file: CaseFile;
    cursor?: number;
    zoom?: Span;
  }

  let { title, result, unknown, cases, file, cursor = $bindable(), zoom = $bindable() }: Props = $props();

  const { series, axis } = $derived(budgetChart(result, unknown, cases));
</script>

<LineChart {title} {series} x={axisOver(result.frequency)} y={axis} height={200} {file} bind:cursor bind:zoom>
  {#snippet caption()}
    Largest part: {describeDominant(result.frequency, result.dominant[unknown.path], cases)}.
  {/snippet}
</LineChart>
