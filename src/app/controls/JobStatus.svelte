<!-- @component What produced a result and how far to trust it; progress and Cancel while the next one is computed. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { duration } from "../format.js";
  import { goToFault } from "../inputs/faults.svelte.js";
  import { workspace } from "../state/workspace.svelte.js";
  import type { JobState } from "../worker/job.svelte.js";

  interface Props {
    job: JobState;
    /** Shown before the device and the time: the method, the solves, the accuracy. */
    facts?: readonly string[];
    warnings?: readonly string[];
    /** The view's own inputs are bad, so its result is out of date. */
    blocked?: boolean;
    /** The view does without the case, so a fault in that is none of its concern. */
    standalone?: boolean;
    /** Buttons at the end of the line. */
    children?: Snippet;
  }

  let { job, facts = [], warnings = [], blocked = false, standalone = false, children }: Props = $props();

  const badCase = $derived(!standalone && workspace.error);
  const phase = $derived(
    badCase || blocked || job.outdated ? "outdated" : job.running || !job.device ? "busy" : "done",
  );
  const PHASE_NAMES = { outdated: "Out of date", busy: "Computing", done: "Up to date" };

  const device = $derived.by(() => {
    if (!job.device) return undefined;
    const { backend, name, software } = job.device;
    if (backend === "cpu") return name;
    return software ? `GPU emulated in software (${name})` : `GPU (${name})`;
  });
</script>

<div class="status" data-state={job.running ? "busy" : phase}>
  <div class="line">
    <span class="phase {phase}" role="status">
      {job.running || job.device || phase === "outdated" ? PHASE_NAMES[phase] : "Ready"}
    </span>
    <ul aria-label="About this result">
      {#if device}
        {#each [...facts, device, duration(job.milliseconds ?? 0)] as fact, index (index)}
          <li>{fact}</li>
        {/each}
      {/if}
    </ul>
    {#if badCase}
      <button class="quiet" onclick={goToFault}>Go to the input at fault</button>
    {/if}
    {#if job.running}
      <span class="working">
        <progress aria-label="Progress" value={job.progress}></progress>
        <button class="quiet" onclick={() => job.cancel()}>Cancel</button>
      </span>
    {:else if job.outdated && !blocked}
      <button class="quiet" onclick={() => job.retry()}>{job.cancelled ? "Cancelled: run again" : "Try again"}</button>
    {/if}
    {@render children?.()}
  </div>
  {#if job.error}
    <p class="note error" role="alert">{job.error.message}</p>
  {/if}
  {#each warnings as warning, index (index)}
    <p class="note warning">{warning}</p>
  {/each}
</div>

<style>
  .status {
    display: grid;
    gap: 6px;
  }

  .line {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 8px;
    align-items: center;
    min-height: 30px;
  }

  .phase {
    min-width: 6.6em;
    color: var(--good);
    font-weight: 600;
  }

  .phase::before {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 6px;
    border-radius: 50%;
    background: currentColor;
    content: "";
  }

  .busy {
    color: var(--accent);
  }

  .outdated {
    color: var(--warning);
  }

  ul {
    flex: 1 1 220px;
    margin: 0;
    padding: 0;
    color: var(--muted);
  }

  li {
    display: inline;
  }

  li:not(:last-child)::after {
    margin-inline: 3px;
    content: " · ";
  }

  @media (width < 600px) {
    .phase {
      flex: 1;
    }

    ul {
      flex-basis: 100%;
      order: 1;
    }
  }

  .working {
    display: flex;
    gap: 6px;
    align-items: center;
  }
</style>
