<!-- @component Chooses what is made best, and how widely it is sought. -->
<script lang="ts">
  import type { InputError } from "../../../case/input-error.js";
  import Field from "../../controls/Field.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { view } from "./settings.js";

  let { fault }: { fault?: InputError } = $props();

  const AIMS = [
    { value: "match", label: "Best match" },
    { value: "bandwidth", label: "Widest band" },
    { value: "power", label: "Most power" },
  ] as const;
  const MEANINGS = {
    match: "The least worst |Γ| over the case's frequencies.",
    bandwidth: "The widest band under the limit, within the case's range.",
    power: "The most radiated power, where that is least. It takes longer.",
  };

  const FIELDS = $derived([
    { key: "limit", label: "Limit of |Γ|", placeholder: view.aim === "bandwidth" ? "-20 dB" : "as -20 dB" },
    { key: "seed", label: "Seed", placeholder: "1" },
    { key: "effort", label: "Effort", placeholder: "1" },
  ] as const);
  const faulty = $derived(fault?.field === "aim" ? "Aim" : FIELDS.find(({ key }) => key === fault?.field)?.label);
</script>

<section class="card stack" aria-labelledby="design-aim">
  <h2 id="design-aim">Aim</h2>
  <Segmented label="Aim" options={AIMS} bind:value={view.aim} />
  <p class="muted">{MEANINGS[view.aim]}</p>
  <div class="fields">
    {#each FIELDS as { key, label, placeholder } (key)}
      <Field {label} {placeholder} value={view[key]} onchange={(text) => (view[key] = text)} />
    {/each}
  </div>
  {#if faulty}<p class="note error" role="alert">{faulty}: {fault?.reason}</p>{/if}
</section>

<style>
  section {
    gap: 8px;
  }

  .fields {
    display: grid;
    grid-template-columns: minmax(0, 2fr) repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
</style>
