<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("fit");
</script>

<script lang="ts">
  import { checkCase } from "../../../case/check.js";
  import { fitCsv, fitJson } from "../../../io/fit-writer.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { frequencyAxis } from "../../charts/series.js";
  import JobStatus from "../../controls/JobStatus.svelte";
  import MeasuredFile from "../../controls/MeasuredFile.svelte";
  import Menu from "../../controls/Menu.svelte";
  import { downloadText } from "../../download.js";
  import { significant } from "../../format.js";
  import { measured } from "../../state/measured.svelte.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { methodName } from "../sweep/pins.js";
  import { adopt, openExample } from "./actions.js";
  import { isBandFit } from "./jobs.js";
  import { planFit } from "./plan.js";
  import { curveCharts, dataAndFit, residuals } from "./series.js";
  import { view } from "./settings.js";
  import UnknownsCard from "./UnknownsCard.svelte";
  import ValuesCard from "./ValuesCard.svelte";

  const plan = $derived(planFit(workspace.case, measured.referencePlane));
  const blocked = $derived(Boolean(plan.fault ?? measured.referencePlaneError));

  job.follow(
    () => {
      const [{ data: measurement }, { settings }] = [measured, plan];
      return (
        measurement && settings && { file: workspace.file, measurement, settings, perFrequency: view.perFrequency }
      );
    },
    () => !blocked,
  );

  const { result } = $derived(job);
  const file = $derived(job.request?.file);
  const current = $derived(!job.running && !job.outdated && !blocked && !workspace.error);
  const facts = $derived(
    result &&
      file && [
        methodName(checkCase(file)),
        `rms residual ${significant(result.rms, 3)}`,
        `noise ${significant(result.noise, 2)}`,
      ],
  );
  /** The file's own warnings are shown beside it. */
  const warnings = $derived(result?.warnings.filter((warning) => !measured.data?.warnings.includes(warning)));

  let zoom = $state.raw<Span>();
  /** The view's own, as the data may reach past the case's band. */
  let cursor = $state(workspace.cursor);

  function save(format: "csv" | "json") {
    if (!result || !file) return;
    void downloadText(`flangewave-fit.${format}`, { csv: fitCsv, json: fitJson }[format](result, file));
  }

  const exports = $derived([
    { label: "CSV", detail: "The values and their uncertainties", disabled: !result, action: () => save("csv") },
    { label: "JSON", detail: "With the data and the fitted Γ", disabled: !result, action: () => save("json") },
  ]);
</script>

<JobStatus {job} {facts} {warnings} {blocked}><Menu label="Export" items={exports} /></JobStatus>
<div class="layout">
  <div class="stack inputs">
    <section class="card" aria-label="Measured data"><MeasuredFile /></section>
    <UnknownsCard fault={plan.fault} />
  </div>
  <div class="stack results" class:stale={!current}>
    {#if result && file}
      {@const x = frequencyAxis(result.frequency.at(-1)!)}
      <ValuesCard {result} {cursor} onadopt={current ? (values) => adopt(file, values) : undefined} />
      {#each isBandFit(result) ? [] : curveCharts(result) as { title, axis, series } (title)}
        <LineChart {title} {series} {x} y={axis} {file} bind:cursor bind:zoom />
      {/each}
      <LineChart
        title="Data and fit"
        series={dataAndFit(result)}
        {x}
        y={{ label: "Γ at the aperture" }}
        {file}
        bind:cursor
        bind:zoom
      />
      {#if isBandFit(result)}
        <LineChart
          title="Residual"
          series={residuals(result)}
          {x}
          y={{ label: "Measured − fitted" }}
          height={160}
          {file}
          bind:cursor
          bind:zoom
        />
      {/if}
    {:else}
      <section class="card stack guide" aria-labelledby="fit-guide">
        <h2 id="fit-guide">Find a material, a thickness or a flange from a measurement</h2>
        <ol>
          <li>Describe the guide and the sample in the case, with a guess for what you don't know.</li>
          <li>Open the reflection that you measured, calibrated in the guide.</li>
          <li>Mark the unknowns. The fit starts by itself.</li>
        </ol>
        {#if !measured.source}
          <p><button onclick={openExample}>Try a synthetic example</button></p>
        {/if}
      </section>
    {/if}
  </div>
</div>

<style>
  .layout {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
    align-content: start;
  }

  .results > :global([aria-label]) {
    flex: 1;
  }

  ol {
    display: grid;
    gap: 4px;
    margin: 0;
    padding-left: 1.4em;
  }

  @container (width >= 820px) {
    .layout {
      grid-template-columns: 340px minmax(0, 1fr);
      align-content: stretch;
    }
  }
</style>
