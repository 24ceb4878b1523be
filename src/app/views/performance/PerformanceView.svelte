<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("demo");
</script>

<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import Play from "@lucide/svelte/icons/play";
  import Square from "@lucide/svelte/icons/square";
  import { demoText } from "../../../study/demo/text.js";
  import { CONVERGED } from "../../../study/demo/types.js";
  import BarChart from "../../charts/BarChart.svelte";
  import { nearestIndex, type Span } from "../../charts/decimate.js";
  import LineChart from "../../charts/LineChart.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { counted, duration } from "../../format.js";
  import { gainBars, methodName, rateSeries } from "./charts.js";
  import Devices from "./Devices.svelte";
  import { DURATIONS, view } from "./settings.js";
  import Timings from "./Timings.svelte";

  const RATES = { pointsPerSecond: "Points", evaluationsPerSecond: "Evaluations" };

  // Another view's work would spoil the timings.
  $effect(() => () => job.cancel());

  const report = $derived(job.result);
  const modeCounts = $derived([...new Set(report?.rows.map(({ modes }) => modes))].sort((a, b) => a - b));
  const modes = $derived(modeCounts[nearestIndex(modeCounts, view.modes)]);
  const gain = $derived(report?.gains.find((gain) => gain.modes === modes));
  // Only the modal method counts its evaluations.
  const rate = $derived(modes === CONVERGED ? "pointsPerSecond" : view.rate);

  let copy = $state<"done" | "refused">();

  const status = $derived.by(() => {
    const rows = counted(report?.rows.length ?? 0, "row");
    if (job.running) return "Measuring. Keep this tab in front.";
    if (job.cancelled) return `Cancelled after ${rows}.`;
    return report && !job.error ? `Finished: ${rows} in ${duration(job.milliseconds!)}.` : "";
  });

  function run() {
    copy = undefined;
    job.clear();
    void job.run({ seconds: view.seconds });
  }

  async function copyReport() {
    try {
      await navigator.clipboard.writeText(demoText(report!));
      copy = "done";
    } catch {
      copy = "refused";
    }
  }

  function decadesAbout(values: number[]): Span {
    const powers = [1, ...values].map(Math.log10);
    return [10 ** Math.floor(Math.min(...powers) - 0.1), 10 ** Math.ceil(Math.max(...powers))];
  }
</script>

<section class="card stack intro" aria-label="Performance demo" data-state={job.running ? "busy" : "done"}>
  <h2>How fast is it on this machine?</h2>
  <p>
    The demo solves every point of the same sweeps on one thread of the CPU, on all of them and on the GPU, at growing
    sizes. First comes the <strong>converged</strong> method, the default, which learns a basis and answers each point
    from it. The modal method follows in two ways: <strong>tabulated</strong>, which does the ψ integrals once for a
    geometry, and
    <strong>direct</strong>, which integrates the whole (ξ, ψ) grid anew at each point. So the gain from the GPU and the
    gain from the algorithm show apart.
  </p>
  <div class="row">
    <button class="primary run" onclick={() => (job.running ? job.cancel() : run())}>
      {#if job.running}<Square />Cancel{:else}<Play />Run the demo{/if}
    </button>
    <Segmented
      label="Length of the demo"
      bind:value={view.seconds}
      options={DURATIONS.map((value) => ({ value, label: `${value} s` }))}
    />
    {#if job.running}<progress aria-label="Progress" value={job.progress}></progress>{/if}
    <span class="muted status" role="status">{status}{copy === "done" ? " The report is copied." : ""}</span>
    <button disabled={!report?.rows.length} onclick={copyReport}><Copy />Copy the report</button>
  </div>
  {#if job.error}<p class="note error" role="alert">{job.error.message}</p>{/if}
  {#if copy === "refused" && report}
    <p class="note warning" role="alert">The browser did not allow copying. Select the report here and copy it.</p>
    <textarea readonly rows="8" wrap="off" aria-label="Report" value={demoText(report)}></textarea>
  {/if}
</section>
{#if report}
  <Devices {report} />
  {#if report.rows.length > 0}
    <div class="columns" style:--column="420px">
      <LineChart
        title="Speed with {methodName(modes)}"
        series={rateSeries(report, modes, rate)}
        x={{ label: "Points in the sweep", log: true }}
        y={{ label: `${RATES[rate]} per second`, log: true }}
        file={report.file}
      >
        {#snippet actions()}
          <Segmented
            label="Method, or number of modes"
            value={modes}
            options={modeCounts.map((value) => ({ value, label: value === CONVERGED ? "Converged" : String(value) }))}
            onchange={(count) => (view.modes = count)}
          />
          {#if modes !== CONVERGED}<Segmented label="Rate" bind:value={view.rate} options={RATES} />{/if}
        {/snippet}
      </LineChart>
      {#if gain}
        {@const bars = gainBars(report, gain)}
        <BarChart
          title="The gains apart, with {methodName(modes)}"
          {bars}
          axis={{ label: "Ratio of speeds", log: true }}
          base={1}
          span={decadesAbout(bars.map(({ value }) => value))}
          file={report.file}
        >
          <p class="muted small">
            From the largest sweeps.
            {#if gain.algorithm}Tables are set against the direct way on one thread.{/if}
            {#if report.gpu}Under 1× is slower.{/if}
          </p>
        </BarChart>
      {/if}
    </div>
    <Timings {report} />
  {/if}
{/if}

<style>
  .intro > p:first-of-type {
    max-width: 110ch;
  }

  .run {
    min-width: 9.5em;
  }

  .status {
    flex: 1 1 160px;
  }

  textarea {
    font-family: ui-monospace, monospace;
  }
</style>
