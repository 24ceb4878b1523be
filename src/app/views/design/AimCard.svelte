<!-- @component Chooses what is made best, and how widely it is sought. -->
<script lang="ts">
  import type { InputError } from "../../../case/input-error.js";
  import { MEASURES } from "../../../study/design/wording.js";
  import Field from "../../controls/Field.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { workspace } from "../../state/workspace.svelte.js";
  import { view } from "./settings.js";

  let { fault }: { fault?: InputError } = $props();

  const AIMS = [
    { value: "match", label: "Best match" },
    { value: "bandwidth", label: "Widest band" },
    { value: "power", label: "Most power" },
  ] as const;
  const ARRAY_AIMS = [
    { value: "coupling", label: "Least coupling" },
    { value: "scan", label: "Best scan" },
  ] as const;
  const MEANINGS = {
    match: "The least worst |Γ| over the case's frequencies.",
    bandwidth: "The widest band under the limit, within the case's range.",
    power: "The most radiated power, where that is least. It takes longer.",
    coupling: "The least worst coupling between any two apertures, over the case's frequencies.",
    scan: "The least worst active reflection of any element, over the scan range and the case's frequencies.",
  };

  const FIELDS = $derived([
    {
      key: "limit",
      label: `Limit of ${MEASURES[view.aim]}`,
      placeholder: view.aim === "bandwidth" ? "-20 dB" : "as -20 dB",
    },
    { key: "seed", label: "Seed", placeholder: "1" },
    { key: "effort", label: "Effort", placeholder: "1" },
  ] as const);
  const faulty = $derived(
    fault?.field === "aim"
      ? "Aim"
      : fault?.field === "scan"
        ? "Scan range"
        : FIELDS.find(({ key }) => key === fault?.field)?.label,
  );
</script>

<section class="card stack" aria-labelledby="design-aim">
  <h2 id="design-aim">Aim</h2>
  <Segmented label="Aim" options={AIMS} bind:value={view.aim} />
  {#if workspace.outline.array || ARRAY_AIMS.some(({ value }) => value === view.aim)}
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
    {#each FIELDS as { key, label, placeholder } (key)}
      <Field {label} {placeholder} value={view[key]} onchange={(text) => (view[key] = text)} />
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
