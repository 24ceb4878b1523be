<!-- @component The way from raw files to a curve, with the steps that are done ticked off. -->
<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import FileUp from "@lucide/svelte/icons/file-up";
  import { describeGuide } from "../../../case/guide.js";
  import FileButton from "../../controls/FileButton.svelte";
  import { openFiles } from "../../state/open-files.js";
  import { probe } from "../../state/probe.svelte.js";
  import { readings } from "../../state/readings.svelte.js";
  import { joint } from "../fit/joint.svelte.js";
  import { openExample, predict } from "./actions.js";

  const empty = $derived(readings.items.length === 0);
  const lack = $derived(
    readings.lack ?? (readings.samples.length === 0 ? "Add a sample, or give a file that role." : undefined),
  );
  const steps = $derived([
    {
      title: "Drop the raw readings anywhere on the page",
      detail: empty || !lack ? "A short, air, water and your samples. Each file's name tells its role." : lack,
      done: !lack,
    },
    {
      title: "Choose the probe",
      detail: probe.case
        ? describeGuide(probe.case)
        : "Under the readings: a cable by its name, or any guide by its size.",
      done: Boolean(probe.case),
    },
    {
      title: "Give the temperature of the water",
      detail: "The curve then comes by itself.",
      done: readings.temperature.value !== undefined,
    },
  ]);
  const next = $derived(steps.findIndex(({ done }) => !done));
</script>

<section class="card" data-state="done" aria-labelledby="probe-steps">
  <div class="stack">
    <h2 id="probe-steps">From raw probe readings to ε(f)</h2>
    <ol>
      {#each steps as { title, detail, done }, at (title)}
        <li class:done aria-current={at === next ? "step" : undefined}>
          <span class="number">
            {#if done}<Check aria-label="Done" role="img" />{:else}{at + 1}{/if}
          </span>
          <p><strong>{title}</strong><br /><span class="muted">{detail}</span></p>
        </li>
      {/each}
    </ol>
    <div class="row">
      {#if lack}
        <FileButton label="Files of the probe" class="primary" multiple onfiles={openFiles}>
          <FileUp />Open readings
        </FileButton>
      {/if}
      {#if empty}<button onclick={openExample}>Try a synthetic example</button>{/if}
      {#if empty && probe.case && joint.members.length === 1}<button onclick={() => predict("water")}>
          Before measuring
        </button>{/if}
    </div>
  </div>
</section>

<style>
  section {
    display: grid;
    flex: 1;
    place-content: center;
    padding: 28px 20px;
  }

  .stack {
    gap: 20px;
    max-width: 36em;
  }

  h2 {
    font-size: 1.25rem;
  }

  ol {
    display: grid;
    gap: 14px;
    margin: 0;
    padding: 0;
  }

  li {
    display: flex;
    gap: 12px;
  }

  .number {
    display: grid;
    flex: none;
    place-content: center;
    width: 26px;
    height: 26px;
    border: 1px solid var(--edge);
    border-radius: 50%;
    color: var(--muted);
    font-weight: 600;
  }

  [aria-current] .number {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }

  .done .number {
    border-color: var(--good);
    color: var(--good);
  }
</style>
