<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  /** At the cursor. */
  const job = new Job("sweep");
  /** With no excitation, which would bear on the points that are solved. */
  const bandJob = new Job("sweep");
</script>

<script lang="ts">
  import { dequal } from "dequal";
  import type { CaseFile } from "../../../case/case.js";
  import { checkCase } from "../../../case/check.js";
  import { extent } from "../../../case/range.js";
  import { formatLength, parseLength } from "../../../case/units.js";
  import { sweepCsv } from "../../../io/csv-writer.js";
  import { couplingTouchstone } from "../../../io/touchstone-writer.js";
  import { excitedSweep } from "../../../study/sweep.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { frequencyAxis } from "../../charts/series.js";
  import CursorControl from "../../controls/CursorControl.svelte";
  import JobStatus from "../../controls/JobStatus.svelte";
  import Menu from "../../controls/Menu.svelte";
  import { saving } from "../../download.js";
  import { counted } from "../../format.js";
  import { withValues } from "../../inputs/draft.js";
  import { settings } from "../../state/settings.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf, methodAt } from "../accuracy.js";
  import { atFrequency } from "../at-frequency.js";
  import LayoutCard from "./LayoutCard.svelte";
  import { curvesOf, decayOf } from "./readings.js";
  import ScanMap from "./ScanMap.svelte";

  const DECIBELS = { label: "Size", unit: "dB" };

  const single = $derived(atFrequency(workspace.file, workspace.cursor));
  const hasBand = $derived(workspace.band[0] < workspace.band[1]);
  const solved = $derived(dequal(job.request?.file, single));
  /** Its error is that of a whole row, and so serves every excitation. */
  const atBroadside = (file: CaseFile) =>
    withValues(file, { "array.scan": { theta: 0 }, "array.amplitudes": undefined, "array.element": undefined });
  /** Whether the result has this case's matrix, whatever its excitation. */
  const sameMatrix = $derived(job.request !== undefined && dequal(atBroadside(job.request.file), atBroadside(single)));

  job.follow(() => ({ file: single, sampling: "every" }));
  // It waits for the cursor's point, unless only the cursor has moved.
  bandJob.follow(
    () => ({ file: atBroadside(workspace.file), sampling: settings.sampling }),
    () => hasBand && (solved || dequal(job.request?.file, atFrequency(workspace.file, job.result?.frequency[0] ?? 0))),
  );

  const c = $derived(job.request && checkCase(job.request.file));
  const { positions } = $derived(workspace.outline.array!);
  /** An earlier result stands only for the moment of a drag, and only on the same apertures. */
  const sweep = $derived(
    sameMatrix || (!job.lagging && !job.outdated && dequal(c?.array?.positions, positions)) ? job.result : undefined,
  );
  const facts = $derived(
    c?.array && [
      methodAt(c, job.result?.largestError),
      counted(c.array.positions.length, "aperture"),
      accuracyOf(job.result?.largestError),
    ],
  );

  const bandIsCurrent = $derived(hasBand && dequal(bandJob.request?.file, atBroadside(workspace.file)));
  const bandFile = $derived(bandIsCurrent ? workspace.file : bandJob.request?.file);
  const bandCase = $derived(bandFile && checkCase(bandFile));
  const band = $derived(bandCase && excitedSweep(bandCase, bandJob.result!));
  const curves = $derived(band ? curvesOf(band, bandCase!.array!.excitation.element) : []);
  const decay = $derived(c?.array && job.result ? decayOf(job.result, c.array) : []);
  const unit = $derived(formatLength(workspace.outline.guide.a).split(" ")[1]);

  const exports = $derived.by(() => {
    const [result, file] = bandIsCurrent ? [band, workspace.file] : [solved ? job.result : undefined, single];
    const detail = `${bandIsCurrent ? "At each frequency" : "At the cursor"}, with ports counted from 1`;
    const ports = `s${positions.length}p`;
    const save = (format: string, write: typeof sweepCsv) => saving(`flangewave-array.${format}`, write, result, file);
    return [
      { label: `Touchstone (.${ports})`, detail, action: save(ports, couplingTouchstone) },
      { label: "CSV", detail, action: save("csv", sweepCsv) },
    ];
  });
</script>

<JobStatus {job} {facts} warnings={job.result?.warnings}><Menu label="Export" items={exports} /></JobStatus>
<div class="panes layout">
  <LayoutCard {sweep} />
  <ScanMap {single} {solved} />
  {#if hasBand}
    <div class="stack wide" role="group" aria-label="The whole band">
      <div class="card row"><CursorControl label="Frequency" /></div>
      <JobStatus
        job={bandJob}
        facts={band && [
          `${counted(band.frequency.length, "point")} from ${counted(band.solves, "solve")}`,
          accuracyOf(band.error && extent(band.error)[1]),
        ]}
        warnings={band?.warnings.filter((warning) => !job.result?.warnings.includes(warning))}
      />
      <div class="panes" class:stale={!bandIsCurrent}>
        <LineChart
          title="Coupling over frequency"
          series={curves}
          x={{ ...frequencyAxis(workspace.band[1]), log: workspace.outline.spacing === "log" }}
          y={DECIBELS}
          bind:cursor={workspace.cursor}
          height={200}
          empty="The band is not solved yet."
          file={bandFile}
        />
      </div>
    </div>
  {:else}
    <div class="panes wide" class:stale={!sweep}>
      <LineChart
        title="Coupling over distance"
        series={decay}
        x={{ label: "Distance from the element", unit, per: parseLength(`1 ${unit}`, "") }}
        y={DECIBELS}
        height={200}
        empty="No coupling yet."
        file={job.request?.file}
      />
    </div>
  {/if}
</div>

<style>
  .wide {
    grid-column: 1 / -1;
  }

  @container (width >= 820px) {
    .layout {
      grid-template: 1fr auto / repeat(2, minmax(0, 1fr));
    }
  }
</style>
