<!-- @component Opens the measured file, and sets how it is read. -->
<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import X from "@lucide/svelte/icons/x";
  import { formatFrequency } from "../../case/units.js";
  import { counted } from "../format.js";
  import { measured } from "../state/measured.svelte.js";
  import Field from "./Field.svelte";
  import FileButton from "./FileButton.svelte";
  import Select from "./Select.svelte";

  let { referencePlane = true }: { referencePlane?: boolean } = $props();

  const UNITS = [
    { value: undefined, label: "As in the file" },
    ...["Hz", "kHz", "MHz", "GHz", "THz"].map((unit) => ({ value: unit, label: unit })),
  ];

  /** A file that was refused may yet be read with another port or unit. */
  const source = $derived(measured.rejected?.source ?? measured.source);
  const portError = $derived(measured.rejected?.field === "port" ? measured.rejected.reason : undefined);
  const needsUnit = $derived(source?.frequencyUnit !== undefined || /\bunit\b/.test(measured.rejected?.message ?? ""));
</script>

<div class="stack">
  <div class="row">
    <FileButton label="Measured file" onfile={(file) => measured.open(file)}><FileUp />Open measured data</FileButton>
    {#if measured.source && measured.data}
      {@const { frequency } = measured.data}
      <p>
        <strong>{measured.source.name}</strong>
        <span class="muted">
          {counted(frequency.length, "point")}, {formatFrequency(frequency[0])} to {formatFrequency(frequency.at(-1)!)}
        </span>
      </p>
    {:else}
      <p class="muted">or drop a Touchstone or CSV file anywhere on the page.</p>
    {/if}
    {#if source}
      <button class="quiet" aria-label="Remove measured data" onclick={() => measured.remove()}><X /></button>
    {/if}
  </div>
  {#if measured.rejected && !portError}
    <p class="note error" role="alert">{measured.rejected.message}</p>
  {/if}
  {#each measured.data?.warnings ?? [] as warning, index (index)}
    <p class="note warning">{warning}</p>
  {/each}
  {#if source}
    <div class="columns" style:--column="110px">
      <Field
        label="Port"
        placeholder="1"
        value={source.port ?? ""}
        error={portError}
        onchange={(port) => measured.read({ ...source, port })}
      />
      {#if needsUnit}
        <Select
          label="Frequency unit"
          value={source.frequencyUnit}
          options={UNITS}
          onchange={(frequencyUnit) => measured.read({ ...source, frequencyUnit })}
        />
      {/if}
      {#if referencePlane}
        <Field
          label="Reference plane"
          placeholder="0 mm"
          hint="Distance back from the aperture"
          value={measured.typed.referencePlane}
          error={measured.referencePlaneError}
          onchange={(text) => (measured.typed.referencePlane = text)}
        />
      {/if}
    </div>
  {/if}
</div>

<style>
  .stack {
    gap: 8px;
  }

  p {
    flex: 1 1 150px;
    overflow-wrap: anywhere;
  }

  .note {
    flex: none;
  }
</style>
