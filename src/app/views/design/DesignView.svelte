<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";
  import type { DesignRequest } from "./jobs.js";

  const job = new Job("design");
  /** The case as it stands, to compare the design with. */
  const ownJob = new Job("designAsGiven");
  let lastRequest: DesignRequest | undefined;
</script>

<script lang="ts">
  import { dequal } from "dequal";
  import example from "../../../../examples/gap-and-sheet.json";
  import { checkCase } from "../../../case/check.js";
  import { extent } from "../../../case/range.js";
  import { designCsv, designJson } from "../../../io/design-writer.js";
  import { withValues } from "../../../study/design/case.js";
  import { MEASURES } from "../../../study/design/wording.js";
  import { attempt } from "../../attempt.js";
  import LineChart from "../../charts/LineChart.svelte";
  import { frequencyAxis } from "../../charts/series.js";
  import JobStatus from "../../controls/JobStatus.svelte";
  import Menu from "../../controls/Menu.svelte";
  import { saving } from "../../download.js";
  import { counted } from "../../format.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf, methodOfResult } from "../accuracy.js";
  import AimCard from "./AimCard.svelte";
  import BestCard from "./BestCard.svelte";
  import Findings from "./Findings.svelte";
  import { requestOf } from "./plan.js";
  import { matchSeries } from "./series.js";
  import { view } from "./settings.js";
  import VaryCard from "./VaryCard.svelte";

  const EXAMPLE_ROWS = [
    { path: "layers.0.thickness", varied: true, from: "0", to: "12", tolerance: "0.05" },
    { path: "layers.1.thickness", varied: true, from: "0.1", to: "6", tolerance: "0.05" },
    { path: "layers.1.eps.re", varied: true, from: "1.5", to: "10", tolerance: "2%" },
  ];

  const { value: request, fault } = $derived(
    attempt(() => requestOf(workspace.file, workspace.outline, view, lastRequest)),
  );
  job.follow(
    () => {
      lastRequest = request;
      return request;
    },
    () => !fault,
  );
  ownJob.follow(() => request && { file: workspace.file, settings: request.settings });

  const shown = $derived(job.result);
  const design = $derived(shown && "design" in shown ? shown.design : undefined);
  const file = $derived(job.request?.file);
  const aim = $derived(job.request?.settings.aim ?? "match");
  const measure = $derived(MEASURES[aim]);
  const c = $derived(file && checkCase(file));
  /** The best so far of a search that is running, or was cancelled, answers the inputs too. */
  const answers = $derived(!workspace.error && !job.error && dequal(job.request, request));
  const own = $derived(answers && dequal(ownJob.request?.file, workspace.file) ? ownJob.result : undefined);
  const facts = $derived.by(() => {
    if (!design || !c) return ["a rough model, not yet verified"];
    return [methodOfResult(c, design.error), counted(design.solves, "solve"), accuracyOf(design.error)];
  });

  /** One edit, so one step to undo. */
  const adopt = $derived(
    answers ? (values: Record<string, number>) => workspace.edit(withValues(workspace.file, values)) : undefined,
  );

  function openExample() {
    workspace.edit(example);
    Object.assign(view, { rows: EXAMPLE_ROWS, aim: "match", limit: "-20 dB", seed: "", effort: "" });
  }

  const save = (format: string, write: typeof designCsv) => saving(`flangewave-design.${format}`, write, design, file);

  const exports = $derived([
    { label: "CSV", detail: "The best design and its rivals", action: save("csv", designCsv) },
    { label: "JSON", detail: "With Γ, the power and the yield", action: save("json", designJson) },
  ]);
</script>

<JobStatus {job} {facts} blocked={fault !== undefined}>
  <Menu label="Export" items={exports} />
</JobStatus>
<div class="panes unstretched" style:--panes="310px minmax(0, 1fr)">
  <div class="stack">
    <VaryCard {fault} />
    <AimCard {fault} />
  </div>
  <div class="stack" class:stale={!answers}>
    {#if shown && c}
      <BestCard {shown} {c} {measure} onadopt={adopt} />
      <!-- Here, and not in the status line, where they would move the inputs under the user's hands. -->
      {#each design?.warnings ?? [] as warning, index (index)}<p class="note warning">{warning}</p>{/each}
      <LineChart
        title={aim === "coupling" ? "Worst coupling" : aim === "scan" ? "Worst match over the scan" : "Match"}
        series={matchSeries(shown, own)}
        x={{ ...frequencyAxis(extent(c.frequency)[1]), log: c.spacing === "log" }}
        y={{ label: measure, unit: "dB", max: 0 }}
        {file}
        bind:cursor={workspace.cursor}
      />
      {#if design}<Findings {design} {c} onadopt={adopt} />{/if}
    {:else}
      <section class="card stack" aria-labelledby="design-guide">
        <h2 id="design-guide">Find the flange or the layers that match best</h2>
        <ol class="instructions">
          <li>Describe the guide, its band, and any layers in the case.</li>
          <li>Add the parameters that may vary, and bound them. The search starts by itself.</li>
          <li>Use the best design, or a rival, in the case.</li>
        </ol>
        {#if !request}<p><button onclick={openExample}>Try a gap and a sheet before WR-62</button></p>{/if}
      </section>
    {/if}
  </div>
</div>
