<!-- @component A built-in liquid or tissue, with the state that its model needs. -->
<script lang="ts">
  import { namesAir } from "../../case/schema/material.js";
  import { formatFrequency } from "../../case/units.js";
  import { findLiquid, LIQUIDS, ROOM_TEMPERATURE } from "../../physics/liquids.js";
  import Select from "../controls/Select.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import InputWarnings from "./InputWarnings.svelte";
  import { valueAt } from "./draft.js";
  import { faultOfInput } from "./faults.svelte.js";
  import { withLiquid } from "./material-edits.js";
  import ScalarField from "./ScalarField.svelte";
  import { CONCENTRATION, SALINITY, TEMPERATURE, TEXT } from "./text.js";

  const OPTIONS = [
    ...["liquid", "tissue", "single fit"].flatMap((group) => LIQUIDS.filter((liquid) => liquid.group === group)),
    { name: "air", label: "Air" },
  ].map(({ name, label }) => ({ value: name, label }));
  const SOLUTES = {
    concentration: { label: "NaCl", notation: CONCENTRATION },
    salinity: { label: "Salinity", notation: SALINITY },
  };

  let { path, owner }: { path: string; owner: string } = $props();

  const written = $derived(TEXT.toText(valueAt(workspace.draft, `${path}.material`)));
  const liquid = $derived(findLiquid(written));
  const [coldest, hottest] = $derived(liquid?.temperatures ?? [0, 50]);
  const fault = faultOfInput(() => `${path}.material`);
</script>

<Select
  label="Material"
  name="{owner} material"
  value={liquid?.name ?? (namesAir(written) ? "air" : written)}
  options={OPTIONS}
  onchange={(name) => workspace.edit(withLiquid(workspace.draft, path, name))}
/>
{#if fault.message}<p class="note error" role="alert">{fault.message}</p>{/if}
<InputWarnings messages={fault.warnings} />
{#if liquid?.temperatures || valueAt(workspace.draft, `${path}.temperature`) !== undefined}
  <ScalarField
    path="{path}.temperature"
    label="Temperature (°C)"
    {owner}
    notation={TEMPERATURE}
    placeholder={String(ROOM_TEMPERATURE)}
    travel={{ min: Math.ceil(coldest), max: hottest }}
  />
{/if}
{#if liquid?.solute}
  {@const { key, unit, usual, range } = liquid.solute}
  <ScalarField
    path="{path}.{key}"
    label="{SOLUTES[key].label} ({unit})"
    {owner}
    notation={SOLUTES[key].notation}
    placeholder={String(usual)}
    travel={{ min: range[0], max: range[1] }}
  />
{/if}
{#if liquid}
  <p class="muted">{liquid.source}. Up to {formatFrequency(liquid.band[1])}, within about {100 * liquid.accuracy}%.</p>
{/if}
