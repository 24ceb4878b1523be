<!-- @component Chooses what the map runs over, and how finely. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { reasonAt } from "../../attempt.js";
  import Field from "../../controls/Field.svelte";
  import Select from "../../controls/Select.svelte";
  import { notationFor, respelled } from "../../inputs/text.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { axisOptions, isImpedance } from "./axes.js";
  import type { Navigation } from "./navigation.svelte.js";
  import { AXIS_FIELDS } from "./plan.js";
  import { RESOLUTIONS, view } from "./settings.js";

  let { navigation, worst, children }: { navigation: Navigation; worst: boolean; children: Snippet } = $props();

  const SIDES = ["Horizontal", "Vertical"];
  const SIZES = RESOLUTIONS.map((value) => ({ value, label: `${value} × ${value}` }));

  const options = $derived(axisOptions(workspace.outline));
  const { error } = $derived(navigation);
  const besideField = $derived(/^[xy]\.(from|to)$/.test(error?.field ?? ""));
</script>

<section class="card stack" aria-label="Axes">
  {#each [0, 1] as const as axis (axis)}
    {@const kind = navigation.kinds[axis]}
    <div class="axis">
      <Select
        label="{SIDES[axis]} axis"
        value={kind.name}
        {options}
        onchange={(name) => navigation.select(axis, name)}
      />
      {#each ["from", "to"] as const as end, at (end)}
        <Field
          label={at ? "To" : "From"}
          name="{SIDES[axis]} axis {end}"
          value={navigation.endsOf(axis)[end]}
          placeholder={kind.format(kind.home[at], 5)}
          error={reasonAt(error, `${AXIS_FIELDS[axis]}.${end}`)}
          onchange={(text, before) => navigation.type(axis, end, respelled(notationFor(kind.parse), text, before))}
        />
      {/each}
    </div>
  {/each}
  {#if error && !besideField}
    <p class="note error" role="alert">
      {error.field?.length === 1 ? `These axes will not do: ${error.reason}` : error.message}
    </p>
    {#if error.field?.length !== 1}<button onclick={() => navigation.useUsualRanges()}>
        Use the usual ranges
      </button>{/if}
  {/if}
  {#if navigation.choices !== view.axes}
    <p class="note">This case lacks an axis that was chosen, so the map shows the Z plane.</p>
  {/if}
  {#if workspace.outline.flange.kind !== "constant" && navigation.names.some(isImpedance)}
    <p class="note">A constant Z stands in for the flange's model here, and a click replaces the model with it.</p>
  {/if}
  <div class="axis">
    <Select
      label="Points"
      name="Points of the map"
      bind:value={view[worst ? "worstPoints" : "points"]}
      options={SIZES}
    />
    <div class="row options">{@render children()}</div>
  </div>
</section>

<style>
  .axis {
    display: grid;
    grid-template-columns: minmax(0, 3fr) repeat(2, minmax(0, 2fr));
    gap: 6px;
  }

  .options {
    grid-column: span 2;
    gap: 0 10px;
    align-content: end;
    padding-bottom: 2px;
  }

  /* A message needs more width than a field's third of the row. */
  .axis:has(:global(.error)) {
    grid-template-columns: minmax(0, 1fr);
  }
</style>
