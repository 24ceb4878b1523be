<!-- @component Chooses what is made best, and how widely it is sought. -->
<script lang="ts">
  import type { InputError } from "../../../case/input-error.js";
  import { MEASURES } from "../../../study/design/wording.js";
  import Field from "../../controls/Field.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { workspace } from "../../state/workspace.svelte.js";
  import { view } from "./settings.js";

  let { fault }: { fault?: InputError } = $props();

  const AIMS = { match: "Best match", bandwidth: "Widest band", power: "Most power" };
  const ARRAY_AIMS = { coupling: "Least coupling", scan: "Best scan" };
  const MEANINGS = {
    match: "The least worst |Γ| over the case's frequencies.",
    bandwidth: "The widest band under the limit, within the case's range.",
    power: "The most radiated power, where that is least. It takes longer.",
    coupling: "The least worst coupling between any two apertures, over the case's frequencies.",
    scan: "The least worst active reflection of any element, over the scan range and the case's frequencies.",
  };

  const placeholders = $derived({ limit: view.aim === "bandwidth" ? "-20 dB" : "as -20 dB", seed: "1", effort: "1" });
  const names: Record<string, string> = $derived({
    aim: "Aim",
    scan: "Scan range",
    limit: `Limit of ${MEASURES[view.aim]}`,
    seed: "Seed",
    effort: "Effort",
  });
  const faulty = $derived(names[fault?.field ?? ""]);
</script>

<section class="card stack" aria-labelledby="design-aim">
  <h2 id="design-aim">Aim</h2>
  <Segmented label="Aim" options={AIMS} bind:value={view.aim} />
  {#if workspace.outline.array || view.aim in ARRAY_AIMS}
    <Segmented label="Aim for an array" options={ARRAY_AIMS} bind:value={view.aim} />
  {/if}
  <p class="muted">{MEANINGS[view.aim]}</p>
  {#if view.aim === "scan"}
    <Field
      label="Scan range, in degrees"
      placeholder="45, or theta=0:60,phi=90"
      value={view.scan}
      onchange={(text) => (view.scan = text)}
    />
  {/if}
  <div class="fields">
    {#each ["limit", "seed", "effort"] as const as key (key)}
      <Field
        label={names[key]}
        placeholder={placeholders[key]}
        value={view[key]}
        onchange={(text) => (view[key] = text)}
      />
    {/each}
  </div>
  {#if faulty}<p class="note error" role="alert">{faulty}: {fault?.reason}</p>{/if}
</section>

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 2fr) repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
</style>
