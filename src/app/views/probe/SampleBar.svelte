<!-- @component The legend of every chart: it chooses the sample to read out, and the liquid to lay over it. -->
<script lang="ts">
  import { LIQUIDS, type Liquid } from "../../../physics/liquids.js";
  import Swatch from "../../charts/Swatch.svelte";
  import Checkbox from "../../controls/Checkbox.svelte";
  import Field from "../../controls/Field.svelte";
  import { samples, type Sample } from "./samples.svelte.js";
  import { view } from "./settings.js";

  let { chosen, liquid, fault }: { chosen: Sample; liquid?: Liquid; fault?: string } = $props();

  const id = $props.id();
  const GROUPS = { liquid: "Liquids", tissue: "Tissues", "single fit": "One published fit alone" };
</script>

<div class="row">
  <div class="row chips" role="radiogroup" aria-label="Sample">
    {#each samples.all as sample (sample.name)}
      {@const job = samples.jobOf(sample)}
      <label class="chip" data-state={job?.running ? "busy" : undefined}>
        <input
          class="covering"
          type="radio"
          name={id}
          checked={sample === chosen}
          onchange={() => (view.sample = sample.name)}
        />
        <Swatch trace={{ label: sample.name, colour: sample.colour }} />{sample.name}
        {#if job?.error}<span class="failed">failed</span>{/if}
      </label>
    {/each}
  </div>
  {#if samples.all.length > 1}
    <Checkbox label="Show all" bind:checked={view.together} />
  {/if}
  <div class="row against">
    <label class="muted" for="{id}-check">
      <Swatch trace={{ label: "Check", colour: "ink", stroke: "dashed" }} />Check against
    </label>
    <select
      id="{id}-check"
      bind:value={() => liquid?.name ?? "", (name) => (view.checks = { ...view.checks, [chosen.name]: name })}
    >
      <option value="">Nothing</option>
      {#each Object.entries(GROUPS) as [group, label] (group)}
        <optgroup {label}>
          {#each LIQUIDS.filter((liquid) => liquid.group === group) as { name, label } (name)}
            <option value={name}>{label}</option>
          {/each}
        </optgroup>
      {/each}
    </select>
    {#if liquid?.solute}
      <Field
        label={liquid.solute.unit}
        name="Strength of {liquid.label}, in {liquid.solute.unit}"
        placeholder={String(liquid.solute.usual)}
        value={view.amounts[liquid.name] ?? ""}
        error={fault}
        onchange={(text) => (view.amounts = { ...view.amounts, [liquid.name]: text })}
      />
    {/if}
  </div>
</div>

<style>
  .chips {
    gap: 6px;
  }

  .chip {
    padding: 3px 10px;
    overflow-wrap: anywhere;
  }

  .chip:has(:checked) {
    font-weight: 500;
  }

  .failed {
    margin-left: 6px;
    color: var(--danger);
  }

  .against {
    gap: 8px;
    margin-left: auto;
  }

  .against :global(.field) {
    flex-direction: row;
    gap: 6px;
    align-items: center;
  }

  .against :global(input) {
    order: -1;
    width: 64px;
  }
</style>
