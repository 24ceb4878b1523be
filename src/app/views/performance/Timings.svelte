<!-- @component Every row of the demo, as it comes. -->
<script lang="ts">
  import { inOrder } from "../../../study/demo/gains.js";
  import { CONVERGED, type DemoReport, type DemoTiming } from "../../../study/demo/types.js";
  import { duration, scientific } from "../../format.js";
  import { compact, times } from "./charts.js";

  let { report }: { report: DemoReport } = $props();

  const { allThreads, gpu } = $derived(report);
  const rows = $derived(inOrder(report.rows));
  const cell = (value: number | undefined, write: (value: number) => string) =>
    value === undefined ? "–" : write(value);
  const time = (seconds: number) => duration(1000 * seconds);
</script>

{#snippet headings()}
  <th scope="col" class="first">Time</th>
  <th scope="col">Points/s</th>
  <th scope="col">Evaluations/s</th>
{/snippet}

{#snippet cells(timing?: DemoTiming)}
  <td class="first">{cell(timing?.seconds, time)}</td>
  <td>{cell(timing?.pointsPerSecond, compact)}</td>
  <td>{cell(timing?.evaluationsPerSecond, compact)}</td>
{/snippet}

<!-- A region that scrolls must be within the keyboard's reach. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="card scrolls" aria-label="Timings" tabindex="0">
  <table>
    <thead>
      <tr class="groups">
        <th scope="colgroup" colspan="3">Work</th>
        <th scope="colgroup" colspan="3" class="first">One thread</th>
        {#if allThreads}<th scope="col" class="first">All threads</th>{/if}
        {#if gpu}
          <th scope="colgroup" colspan={gpu.timestamps ? 4 : 3} class="first">
            GPU{gpu.software ? ", in software" : ""}
          </th>
          <th scope="colgroup" colspan={allThreads ? 3 : 2} class="first">GPU against the CPU</th>
        {/if}
      </tr>
      <tr>
        <th scope="col">Way</th>
        <th scope="col">Modes</th>
        <th scope="col">Points</th>
        {@render headings()}
        {#if allThreads}<th scope="col" class="first">Points/s</th>{/if}
        {#if gpu}
          {@render headings()}
          {#if gpu.timestamps}<th scope="col">In shaders</th>{/if}
          <th scope="col" class="first">One thread</th>
          {#if allThreads}<th scope="col">All threads</th>{/if}
          <th scope="col">Largest |ΔΓ|</th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#each rows as row (`${row.way} ${row.modes} ${row.points}`)}
        <tr>
          <th scope="row">{row.way}</th>
          <td>{row.modes === CONVERGED ? "–" : row.modes}</td>
          <td>{row.points.toLocaleString("en")}</td>
          {@render cells(row.cpu)}
          {#if allThreads}<td class="first">{cell(row.allThreads?.pointsPerSecond, compact)}</td>{/if}
          {#if gpu}
            {@render cells(row.gpu)}
            {#if gpu.timestamps}<td>{cell(row.gpu?.deviceSeconds, time)}</td>{/if}
            <td class="first">{cell(row.speedUp, times)}</td>
            {#if allThreads}<td>{cell(row.speedUpOverAll, times)}</td>{/if}
            <td>{cell(row.difference, scientific)}</td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  section {
    flex: none;
  }

  .groups th {
    color: var(--ink);
    font-weight: 600;
    text-align: left;
  }

  .first {
    border-left: 1px solid var(--line);
  }
</style>
