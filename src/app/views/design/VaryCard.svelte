<!-- @component Chooses the parameters, and takes their bounds and tolerances. -->
<script lang="ts">
  import type { InputError } from "../../../case/input-error.js";
  import Checkbox from "../../controls/Checkbox.svelte";
  import Field from "../../controls/Field.svelte";
  import IconButton from "../../controls/IconButton.svelte";
  import Select from "../../controls/Select.svelte";
  import { workspace } from "../../state/workspace.svelte.js";
  import { realPaths } from "../map/axes.js";
  import { labelOf, newRow, rowsIn, unitOf } from "./plan.js";
  import { view, type Row } from "./settings.js";

  let { fault }: { fault?: InputError } = $props();

  const c = $derived(workspace.outline);
  const rows = $derived(rowsIn(c, view.rows));
  const others = $derived(realPaths(c).filter((path) => !rows.some((row) => row.path === path)));
  const reasonAt = (...fields: string[]) => (fields.includes(fault?.field ?? "") ? fault?.reason : undefined);

  function change(path: string, part: Partial<Row>) {
    view.rows = view.rows.map((row) => (row.path === path ? { ...row, ...part } : row));
  }
</script>

<section class="card stack" aria-labelledby="design-vary">
  <h2 id="design-vary">Parameters</h2>
  {#each rows as { path, varied, from, to, tolerance } (path)}
    {@const label = labelOf(c, path)}
    {@const unit = unitOf(c, path) && ` (${unitOf(c, path)})`}
    {@const reason = reasonAt(`vary.${path}`, `tolerances.${path}`)}
    <div class="parameter" role="group" aria-label={label}>
      <div class="name">
        <Checkbox {label} bind:checked={() => varied, (on) => change(path, { varied: on })} />
        <IconButton label="Remove {label}" onclick={() => (view.rows = view.rows.filter((row) => row.path !== path))} />
      </div>
      {#if varied}
        <Field label="From{unit}" name="{label} from" value={from} onchange={(text) => change(path, { from: text })} />
        <Field label="To{unit}" name="{label} to" value={to} onchange={(text) => change(path, { to: text })} />
      {:else}
        <p class="muted held">Held at the case's value</p>
      {/if}
      <Field
        label="Tolerance ±{unit}"
        name="{label} tolerance"
        placeholder="or 2%"
        value={tolerance}
        onchange={(text) => change(path, { tolerance: text })}
      />
      {#if reason}<p class="note error" role="alert">{label}: {reason}</p>{/if}
    </div>
  {/each}
  {#if reasonAt("vary", "tolerances")}<p class="note error" role="alert">{fault?.reason}</p>{/if}
  {#key others}
    <Select
      label="Add a parameter"
      value=""
      options={[{ value: "", label: "Choose…" }, ...others.map((path) => ({ value: path, label: labelOf(c, path) }))]}
      onchange={(path) => path && (view.rows = [...view.rows, newRow(c, path)])}
    />
  {/key}
</section>

<style>
  .parameter {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr)) minmax(0, 1.4fr);
    gap: 2px 8px;
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }

  .name,
  .note {
    grid-column: 1 / -1;
  }

  .name {
    display: flex;
    justify-content: space-between;
    font-weight: 500;
  }

  .note {
    margin-top: 4px;
  }

  .held {
    grid-column: span 2;
    align-self: end;
    padding-bottom: 5px;
  }
</style>
