<!-- @component What produced a result and how far to trust it; progress and Cancel while the next one is computed. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { isOfTypicalValues } from "../../case/warnings/materials.js";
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

  /** They change only while the job rests, so that the charts under them hold still in a drag. */
  let resting: readonly string[] = [];
  const notes = $derived.by(() => {
    if (!job.running) resting = warnings.filter((text) => !isOfTypicalValues(text));
    return resting;
  });

  const device = $derived.by(() => {
    if (!job.device) return undefined;
    const { backend, name, software } = job.device;
    if (backend === "cpu") return name;
    return software ? `GPU emulated in software (${name})` : `GPU (${name})`;
  });
  const about = $derived(device ? [...facts, device, duration(job.milliseconds ?? 0)] : []);
</script>

<div class="stack status" data-state={job.running ? "busy" : phase}>
  <div class="inline line">
    <span class="phase {phase}" role="status">
      {!job.held && (job.running || job.device || phase === "outdated") ? PHASE_NAMES[phase] : "Ready"}
    </span>
    <ul aria-label="About this result" title={about.join(" · ")} class:past={phase === "outdated" || job.lagging}>
      {#each about as fact, index (index)}<li>{fact}</li>{/each}
    </ul>
    {#if badCase}
      <button class="quiet" onclick={goToFault}>Go to the input at fault</button>
    {/if}
    {#if job.running}
      <span class="inline">
        <progress aria-label="Progress" value={job.progress}></progress>
        <button class="quiet" onclick={() => job.cancel()}>Cancel</button>
      </span>
    {:else if job.held && !blocked}
      <button class="primary" onclick={() => job.retry()}>Compute</button>
    {:else if job.outdated && !blocked}
      <button class="quiet" onclick={() => job.retry()}>{job.cancelled ? "Cancelled: run again" : "Try again"}</button>
    {/if}
    {@render children?.()}
  </div>
  {#if job.held}
    <p class="note">This needs many solves of the array, and may take minutes. Once started, it follows your edits.</p>
  {/if}
  {#if job.error}
    <p class="note error" role="alert">{job.error.message}</p>
  {/if}
  {#each notes as warning, index (index)}
    <p class="note warning">{warning}</p>
  {/each}
</div>

<style>
  .status {
    gap: 6px;
  }

  .line {
    gap: 2px 8px;
    min-height: 30px;
  }

  .phase {
    flex: none;
    min-width: 7em;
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

  /* Two lines fit the row's height, so it is the same whatever it says. */
  ul {
    display: -webkit-box;
    flex: 1 1 0;
    overflow: hidden;
    color: var(--muted);
    line-height: 15px;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .past {
    text-decoration: line-through;
  }

  li {
    display: inline;
  }

  li:not(:last-child)::after {
    margin-inline: 3px;
    content: " · ";
  }

  @media (width < 600px) {
    .line {
      position: relative;
      margin-bottom: 34px;
    }

    .phase {
      flex: 1 0 auto;
    }

    ul {
      position: absolute;
      inset: calc(100% + 4px) 0 auto;
      font-size: 0.77rem;
    }

    progress {
      width: 48px;
    }
  }
</style>
