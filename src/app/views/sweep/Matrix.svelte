<!-- @component The reflection matrix, solved at one frequency. -->
<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("sweep");
</script>

<script lang="ts">
  import { dequal } from "dequal";
  import type { CaseFile } from "../../../case/case.js";
  import { conventionOf } from "../../../case/convention.js";
  import { formatFrequency } from "../../../case/units.js";
  import { abs, complexAt, type Complex } from "../../../math/complex.js";
  import Segmented from "../../controls/Segmented.svelte";
  import Table from "../../controls/Table.svelte";
  import { fixed, phaseText, rectangular } from "../../format.js";
  import { view } from "./settings.js";
  import { main } from "./traces.svelte.js";

  let { frequency }: { frequency: number } = $props();

  const MOST_SHOWN = 16;
  const FORMS = { polar: "Polar", rectangular: "Re, Im" };

  const ofTheCurve = (at: CaseFile["frequency"]) => ({ ...main.file!, ka: undefined, frequency: at });

  job.follow(
    () => ({ file: ofTheCurve(frequency), sampling: "every", matrix: true }),
    () => !main.job.running,
  );

  /** The entries of another case than the curve's are left blank, and the table keeps its place. */
  const current = $derived(dequal(job.request?.file, ofTheCurve(job.request?.file.frequency)));

  const result = $derived(job.error ? undefined : job.result);
  const modes = $derived(result?.modes ?? []);
  const shown = $derived(modes.slice(0, MOST_SHOWN));

  /** The case's own warnings stand above the charts already. */
  const isNew = (warning: string) => !main.job.result?.warnings.includes(warning);

  function written(value: Complex): string {
    if (!current) return "…";
    if (abs(value) === 0) return "0";
    if (view.matrixForm === "polar") return `${fixed(abs(value), 4)} ∠ ${phaseText(value)}`;
    return rectangular(value, 4, conventionOf(job.request!.file) === "physics" ? "i" : "j");
  }

  const rowsOf = (matrix: Float64Array) =>
    shown.map((mode, i) => [mode, ...shown.map((_, j) => written(complexAt(matrix, i * modes.length + j)))]);
</script>

<section
  class="card"
  class:stale={main.job.running || job.lagging}
  aria-label="Reflection matrix"
  data-state={job.running ? "busy" : "done"}
>
  <header class="row apart">
    <h2>Reflection matrix</h2>
    <Segmented label="Matrix entries as" bind:value={view.matrixForm} options={FORMS} />
  </header>
  {#if job.error}
    <p class="note error small" role="alert">{job.error.reason ?? job.error.message}</p>
  {:else if result?.matrix}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the focus) -->
    <div role="group" aria-label="Matrix entries" tabindex="0">
      <Table headings={["Out \\ in", ...shown]} rows={rowsOf(result.matrix)} />
    </div>
    <p class="muted small">
      {result.error ? "Propagating modes, amplitudes" : "Amplitudes"} of E at {formatFrequency(result.frequency[0], 7)}.
      {#if shown.length < modes.length}These are the first {shown.length} of {modes.length}: export the matrix for all.{/if}
    </p>
    {#each current ? result.warnings.filter(isNew) : [] as warning (warning)}<p class="note warning small">
        {warning}
      </p>{/each}
  {:else}
    <p class="muted small">Computing…</p>
  {/if}
</section>

<style>
  section {
    display: grid;
    gap: 4px;
    align-content: start;
    /* Room for one mode's table, whose arrival would otherwise resize every chart beside it. */
    min-height: 132px;
    padding-top: 8px;
  }

  div {
    max-height: 220px;
    overflow: auto;
    scrollbar-width: thin;
  }

  div :global(th) {
    position: sticky;
    background: var(--surface);
  }

  div :global(thead th) {
    top: 0;
  }

  div :global(th:first-child) {
    left: 0;
  }
</style>
