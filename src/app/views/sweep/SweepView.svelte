<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("sweep");
</script>

<script lang="ts">
  import LineChart from "../../charts/LineChart.svelte";
  import { frequencyAxis } from "../../charts/series.js";
  import JobStatus from "../../controls/JobStatus.svelte";
  import { settings } from "../../state/settings.js";
  import { workspace } from "../../state/workspace.svelte.js";

  job.follow(() => ({ file: workspace.file, sampling: settings.sampling }));
</script>

<JobStatus {job} warnings={job.result?.warnings} />
{#if job.result}
  {@const { frequency, gamma } = job.result}
  <LineChart
    title="Reflection magnitude"
    series={[
      {
        label: "Model",
        colour: "trace-0",
        x: frequency,
        y: frequency.map((_, at) => Math.hypot(gamma[2 * at], gamma[2 * at + 1])),
      },
    ]}
    x={frequencyAxis(workspace.band[1])}
    y={{ label: "|Γ|" }}
    bind:cursor={workspace.cursor}
  />
{/if}
