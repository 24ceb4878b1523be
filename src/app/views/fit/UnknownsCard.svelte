<!-- @component Marks the unknowns, and takes their bounds. -->
<script lang="ts">
  import { formatQuantity } from "../../../study/fit/format.js";
  import { rangeOf } from "../../../study/fit/ranges.js";
  import type { Unknown } from "../../../study/fit/unknowns.js";
  import { reasonAt } from "../../attempt.js";
  import Checkbox from "../../controls/Checkbox.svelte";
  import Field from "../../controls/Field.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import Select from "../../controls/Select.svelte";
  import { mark, unmark, type FitSetup } from "./plan.js";
  import { view } from "./settings.js";
  import TypedValues from "./TypedValues.svelte";
  import { asQuantity, QUANTITY_AXES } from "../../units.js";

  let { plan }: { plan: FitSetup } = $props();

  const MODES = [
    { value: false, label: "Over the band" },
    { value: true, label: "Per frequency" },
  ];
  /** These are offered in a list, until they are marked. */
  const SELDOM = /\.(re|im|lossTangent)$|(?<!^flange)\.conductivity$|^guide\.|^aspect$|^\d+:/;

  const { scenes, candidates, marked, parts, pairs, fault } = $derived(plan);
  const offered = $derived(candidates.filter((one) => !SELDOM.test(one.path) || marked.includes(one)));
  const listed = $derived(candidates.filter((one) => !offered.includes(one)));

  function usualBounds({ key, members, get }: Unknown) {
    const c = scenes[members[0]];
    return rangeOf(c, key, get(c)[0]).bounds;
  }

  function setBound(key: string, side: number, text: string) {
    const [lower, upper] = view.bounds[key] ?? ["", ""];
    view.bounds = { ...view.bounds, [key]: side ? [lower, text] : [text, upper] };
  }
</script>

<section class="card stack" aria-labelledby="fit-unknowns">
  <div class="row apart">
    <h2 id="fit-unknowns">Unknowns</h2>
    {#if !view.predicting}<Segmented label="Fit" options={MODES} bind:value={view.perFrequency} />{/if}
  </div>
  <div class="offered">
    {#each offered as unknown (unknown.path)}
      <Checkbox
        label={unknown.label}
        bind:checked={() => marked.includes(unknown), (on) => (on ? mark(plan, unknown) : unmark(unknown))}
      />
    {/each}
  </div>
  {#if reasonAt(fault, "solve")}<p class="note error" role="alert">{reasonAt(fault, "solve")}</p>{/if}
  {#key listed}
    <Select
      label={scenes.length > 1 ? "Another unknown, or one measurement's own" : "Another unknown"}
      value={-1}
      options={[{ value: -1, label: "Choose…" }, ...listed.map(({ label }, value) => ({ value, label }))]}
      onchange={(at) => at >= 0 && mark(plan, listed[at])}
    />
  {/key}
  <TypedValues
    label="Tie two thicknesses to a known sum"
    choices={pairs.map((pair) => ({ ...pair, placeholder: "mm" }))}
    values={view.sums}
    errorAt={() => undefined}
    onchange={(sums) => (view.sums = sums)}
  />
  {#if reasonAt(fault, "sums")}<p class="note error" role="alert">Sum: {reasonAt(fault, "sums")}</p>{/if}
  {#each view.predicting ? [] : parts as part (part.path)}
    {@const { path, label, quantity } = part}
    {@const reason = reasonAt(fault, `bounds.${path}`)}
    {@const { unit } = QUANTITY_AXES[quantity]}
    {@const defaults = usualBounds(part)}
    <div class="bounds">
      <span>{label}</span>
      {#each ["Least", "Greatest"] as end, side (end)}
        <Field
          label={unit ? `${end} (${unit})` : end}
          name="{end} {label}"
          placeholder={formatQuantity(defaults[side], quantity, 3)}
          value={view.bounds[path]?.[side] ?? ""}
          onchange={(text) => setBound(path, side, asQuantity(text, quantity))}
        />
      {/each}
    </div>
    {#if reason}<p class="note error" role="alert">Bounds of {label}: {reason}</p>{/if}
  {/each}
  <p class="muted">The case's values are {view.predicting ? "taken as the true ones" : "the first guess"}.</p>
</section>

<style>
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
