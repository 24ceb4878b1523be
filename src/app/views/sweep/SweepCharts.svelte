<!-- @component Magnitude, phase, admittance and error, with one cursor and one zoom. -->
<script lang="ts">
  import Ruler from "@lucide/svelte/icons/ruler";
  import { dequal } from "dequal";
  import type { Case, CaseFile } from "../../../case/case.js";
  import { frequencyOf, kaOf } from "../../../case/guide.js";
  import { extent } from "../../../case/range.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { frequencyAxis, levelOver, type Axis, type Series, type Values } from "../../charts/series.js";
  import Swatch from "../../charts/Swatch.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { RANGE_KEYS } from "../../inputs/edits.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { curveOf, type QuantityName, type Trace } from "./curves.js";
  import { errorSeries } from "./differences.js";
  import LimitAndScale from "./LimitAndScale.svelte";
  import { cutoffMarks } from "./marks.js";
  import { fixedScale, limitOnSize, markersOn, plotted } from "./reading-aids.js";
  import { unwrappedPhase } from "./readings.js";
  import { isWideBand, onKaAxis, onLogAxis, view } from "./settings.js";

  let { traces, file, c }: { traces: Trace[]; file: CaseFile; c: Case } = $props();

  const MAGNITUDES = { linear: "Linear", db: "dB", vswr: "VSWR" };
  const SCALES = { linear: "Lin", log: "Log" };
  const MAGNITUDE_AXES: Record<typeof view.magnitude, Axis> = {
    linear: { label: "|Γ|", min: 0 },
    db: { label: "|Γ|", unit: "dB" },
    vswr: { label: "VSWR", min: 1 },
  };
  const NO_ESTIMATE = "The modal method cannot tell its own error. Lay the converged curve over it to see it.";
  const PHASE_AXIS = { label: "arg Γ", unit: "°", period: 360, min: -180, max: 180 };
  const UNWRAPPED_AXIS = { label: "arg Γ, unwrapped", unit: "°" };

  const key = $derived(onKaAxis(file) ? "ka" : "frequency");
  const toAxis = (frequency: number) => (key === "ka" ? kaOf(c, frequency) : frequency);
  const fromAxis = (value: number) => (key === "ka" ? frequencyOf(c, value) : value);

  const band = $derived(extent(c.frequency));
  const marks = $derived(cutoffMarks(c, band).map((mark) => ({ ...mark, x: toAxis(mark.x) })));
  const wide = $derived(isWideBand(c));
  const log = $derived(onLogAxis(c));
  const x = $derived({ ...(key === "ka" ? { label: "ka" } : frequencyAxis(band[1])), log });
  const samples = $derived(traces.at(0)?.samples);
  const flags = $derived(
    samples ? markersOn(samples).map(({ label, frequency }) => ({ label, x: toAxis(frequency) })) : [],
  );
  const shared = $derived({ x, marks, file, hideLegend: true, empty: "Computing…" });

  function seriesOf(name: QuantityName): Series<Values>[] {
    return traces.map(({ samples, ...style }) => ({ ...style, x: samples[key], ...curveOf(samples, name) }));
  }

  const limit = $derived(limitOnSize().value);
  const scale = $derived(fixedScale().value);
  const magnitude = $derived.by((): Series<Values>[] => {
    const curves = seriesOf(view.magnitude);
    if (!samples || limit === undefined) return curves;
    const style = { label: `Limit, ${view.limit}`, colour: "danger", stroke: "dashed" } as const;
    return [...curves, levelOver(band.map(toAxis), plotted(limit), style)];
  });

  const phase = $derived(
    view.unwrapped
      ? traces.map(({ samples, ...style }) => ({ ...style, x: samples[key], ...unwrappedPhase(samples) }))
      : seriesOf("phase"),
  );

  const admittance = $derived([
    ...seriesOf("conductance").map((series) => ({ ...series, label: `Re Y, ${series.label}` })),
    ...seriesOf("susceptance").map((series): Series<Values> => ({
      ...series,
      label: `Im Y, ${series.label}`,
      stroke: series.stroke === "points" ? "points" : "dotted",
    })),
  ]);

  const errors = $derived(traces.length > 0 ? errorSeries(traces, c, key) : []);

  const linked = {
    get cursor(): number | undefined {
      return toAxis(workspace.cursor);
    },
    set cursor(value) {
      if (value !== undefined) workspace.cursor = fromAxis(value);
    },
    get zoom(): Span | undefined {
      const { zoom } = view;
      return zoom && dequal(zoom.band, workspace.band) ? [toAxis(zoom.span[0]), toAxis(zoom.span[1])] : undefined;
    },
    set zoom(span) {
      view.zoom = span ? { span: [fromAxis(span[0]), fromAxis(span[1])], band: workspace.band } : null;
    },
  };
</script>

<LineChart
  title="Reflection magnitude"
  series={magnitude}
  y={{ ...MAGNITUDE_AXES[view.magnitude], span: scale }}
  {flags}
  height={210}
  {...shared}
  bind:cursor={linked.cursor}
  bind:zoom={linked.zoom}
>
  {#snippet actions()}
    <Segmented label="Magnitude as" bind:value={view.magnitude} options={MAGNITUDES} />
    <Segmented
      label="Plot against"
      value={key}
      options={RANGE_KEYS}
      onchange={() => (view.otherAxis = !view.otherAxis)}
    />
    {#if wide}
      <Segmented
        label="Scale of the axis"
        value={log ? "log" : "linear"}
        options={SCALES}
        onchange={() => (view.otherScale = !view.otherScale)}
      />
    {/if}
    <button
      class="quiet"
      aria-label="Limit, scale"
      aria-expanded={view.adjusting}
      onclick={() => (view.adjusting = !view.adjusting)}
    >
      <Ruler /><span class="wordy">Limit, scale</span>
    </button>
  {/snippet}
  {#snippet footer()}<LimitAndScale {traces} />{/snippet}
</LineChart>
<div class="columns" style:--column="280px">
  <LineChart
    title="Phase"
    series={phase}
    y={view.unwrapped ? UNWRAPPED_AXIS : PHASE_AXIS}
    {flags}
    height={170}
    {...shared}
    bind:cursor={linked.cursor}
    bind:zoom={linked.zoom}
  >
    {#snippet actions()}
      <label class="check muted"><input type="checkbox" bind:checked={view.unwrapped} />Unwrap</label>
    {/snippet}
  </LineChart>
  <LineChart
    title="Admittance"
    series={admittance}
    y={{ label: "Y, normalised" }}
    height={170}
    {...shared}
    bind:cursor={linked.cursor}
    bind:zoom={linked.zoom}
  >
    {#snippet actions()}
      <span class="muted small"><Swatch trace={{ label: "", colour: "muted" }} />Re</span>
      <span class="muted small"><Swatch trace={{ label: "", colour: "muted", stroke: "dotted" }} />Im</span>
    {/snippet}
  </LineChart>
</div>
<LineChart
  title="Error of Γ"
  series={errors}
  y={{ label: c.method.kind === "modal" ? "|ΔΓ|" : "Estimate, |ΔΓ|", log: true }}
  height={130}
  {...shared}
  empty={traces.length > 0 ? NO_ESTIMATE : shared.empty}
  bind:cursor={linked.cursor}
  bind:zoom={linked.zoom}
>
  {#snippet actions()}
    {#each errors.filter(({ level }) => level) as trace (trace.label)}
      <span class="muted small"><Swatch {trace} />{trace.label}</span>
    {/each}
  {/snippet}
</LineChart>

<style>
  @media (width < 600px) {
    .wordy {
      display: none;
    }
  }
</style>
