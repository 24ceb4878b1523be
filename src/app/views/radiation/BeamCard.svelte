<!-- @component The directivity, the gain, and what each cut reads. -->
<script lang="ts">
  import { extent } from "../../../case/range.js";
  import { NULL_FLOOR_DBI } from "../../../study/pattern.js";
  import type { PatternResult } from "../../../study/field-results.js";
  import { nearestIndex } from "../../charts/decimate.js";
  import type { TraceStyle } from "../../charts/series.js";
  import Swatch from "../../charts/Swatch.svelte";
  import Table from "../../controls/Table.svelte";
  import { fixed, significant } from "../../format.js";
  import { beamwidth } from "./beam.js";
  import { view } from "./settings.js";

  let { pattern, cuts }: { pattern: PatternResult; cuts: readonly (TraceStyle & { y: number[] })[] } = $props();

  const index = $derived(nearestIndex(pattern.theta, view.theta));
  const broadside = $derived(10 * Math.log10(pattern.directivity));
  const atBroadside = $derived(pattern.peakTheta === 0);

  const gain = (dbi: number) => `${dbi > NULL_FLOOR_DBI ? fixed(dbi, 2) : `< ${fixed(NULL_FLOOR_DBI, 0)}`} dBi`;

  function width(cut: number[]): string {
    const degrees = extent(cut)[1] > NULL_FLOOR_DBI ? beamwidth(pattern.theta, cut) : NaN;
    return degrees === undefined ? "to the horizon" : Number.isNaN(degrees) ? "–" : `${fixed(degrees, 1)}°`;
  }

  const rows = $derived([
    ["Peak", ...cuts.map(({ y }) => gain(extent(y)[1]))],
    ["Half-power width", ...cuts.map(({ y }) => width(y))],
    [`At ${significant(Number(pattern.theta[index].toFixed(2)))}°`, ...cuts.map(({ y }) => gain(y[index]))],
  ]);
</script>

<section class="card" aria-label="Directivity">
  <h2>{atBroadside ? "Directivity at broadside" : "Peak directivity"}</h2>
  <p>
    <strong>{gain(10 * Math.log10(pattern.peakDirectivity))}</strong>
    <span class="muted">{significant(pattern.peakDirectivity)}, over the radiated power</span>
    {#if !atBroadside}
      <br /><span class="muted">
        At θ = {fixed(pattern.peakTheta, 1)}°, φ = {fixed(pattern.peakPhi, 1)}°. Broadside has
        {broadside > NULL_FLOOR_DBI ? gain(broadside) : "a null"}.
      </span>
    {/if}
  </p>
  <dl class="row">
    <dt>Realised gain</dt>
    <dd>{gain(10 * Math.log10(pattern.peakRealisedGain))}</dd>
    <dd class="muted">after mismatch and loss</dd>
  </dl>
  <Table class="tight" headings={["", ...cuts.map(({ label }) => label)]} {rows}>
    {#snippet columnKey(column)}<Swatch trace={cuts[column - 1]} />{/snippet}
  </Table>
</section>

<style>
  section {
    display: grid;
    grid-template-rows: auto auto auto 1fr;
    gap: 2px;
  }

  strong {
    margin-right: 6px;
    font-size: 1.6rem;
    font-weight: 500;
  }

  dl {
    gap: 0 6px;
  }

  dt + dd {
    font-weight: 600;
  }
</style>
