<script lang="ts">
  import { dequal } from "dequal";
  import { cutoffFrequency, lineImpedance, lowestModes } from "../../case/guide.js";
  import { MATERIAL_KEYS } from "../../case/schema/material.js";
  import { ALL_SHAPES, SHAPES, standardGuide } from "../../case/shapes.js";
  import { formatFrequency } from "../../case/units.js";
  import { modeName } from "../../physics/modes.js";
  import Checkbox from "../controls/Checkbox.svelte";
  import Segmented from "../controls/Segmented.svelte";
  import Select from "../controls/Select.svelte";
  import { significant } from "../format.js";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { shapeOfDraft, standardOf, valueAt } from "./draft.js";
  import { proposedRange, withSizedGuide, withStandardGuide } from "./edits.js";
  import MaterialFields from "./MaterialFields.svelte";
  import Section from "./Section.svelte";
  import { LENGTH } from "./text.js";

  const KINDS = ALL_SHAPES.map(({ kind, label }) => ({ value: kind, label }));
  const FILLING = MATERIAL_KEYS.map((key) => `guide.${key}`);

  const { draft, case: c, cursor } = $derived(workspace);
  const standard = $derived(standardOf(draft));
  const shape = $derived(shapeOfDraft(draft));
  const sizes = $derived([
    { value: "", label: "By size…" },
    ...shape.standards.map(({ name, band }) => ({
      value: name,
      label: `${name}  (${band.map((edge) => significant(edge / 1e9)).join(" – ")} GHz)`,
    })),
  ]);
  const proposal = $derived(standard ? undefined : proposedRange(draft));

  const summary = $derived.by(() => {
    const line = lineImpedance(c, cursor);
    const mode = line ? lowestModes(c)[1] : c.incident[0].mode;
    const cutoff = `${modeName(mode)} cutoff ${formatFrequency(cutoffFrequency(c, mode), 4)}`;
    return line ? `${significant(line[0], 3)} Ω, ${cutoff}` : cutoff;
  });

  /** Keeps the filling's fields in view while they are being emptied. */
  let opened = $state(false);
  const cable = $derived(standard?.eps !== undefined);
  const filled = $derived(opened || cable || FILLING.some((path) => valueAt(draft, path) !== undefined));

  function choose(name: string) {
    const guide = standardGuide(name);
    workspace.edit(guide ? withStandardGuide(draft, guide) : withSizedGuide(draft, standard ?? c.guide));
  }

  function fill(wanted: boolean) {
    opened = wanted;
    if (!wanted) change(Object.fromEntries(FILLING.map((path) => [path, undefined])));
  }
</script>

<Section title="Guide" keys={["guide"]} {summary}>
  <Segmented label="Guide shape" value={shape.kind} options={KINDS} onchange={(kind) => choose(SHAPES[kind].usual)} />
  <div class="abreast" style:--columns="1fr auto">
    <Select label="Size" name="Guide size" value={standard?.name ?? ""} options={sizes} onchange={choose} />
    <Checkbox label="Filled" disabled={cable} bind:checked={() => filled, fill} />
  </div>
  {#if !standard}
    <div class="abreast">
      {#each shape.dimensions as { key, label } (key)}
        <CaseField path="guide.{key}" {label} notation={LENGTH} />
      {/each}
    </div>
  {/if}
  {#if filled}
    <MaterialFields path="guide" owner="Filling" model={c.guide.filling} usual={String(standard?.eps ?? 1)} />
  {/if}
  {#if proposal && !dequal(proposal, draft.frequency)}
    <button onclick={() => change({ ka: undefined, frequency: proposal })}>
      Sweep its band, {proposal.from} to {proposal.to}
    </button>
  {/if}
</Section>
