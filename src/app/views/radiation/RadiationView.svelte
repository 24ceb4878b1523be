<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("radiation");
</script>

<script lang="ts">
  import { withoutArray } from "../../../case/array.js";
  import { checkCase } from "../../../case/check.js";
  import { patternCsv } from "../../../io/pattern-writer.js";
  import CursorControl from "../../controls/CursorControl.svelte";
  import JobStatus from "../../controls/JobStatus.svelte";
  import Menu from "../../controls/Menu.svelte";
  import { saving } from "../../download.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf, methodAt } from "../accuracy.js";
  import { atFrequency } from "../at-frequency.js";
  import { apertureCsv } from "./aperture.js";
  import ApertureChart from "./ApertureChart.svelte";
  import { cutsOf, embeddedCutsOf } from "./beam.js";
  import BeamCard from "./BeamCard.svelte";
  import PatternChart from "./PatternChart.svelte";
  import PowerChart from "./PowerChart.svelte";

  job.follow(() => ({ file: atFrequency(workspace.file, workspace.cursor) }));

  const file = $derived(job.request?.file);
  const c = $derived(file && checkCase(file));
  const { aperture, pattern, noFarField, error } = $derived({ ...job.result });

  const exports = $derived([
    {
      label: "Far field CSV",
      detail: "Both cuts, the directivity, the gain and the power shares",
      action: saving("flangewave-pattern.csv", patternCsv, pattern, file),
    },
    {
      label: "Aperture field CSV",
      detail: "Ex and Ey at each cell",
      action: saving("flangewave-aperture.csv", apertureCsv, aperture, file && withoutArray(file)),
    },
  ]);
</script>

<JobStatus {job} facts={c && [methodAt(c, error), accuracyOf(error)]} warnings={(pattern ?? aperture)?.warnings}>
  <Menu label="Export" items={exports} />
</JobStatus>
{#if c?.array && pattern && !pattern.embedded}
  <p class="note" role="note">
    The far field is the embedded pattern of aperture {c.array.excitation.element}: it is driven alone, and the other
    guides are matched.
  </p>
{/if}
<div class="panes layout" class:stale={job.outdated || job.lagging} class:whole={!noFarField}>
  <div class="card row"><CursorControl label="Frequency" /></div>
  {#if file && c && aperture}
    <div class="panes aperture"><ApertureChart {aperture} {file} {c} /></div>
    {#if pattern}
      {@const cuts = cutsOf(pattern)}
      <div class="panes cuts"><PatternChart {pattern} cuts={[...cuts, ...embeddedCutsOf(pattern)]} {file} /></div>
      <BeamCard {pattern} {cuts} />
      <PowerChart power={pattern.power} otherGuides={pattern.otherGuides} {file} {c} />
    {:else}
      <p class="note" role="note">No pattern, directivity or power budget: {noFarField}</p>
    {/if}
  {/if}
</div>

<style>
  .layout {
    grid-template: auto 1fr / minmax(0, 1fr);
  }

  @container (width >= 820px) {
    .whole {
      grid-template: auto 1fr 1.2fr / minmax(0, 1fr) clamp(320px, 34%, 480px);
    }

    .whole > :global(*) {
      grid-column: 2;
    }

    .whole > .aperture {
      grid-area: 1 / 1 / 3;
    }

    .whole > .cuts {
      grid-area: 3 / 1;
    }
  }
</style>
