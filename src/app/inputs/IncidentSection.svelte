<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { crossSectionOf, guideWavenumber } from "../../case/guide.js";
  import { parseMode } from "../../case/names.js";
  import { modeName } from "../../physics/modes.js";
  import IconButton from "../controls/IconButton.svelte";
  import Select from "../controls/Select.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { parsed, valueAt } from "./draft.js";
  import Section from "./Section.svelte";

  /** Modes are offered up to this multiple of the highest frequency, so that one can be chosen before the range is. */
  const REACH = 2;
  const MOST_OFFERED = 300;

  const { draft, case: c, band } = $derived(workspace);
  const waves = $derived(Object.entries(valueAt(draft, "incident") ?? {}));
  const taken = $derived(waves.map(([name]) => parsed((text, field) => modeName(parseMode(text, field)), name)));
  const free = $derived(
    crossSectionOf(c)
      .modesBelow(Math.min(REACH * guideWavenumber(c, band[1]), 60))
      .slice(0, MOST_OFFERED)
      .map(modeName)
      .filter((name) => !taken.includes(name)),
  );

  const write = (next: [string, unknown][]) => change({ incident: Object.fromEntries(next) });
</script>

<Section title="Incident wave" keys={["incident"]} summary="Γ is that of {modeName(c.incident[0].mode)}">
  {#each waves as [name, amplitude], index (index)}
    <div class="abreast" style:--columns="124px 1fr auto">
      <Select
        label="Mode"
        name="Incident mode {index + 1}"
        value={name}
        options={[name, ...free].map((value) => ({ value, label: value }))}
        onchange={(next) => write(waves.with(index, [next, amplitude]))}
      />
      <CaseField path="incident.{name}" label="Amplitude" owner={name} />
      {#if waves.length > 1}
        <IconButton label="Remove incident {name}" onclick={() => write(waves.toSpliced(index, 1))} />
      {/if}
    </div>
  {/each}
  <button disabled={free.length === 0} onclick={() => write([...waves, [free[0], 0.3]])}><Plus />Add mode</button>
</Section>
