<!-- @component Marks the unknowns, and takes their bounds. -->
<script lang="ts">
  import type { InputError } from "../../../case/input-error.js";
  import { formatQuantity } from "../../../study/fit/format.js";
  import { rangeOf } from "../../../study/fit/ranges.js";
  import { REFERENCE_PLANE } from "../../../study/fit/types.js";
  import { fitPaths, partKeys } from "../../../study/fit/unknowns.js";
  import Field from "../../controls/Field.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import Select from "../../controls/Select.svelte";
  import { measured } from "../../state/measured.svelte.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { mark, markedUnknowns, unknownAt, unmark } from "./plan.js";
  import { view } from "./settings.js";

  let { fault }: { fault?: InputError } = $props();

  const MODES = [
    { value: false, label: "Over the band" },
    { value: true, label: "Per frequency" },
  ];
  /** These are offered in a list, until they are marked. */
  const SELDOM = /\.(re|im|lossTangent)$|(?<!^flange)\.conductivity$|^guide\.|^aspect$/;

  const c = $derived(workspace.case);
  const marked = $derived(markedUnknowns(c));
  const isMarked = (path: string) => marked.some((unknown) => unknown.path === path);
  const all = $derived(fitPaths(c).map((path) => unknownAt(c, path)));
  const offered = $derived(all.filter(({ path }) => !SELDOM.test(path) || isMarked(path)));
  const listed = $derived(all.filter((unknown) => !offered.includes(unknown)));
  const parts = $derived(marked.flatMap(partKeys).map((key) => unknownAt(c, key)));

  const reasonAt = (field: string) => (fault?.field === field ? fault.reason : undefined);

  function setBound(key: string, side: number, text: string) {
    const [lower, upper] = view.bounds[key] ?? ["", ""];
    view.bounds = { ...view.bounds, [key]: side ? [lower, text] : [text, upper] };
  }
</script>

<section class="card stack" aria-labelledby="fit-unknowns">
  <div class="row heading">
    <h2 id="fit-unknowns">Unknowns</h2>
    <Segmented label="Fit" options={MODES} bind:value={view.perFrequency} />
  </div>
  <div class="offered">
    {#each offered as { path, label } (path)}
      <label class="check">
        <input type="checkbox" bind:checked={() => isMarked(path), (on) => (on ? mark(c, path) : unmark(path))} />
        {label}
      </label>
    {/each}
  </div>
  {#if reasonAt("solve")}<p class="note error" role="alert">{reasonAt("solve")}</p>{/if}
  <div class="columns" style:--column="130px">
    {#key listed}
      <Select
        label="Another unknown"
        value=""
        options={[{ value: "", label: "Choose…" }, ...listed.map(({ path, label }) => ({ value: path, label }))]}
        onchange={(path) => path && mark(c, path)}
      />
    {/key}
    <Field
      label="Noise of Γ"
      placeholder="from the data"
      value={view.noise}
      error={reasonAt("noise")}
      onchange={(text) => (view.noise = text)}
    />
  </div>
  {#each parts as { key, label, quantity, get } (key)}
    {@const reason = reasonAt(`bounds.${key}`)}
    {@const defaults = rangeOf(c, key, key === REFERENCE_PLANE ? measured.referencePlane : get(c)[0]).bounds}
    <div class="bounds">
      <span>{label}</span>
      {#each ["Least", "Greatest"] as end, side (end)}
        <Field
          label={end}
          name="{end} {label}"
          placeholder={formatQuantity(defaults[side], quantity, 3)}
          value={view.bounds[key]?.[side] ?? ""}
          onchange={(text) => setBound(key, side, text)}
        />
      {/each}
    </div>
    {#if reason}<p class="note error" role="alert">Bounds of {label}: {reason}</p>{/if}
  {/each}
  <p class="muted">The case's values are the first guess.</p>
</section>

<style>
  section {
    gap: 8px;
  }

  .heading {
    justify-content: space-between;
  }

  .offered {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    column-gap: var(--gap);
  }

  .bounds {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 88px 88px;
    gap: 8px;
    align-items: end;
  }

  .bounds span {
    padding-bottom: 5px;
  }
</style>
