<!-- @component The tangential electric field in the aperture, to scale. -->
<script lang="ts">
  import { withoutArray } from "../../../case/array.js";
  import type { Case, CaseFile } from "../../../case/case.js";
  import { formatLength, parseLength } from "../../../case/units.js";
  import { abs, type Complex } from "../../../math/complex.js";
  import type { AperturePicture } from "../../../study/field-results.js";
  import ChartFrame from "../../charts/ChartFrame.svelte";
  import { painting } from "../../charts/raster/painting.svelte.js";
  import RasterPlot from "../../charts/raster/RasterPlot.svelte";
  import { bothAxes, type Pair } from "../../charts/raster/region.js";
  import Figure from "../../controls/Figure.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { fixed } from "../../format.js";
  import { drawField, fieldPictureOf } from "./aperture-picture.js";
  import { cellAt, coordinateOf, middleCell, phaseOf, sizeOf, vectorAt } from "./aperture.js";
  import { view } from "./settings.js";

  let { aperture, file, c }: { aperture: AperturePicture; file: CaseFile; c: Case } = $props();

  /** Of flange shown all round, as a share of the longer side. */
  const MARGIN = 0.04;

  const { corner, sides } = $derived(aperture);
  const painter = painting((control) => fieldPictureOf(aperture, view, control));
  const unit = $derived(formatLength(Math.max(...sides)).split(" ")[1]);
  const axes = $derived(bothAxes((axis) => ({ label: "xy"[axis], unit, per: parseLength(`1 ${unit}`, "") })));
  const margin = $derived(MARGIN * Math.max(...sides));

  let probe = $state.raw<Pair>();
  const place = $derived(bothAxes((axis) => (probe ? (probe[axis] - corner[axis]) / sides[axis] : 0.5)));
  const cell = $derived(cellAt(aperture, place) ?? middleCell(aperture));

  function phasor(value: Complex): string {
    const size = fixed(abs(value), 3);
    return Number(size) === 0 ? size : `${size} ∠ ${fixed(phaseOf(value), 1)}°`;
  }

  const readings = $derived.by(() => {
    const vector = vectorAt(aperture, cell);
    const at = bothAxes((axis) => formatLength(coordinateOf(aperture, cell, axis), 4));
    return { "x, y": at.join(", "), "|E|": fixed(sizeOf(vector), 3), Ex: phasor(vector[0]), Ey: phasor(vector[1]) };
  });
</script>

<ChartFrame
  title={c.array ? "Field of one aperture alone, without the array" : "Aperture field"}
  file={withoutArray(file)}
>
  {#snippet actions()}
    <Segmented label="Field component" bind:value={view.component} options={{ total: "E", ex: "Ex", ey: "Ey" }} />
    <Segmented label="Field quantity" bind:value={view.part} options={{ magnitude: "Magnitude", phase: "Phase" }} />
  {/snippet}
  <div class="field-plot" style:--height="clamp(180px, {(100 * sides[1]) / sides[0]}cqw + 10px, 230px)">
    {#if painter.picture}
      {@const picture = painter.picture}
      {@const drawn = picture.aperture}
      <RasterPlot
        label="Aperture field. Arrows point at it."
        reading={Object.entries(readings).join("; ")}
        {axes}
        region={bothAxes((axis) => [drawn.corner[axis] - margin, drawn.corner[axis] + drawn.sides[axis] + margin])}
        scale={picture.scale}
        equalUnits
        draw={(sheet) => drawField(sheet, picture)}
        bind:probe
      />
    {/if}
    <dl aria-label="Field at the pointer">
      {#each Object.entries(readings) as [name, text] (name)}
        <Figure label={name} value={text} />
      {/each}
    </dl>
    <p class="muted small">
      {#if painter.picture?.instant}Arrows: E when it is strongest.{/if}
      {#if c.method.kind === "converged"}The singular field at the rim is smoothed.{/if}
    </p>
  </div>
</ChartFrame>

<style>
  .field-plot {
    display: grid;
    grid-template: minmax(var(--height), 1fr) auto auto / minmax(0, 1fr);
    gap: 4px;
  }

  dl {
    display: grid;
    grid-row: 2;
    grid-template-columns: minmax(0, 13em) minmax(0, 5em) repeat(2, minmax(0, 9.5em));
    gap: 2px 8px;
  }

  p {
    grid-row: 3;
    min-height: 1lh;
  }

  @container (width < 480px) {
    dl {
      grid-template-columns: 3fr 2fr;
    }
  }
</style>
