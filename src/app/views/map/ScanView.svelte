<!-- @component Γ against any one parameter. -->
<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("scan");
</script>

<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import { dequal } from "dequal";
  import { checkCase } from "../../../case/check.js";
  import { scanCsv } from "../../../io/csv-writer.js";
  import type { PackedScan } from "../../../study/results.js";
  import { attempt } from "../../attempt.js";
  import { nearestIndex, type Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import type { Series, Values } from "../../charts/series.js";
  import Field from "../../controls/Field.svelte";
  import JobStatus from "../../controls/JobStatus.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import Select from "../../controls/Select.svelte";
  import { saving } from "../../download.js";
  import { counted } from "../../format.js";
  import { notationFor, respelled } from "../../inputs/text.js";
  import { settings } from "../../state/settings.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf } from "../accuracy.js";
  import { atFrequency } from "../at-frequency.js";
  import { QUANTITIES } from "../sweep/curves.js";
  import { axisKind, axisOptions } from "./axes.js";
  import { freed, hasBand, newAxis, ownPoint } from "./plan.js";
  import { methodOver } from "./readout.js";
  import { availableLine, lineOf } from "./scan-plan.js";
  import ScopeCard from "./ScopeCard.svelte";
  import { setCaseAt } from "./set-case.js";
  import { view } from "./settings.js";

  const SCALES = { linear: "|Γ|", db: "dB" };
  /** As many as a point of the axis needs. */
  const DIGITS = 6;

  const c = $derived(workspace.outline);
  const choice = $derived(availableLine(c, view.line));
  const kind = $derived(axisKind(c, choice.name));
  const names = $derived([choice.name, choice.name] as const);
  const banded = $derived(hasBand(c, names));
  const worst = $derived(view.worst && banded);
  const whole = $derived(freed(workspace.file, c, names, workspace.cursor));
  const single = $derived(atFrequency(whole, workspace.cursor));
  const { value: x, fault } = $derived(attempt(() => lineOf(c, single, choice)));
  const request = $derived(x && { file: worst ? whole : single, x, worst, sampling: settings.sampling });
  job.follow(
    () => request,
    () => !fault,
  );

  /** A result along another axis, or of other frequencies, would be wrong under this one. */
  const scan = $derived(job.result?.x.name === choice.name && job.request?.worst === worst ? job.result : undefined);
  const current = $derived(dequal(job.request, request) ? scan : undefined);
  const save = $derived(saving("flangewave-scan.csv", scanCsv, current, request?.file));
  const facts = $derived(
    job.result &&
      job.request && [
        methodOver(checkCase(job.request.file), [job.result.x.name], job.result.largestError, job.request.worst),
        `${counted(job.result.x.values.length, "point")} from ${counted(job.result.solves, "solve")}`,
        accuracyOf(job.result.largestError),
      ],
  );

  const scale: "db" | "linear" = $derived(view.quantity === "db" ? "db" : "linear");
  const own = $derived(ownPoint(checkCase(single), names)[0]);
  let cursor = $derived(own);
  let zoom = $state.raw<Span>();
  const shared = $derived({
    x: kind.axisFor(Math.max(...(x ? [Number(x.from), Number(x.to)] : kind.home).map(Math.abs))),
    marks: [{ x: own, label: "Case" }],
    file: job.request?.file,
    empty: fault ? "Mend the axis." : "Computing…",
  });

  function seriesOf({ x, gamma }: PackedScan, quantity: keyof typeof QUANTITIES): Series<Values>[] {
    const y = (at: number) => QUANTITIES[quantity].of(gamma[2 * at], gamma[2 * at + 1]);
    return [{ label: "Γ", colour: "trace-0", x: x.values, y }];
  }

  function use({ x }: PackedScan, index: number) {
    const value = Number(x.values[index].toPrecision(DIGITS));
    setCaseAt(whole, names, [value, value]);
  }

  function choose(name: string) {
    view.line = newAxis(c, name);
    zoom = undefined;
  }
</script>

<JobStatus {job} {facts} warnings={scan?.warnings} blocked={fault !== undefined}>
  <button class="quiet" disabled={!save} onclick={save}><Download />CSV</button>
</JobStatus>
<div
  class="panes unstretched"
  style:--panes="minmax(0, 1fr) clamp(320px, 30%, 400px)"
  class:stale={job.outdated || job.lagging || fault}
>
  <div class="stack">
    <LineChart
      title={worst ? "Worst |Γ| of the band" : "Magnitude of Γ"}
      series={scan ? seriesOf(scan, scale) : []}
      y={scale === "db" ? { label: "|Γ|", unit: "dB" } : { label: "|Γ|", min: 0 }}
      height={280}
      {...shared}
      bind:cursor
      bind:zoom
    >
      {#snippet actions()}
        <Segmented label="Scale of |Γ|" options={SCALES} value={scale} onchange={(to) => (view.quantity = to)} />
      {/snippet}
    </LineChart>
    {#if worst}
      <LineChart
        title="Frequency of the worst |Γ|"
        series={scan ? [{ label: "Worst at", colour: "trace-0", x: scan.x.values, y: scan.worstFrequency! }] : []}
        y={axisKind(c, "frequency").axisFor(workspace.band[1])}
        {...shared}
        bind:cursor
        bind:zoom
      />
    {:else}
      <LineChart
        title="Phase of Γ"
        series={scan ? seriesOf(scan, "phase") : []}
        y={{ label: "Phase", unit: "°", period: 360 }}
        {...shared}
        bind:cursor
        bind:zoom
      />
    {/if}
  </div>
  <div class="stack">
    <ScopeCard {banded} />
    <section class="card stack" aria-label="Axis">
      <Select label="Parameter" value={choice.name} options={axisOptions(c)} onchange={choose} />
      <div class="columns" style:--column="110px">
        {#each ["from", "to"] as const as end, at (end)}
          <Field
            label={at ? "To" : "From"}
            name="Axis {end}"
            value={choice[end]}
            placeholder={kind.format(kind.home[at], 5)}
            onchange={(text, before) =>
              (view.line = { ...choice, [end]: respelled(notationFor(kind.parse), text, before) })}
          />
        {/each}
      </div>
      {#if fault}<p class="note error" role="alert">{fault.reason}</p>{/if}
      {#if whole.flange !== workspace.file.flange}
        <p class="note">A constant Z stands in for the flange's model here, and using a point replaces the model.</p>
      {/if}
      <div class="row">
        <button disabled={!current} onclick={() => current && use(current, nearestIndex(current.x.values, cursor))}>
          Use the cursor's point
        </button>
        <button disabled={!current} onclick={() => current && use(current, current.best)}>Use the best match</button>
      </div>
    </section>
  </div>
</div>
