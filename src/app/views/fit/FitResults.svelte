<!-- @component What a fit found, and each measurement beside its fit. -->
<script lang="ts">
  import { isCurveFit } from "../../../io/lists.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { significant } from "../../format.js";
  import { outlineOf } from "../../state/outline.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { adopt } from "./actions.js";
  import BudgetCharts from "./BudgetCharts.svelte";
  import type { AnyFit, FitRequest } from "./jobs.js";
  import { axisOver, curveCharts, dataAndFit, outlierMarks, residuals } from "./series.js";
  import ValuesCard from "./ValuesCard.svelte";

  let { result, request, current }: { result: AnyFit; request: FitRequest; current: boolean } = $props();

  const files = $derived(request.measurements.map(({ file }) => file));
  const cases = $derived(files.map((file) => outlineOf(file)));
  const marks = $derived(outlierMarks(result.outliers));

  /** Each measurement, or each S parameter of a pair's. */
  const traces = $derived(
    (result.measurements ?? [result]).flatMap((own, member) => {
      const which = result.measurements ? `, measurement ${member + 1}` : "";
      if (!own.entries) return { curves: own, member, name: "Γ", which };
      return own.entries.map(({ name, ...entry }) => ({
        curves: { ...own, ...entry },
        member,
        name,
        which: `${which}, ${name}`,
      }));
    }),
  );

  let zoom = $state.raw<Span>();
  /** The view's own, as the data may reach past the case's band. */
  let cursor = $state(workspace.cursor);
</script>

<ValuesCard {result} {cases} {cursor} onadopt={current ? adopt : undefined} />
{#if isCurveFit(result)}
  {@const shared = { x: axisOver(result.frequency), file: files[0] }}
  <div class="columns">
    {#each curveCharts(result, cases[0].convention) as { title, axis, series } (title)}
      <LineChart {title} {series} y={axis} {marks} {...shared} bind:cursor bind:zoom />
    {/each}
    <BudgetCharts
      titleOf={(label) => `Uncertainty of ${label}`}
      {result}
      {cases}
      file={files[0]}
      bind:cursor
      bind:zoom
    />
  </div>
{/if}
{#each traces as { curves, member, name, which } (which)}
  {@const shared = { x: axisOver(curves.frequency), file: files[member], marks }}
  <LineChart
    title="Data and fit{which}"
    series={dataAndFit(curves)}
    y={{ label: `${name} at the aperture` }}
    {...shared}
    bind:cursor
    bind:zoom
  >
    {#snippet actions()}{#if which}<span class="muted">rms {significant(curves.rms, 3)}</span>{/if}{/snippet}
  </LineChart>
  {#if !isCurveFit(result)}
    <LineChart
      title="Residual{which}"
      series={residuals(curves, result.noise, result.outliers)}
      y={{ label: "Measured − fitted" }}
      height={160}
      {...shared}
      bind:cursor
      bind:zoom
    />
  {/if}
{/each}
