<!-- @component The chosen sample's curves, among those of the other samples and of the liquid that checks it. -->
<script lang="ts">
  import type { CaseFile } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import { liquidOf, type LiquidState } from "../../../physics/liquids.js";
  import type { PackedCurveFit } from "../../../study/fit/types.js";
  import type { Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { along, rulerOf } from "../../charts/ruler.js";
  import StandardResiduals from "../../controls/StandardResiduals.svelte";
  import { outlineOf } from "../../state/outline.js";
  import { FEWEST_STANDARDS } from "../../state/roles.js";
  import BudgetCharts from "../fit/BudgetCharts.svelte";
  import { axisOver, outlierMarks } from "../fit/series.js";
  import ColeCole from "./ColeCole.svelte";
  import { floorOf, liquidSpectrum, QUANTITIES, seriesOf, spectrumOf } from "./curves.js";
  import Readout from "./Readout.svelte";
  import { samples, type Sample } from "./samples.svelte.js";
  import { view } from "./settings.js";

  let { sample, result, file, check }: { sample: Sample; result: PackedCurveFit; file: CaseFile; check?: LiquidState } =
    $props();

  const { frequency } = $derived(result);
  const x = $derived(axisOver(frequency));
  const probe = $derived(outlineOf(file));
  const marks = $derived(outlierMarks(result.outliers));
  const spectra = $derived([
    spectrumOf(result, { label: sample.name, colour: sample.colour }),
    ...(check ? [liquidSpectrum(check, frequency)] : []),
    ...(view.together ? samples.all : []).flatMap((other) => {
      const curve = other.name !== sample.name && samples.curveOf(other);
      return curve ? spectrumOf(curve, { label: other.name, colour: other.colour }) : [];
    }),
  ]);

  let zoom = $state.raw<Span>();
  let moved = $state<number>();
  const band = $derived([frequency[0], frequency.at(-1)!] as const);
  const cursor = {
    get at() {
      return moved !== undefined && moved >= band[0] && moved <= band[1] ? moved : along(rulerOf(x), band, 0.5);
    },
    set at(value) {
      moved = value;
    },
  };
</script>

<Readout {result} spectrum={spectra[0]} {probe} {check} cursor={cursor.at} />
<div class="panes charts">
  {#each QUANTITIES as { key, title, ...axis } (key)}
    {@const series = seriesOf(spectra, key)}
    {@const y = { ...axis, min: floorOf(series) }}
    <LineChart {title} {series} {x} {y} {marks} {file} height={190} hideLegend bind:cursor={cursor.at} bind:zoom />
  {/each}
  <ColeCole {spectra} {file} bind:cursor={cursor.at} />
  <BudgetCharts
    titleOf={() => "Uncertainty budget"}
    {result}
    cases={[probe]}
    {file}
    bind:cursor={cursor.at}
    bind:zoom
  />
</div>
<section class="card stack" aria-labelledby="probe-calibration">
  <h2 id="probe-calibration">Calibration and check</h2>
  <StandardResiduals standards={result.standards} />
  <p class="muted">
    {#if result.standards!.length > FEWEST_STANDARDS}
      Each standard's corrected reading against its model. A large residual points to a bad reading.
    {:else}
      Three standards always agree. Give a second liquid the role of a standard, and each one's residual shows here.
    {/if}
  </p>
  {#if check}
    {@const { label, source, band, temperatures } = liquidOf(check)}
    <p class="muted">
      {label}'s model holds up to {formatFrequency(band[1])}{temperatures
        ? ` and from ${temperatures[0]} to ${temperatures[1]} °C`
        : ""}: {source}.
    </p>
  {/if}
</section>

<style>
  @container (width >= 700px) {
    .charts {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }

  /* ε′ and ε″ beside their Cole-Cole plot, and all six in one view. */
  @container (width >= 1000px) {
    .charts {
      grid-template-columns: repeat(2, minmax(0, 1fr)) minmax(0, 1.2fr);
    }

    .charts > :global(:nth-child(5)) {
      grid-area: 1 / 3;
    }
  }
</style>
