<!-- @component Chooses the probe: a guide of any shape, by its name or by its size. -->
<script lang="ts">
  import type { CaseFile } from "../../../case/case.js";
  import { guideBySize } from "../../../case/rewrite.js";
  import { ALL_SHAPES, SHAPES, standardGuide } from "../../../case/shapes.js";
  import { formatLength } from "../../../case/units.js";
  import { reasonAt } from "../../attempt.js";
  import Field from "../../controls/Field.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import Select from "../../controls/Select.svelte";
  import { shapeOfDraft, standardOf, valueAt, withValues } from "../../inputs/draft.js";
  import { TEXT } from "../../inputs/text.js";
  import { probe } from "../../state/probe.svelte.js";
  import { readings } from "../../state/readings.svelte.js";
  import { withUnit } from "../../inputs/habits.js";

  const KINDS = ALL_SHAPES.map(({ kind, label }) => ({ value: kind, label }));
  const BY_SIZE = "size";

  const draft: CaseFile | undefined = $derived(
    readings.typed.guide === null ? undefined : { guide: readings.typed.guide },
  );
  const shape = $derived(draft ? shapeOfDraft(draft) : SHAPES.coaxial);
  const standard = $derived(draft && standardOf(draft));
  const sizes = $derived([
    ...(draft ? [] : [{ value: "", label: "Choose…" }]),
    { value: BY_SIZE, label: "By size…" },
    ...shape.standards.map((guide) => {
      const lengths = shape.dimensions.map(({ of, times }) => formatLength(times * guide[of], 3, guide.a));
      return { value: guide.name, label: `${guide.name}  (${shape.phrase(lengths)})` };
    }),
  ]);
  const fields = $derived(
    standard || !draft
      ? []
      : [
          ...shape.dimensions.map(({ key, label }) => ({
            path: `guide.${key}`,
            label: `${label.replace("diameter", "Ø")} (mm)`,
            unit: "mm",
          })),
          { path: "guide.eps", label: "Filling ε", unit: "" },
        ],
  );
  const stray = $derived(fields.some(({ path }) => reasonAt(probe.fault, path)) ? undefined : probe.fault);

  function choose(name: string) {
    const start = standard ?? standardGuide(shape.usual)!;
    if (name) readings.typed.guide = name === BY_SIZE ? guideBySize(start.name, start) : name;
  }

  function type(path: string, text: string) {
    readings.typed.guide = withValues(draft!, { [path]: text || (path === "guide.eps" ? undefined : "") }).guide;
  }
</script>

<Segmented label="Probe shape" value={shape.kind} options={KINDS} onchange={(kind) => choose(SHAPES[kind].usual)} />
<Select
  label="Size"
  name="Probe size"
  value={draft ? (standard?.name ?? BY_SIZE) : ""}
  options={sizes}
  onchange={choose}
/>
{#if fields.length > 0}
  <div class="abreast" style:--columns="repeat({fields.length}, 1fr)">
    {#each fields as { path, label, unit } (path)}
      <Field
        {label}
        placeholder={unit || "1"}
        value={TEXT.toText(valueAt(draft!, path))}
        error={reasonAt(probe.fault, path)}
        onchange={(text) => type(path, withUnit(text.trim(), unit))}
      />
    {/each}
  </div>
{/if}
{#if stray}<p class="note error" role="alert">{stray.message}</p>{/if}
<p class="muted">Its flange is taken as a wide, perfect conductor. The case of the other views has no say here.</p>
