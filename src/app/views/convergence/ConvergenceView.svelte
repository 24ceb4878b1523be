<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("convergence");
</script>

<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import { withoutArray } from "../../../case/array.js";
  import { checkCase } from "../../../case/check.js";
  import { formatFrequency } from "../../../case/units.js";
  import BarChart from "../../charts/BarChart.svelte";
  import { nearestIndex } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import type { Series } from "../../charts/series.js";
  import CursorControl from "../../controls/CursorControl.svelte";
  import JobStatus from "../../controls/JobStatus.svelte";
  import { saving } from "../../download.js";
  import { significant } from "../../format.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf } from "../accuracy.js";
  import { atFrequency } from "../at-frequency.js";
  import { truncationsCsv } from "./csv.js";
  import type { Convergence } from "./jobs.js";
  import { view } from "./settings.js";
  import Truncations from "./Truncations.svelte";

  const KINDS = [
    { label: "TE", colour: "trace-0" },
    { label: "TM", colour: "trace-1" },
  ];
  /** A logarithmic axis has no zero, and below this an error is rounding. */
  const LEAST_ERROR = 1e-12;

  job.follow(() => ({ file: atFrequency(withoutArray(workspace.file), workspace.cursor) }));

  const { result } = $derived(job);
  const file = $derived(job.request?.file);
  const save = $derived(saving("flangewave-convergence.csv", truncationsCsv, result, file));
  const facts = $derived(
    result && [
      `Modal beside converged, at ${formatFrequency(result.frequency, 5)}`,
      `converged ${accuracyOf(result.converged.error)}`,
    ],
  );

  function seriesOf({ truncations, converged, own }: Convergence): Series[] {
    const errors = (points: { error: number }[]) => points.map(({ error }) => Math.max(LEAST_ERROR, error));
    const x = truncations.map(({ modes }) => modes);
    const level = errors(x.map(() => converged));
    const series: Series[] = [
      { label: "Modal method", colour: "trace-0", stroke: "marked", x, y: errors(truncations) },
      { label: "Converged method's own estimate", colour: "trace-2", stroke: "dashed", x, y: level },
    ];
    if (own)
      series.push({
        label: "This case's modes",
        colour: "trace-1",
        stroke: "points",
        x: [own.modes],
        y: errors([own]),
      });
    return series;
  }

  const barsOf = ({ effects }: Convergence) =>
    effects.map(({ mode, change }) => ({
      label: mode,
      value: change,
      text: significant(change, 2),
      colour: KINDS.find(({ label }) => mode.startsWith(label))!.colour,
    }));
</script>

<JobStatus {job} {facts} warnings={result?.warnings}>
  <button class="quiet" aria-label="Save the convergence study as CSV" disabled={!save} onclick={save}>
    <Download />CSV
  </button>
</JobStatus>
{#if workspace.file.array}<p class="note" role="note">This is of one aperture alone, without the array.</p>{/if}
<div class="panes layout" class:stale={job.outdated || job.lagging}>
  <div class="card row frequency"><CursorControl label="Frequency" /></div>
  {#if result && file}
    {@const series = seriesOf(result)}
    <div class="panes errors">
      <LineChart
        title="Error against number of modes"
        {series}
        x={{ label: "Modes", log: true }}
        y={{ label: "Error of Γ", log: true }}
        bind:cursor={view.modes}
        height={220}
        {file}
      />
    </div>
    <Truncations {result} convention={checkCase(file).convention} marked={nearestIndex(series[0].x, view.modes)} />
    <div class="panes effects">
      <BarChart
        title="Each higher mode's effect"
        bars={barsOf(result)}
        axis={{ label: "|ΔΓ| when this mode alone is added" }}
        legend={KINDS}
        {file}
      />
    </div>
  {/if}
</div>

<style>
  .layout {
    grid-template: auto 1fr / minmax(0, 1fr);
  }

  @container (width >= 820px) {
    .layout {
      grid-template: auto 1fr auto / minmax(0, 1fr) clamp(320px, 38%, 560px);
    }

    .frequency {
      grid-area: 1 / 2;
    }

    .errors {
      grid-area: 1 / 1 / 3;
    }

    .effects {
      grid-area: 2 / 2 / 4;
    }
  }
</style>
