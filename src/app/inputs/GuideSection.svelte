<script lang="ts">
  import { cutoffFrequency } from "../../case/problem.js";
  import { formatFrequency } from "../../case/units.js";
  import { modeName } from "../../physics/modes.js";
  import { STANDARD_GUIDES, standardGuide } from "../../guides/rectangular/standards.js";
  import Select from "../controls/Select.svelte";
  import { significant } from "../format.js";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { standardOf, valueAt } from "./draft.js";
  import { withSizedGuide, withStandardGuide } from "./edits.js";
  import MaterialFields from "./MaterialFields.svelte";
  import Section from "./Section.svelte";
  import { LENGTH } from "./text.js";

  const GUIDES = [
    { value: "", label: "By size…" },
    ...STANDARD_GUIDES.map(({ name, band }) => ({
      value: name,
      label: `${name}  (${band.map((edge) => significant(edge / 1e9)).join(" – ")} GHz)`,
    })),
  ];
  const FILLING = ["eps", "mu", "lossTangent", "conductivity", "debye"].map((key) => `guide.${key}`);

  const { draft, case: c } = $derived(workspace);
  const standard = $derived(standardOf(draft));
  const { mode } = $derived(c.incident[0]);

  /** Keeps the filling's fields in view while they are being emptied. */
  let opened = $state(false);
  const filled = $derived(opened || FILLING.some((path) => valueAt(draft, path) !== undefined));

  function choose(name: string) {
    const guide = standardGuide(name);
    workspace.edit(guide ? withStandardGuide(draft, guide) : withSizedGuide(draft, standard ?? c.guide));
  }

  function fill(wanted: boolean) {
    opened = wanted;
    if (!wanted) change(Object.fromEntries(FILLING.map((path) => [path, undefined])));
  }
</script>

<Section
  title="Guide"
  keys={["guide"]}
  summary="{modeName(mode)} cutoff {formatFrequency(cutoffFrequency(c, mode), 4)}"
>
  <div class="abreast" style:--columns="1fr auto">
    <Select label="Size" name="Guide size" value={standard?.name ?? ""} options={GUIDES} onchange={choose} />
    <label class="check">
      <input type="checkbox" checked={filled} onchange={({ currentTarget }) => fill(currentTarget.checked)} />Filled
    </label>
  </div>
  {#if !standard}
    <div class="abreast">
      <CaseField path="guide.a" label="Width a" notation={LENGTH} />
      <CaseField path="guide.b" label="Height b" notation={LENGTH} />
    </div>
  {/if}
  {#if filled}
    <MaterialFields path="guide" owner="Filling" model={c.guide.filling} />
  {/if}
</Section>

<style>
  label {
    grid-row: 2;
  }
</style>
