<!-- @component The E- and H-plane cuts, on a half disc or against the angle. -->
<script lang="ts">
  import type { CaseFile } from "../../../case/case.js";
  import { extent } from "../../../case/range.js";
  import type { PatternResult } from "../../../study/field-results.js";
  import ChartFrame from "../../charts/ChartFrame.svelte";
  import CursorPlot from "../../charts/CursorPlot.svelte";
  import { nearestIndex } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { painted } from "../../charts/painted.js";
  import type { Series } from "../../charts/series.js";
  import Segmented from "../../controls/Segmented.svelte";
  import { fixed } from "../../format.js";
  import { angleAt, dialOf, drawPolar, gainSpan } from "./polar.js";
  import { view } from "./settings.js";

  let { pattern, cuts, file }: { pattern: PatternResult; cuts: readonly Series[]; file: CaseFile } = $props();

  const TITLE = "Far field";
  const FORMS = { polar: "Polar", linear: "Cartesian" };

  let width = $state(0);
  let height = $state(0);

  const span = $derived(gainSpan(extent(cuts.flatMap(({ y }) => Array.from(y)))[1]));
  const dial = $derived(dialOf([width, height], span));
  const index = $derived(nearestIndex(pattern.theta, view.theta));
  const gains = $derived(cuts.map(({ label, y }) => `${label} ${fixed(y[index], 2)} dBi`).join(", "));
</script>

{#snippet actions()}
  <Segmented label="Form of the far field chart" bind:value={view.cuts} options={FORMS} replaced />
{/snippet}

{#if view.cuts === "linear"}
  <LineChart
    title={TITLE}
    series={cuts}
    x={{ label: "Angle from broadside", unit: "°" }}
    y={{ label: "Directivity", unit: "dBi", min: span[0] }}
    bind:cursor={view.theta}
    {file}
    {actions}
  />
{:else}
  <ChartFrame title={TITLE} {file} legend={cuts} {actions}>
    <CursorPlot
      label="{TITLE} chart cursor"
      points={pattern.theta}
      bind:cursor={view.theta}
      reading="{fixed(pattern.theta[index], 1)}°: {gains}"
      pointAt={(x, y) => nearestIndex(pattern.theta, angleAt(dial, [x, y]))}
      bind:width
      bind:height
      style="min-height: clamp(200px, 50cqw, 230px)"
    >
      <canvas {@attach painted(width, height, (context) => drawPolar(context, dial, cuts, pattern.theta[index]))}
      ></canvas>
    </CursorPlot>
  </ChartFrame>
{/if}
