<script lang="ts">
  import { namesAir, namesConductor } from "../../case/schema/material.js";
  import { ROOM_TEMPERATURE } from "../../physics/liquids.js";
  import Segmented from "../controls/Segmented.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import { listAt, withValues } from "./draft.js";
  import { withNewLayer } from "./edits.js";
  import { materialFormOf } from "./material-edits.js";
  import MaterialFields from "./MaterialFields.svelte";
  import Section from "./Section.svelte";

  const MEDIA = {
    Air: undefined,
    Material: { eps: 2.1 },
    Liquid: { material: "water", temperature: ROOM_TEMPERATURE },
    Conductor: "conductor",
  };
  type Kind = keyof typeof MEDIA;
  const KINDS = (Object.keys(MEDIA) as Kind[]).map((value) => ({ value, label: value }));

  const { draft, case: c } = $derived(workspace);
  const kind: Kind = $derived.by(() => {
    if (!draft.medium || namesAir(draft.medium)) return "Air";
    if (namesConductor(draft.medium)) return "Conductor";
    return materialFormOf(draft, "medium") === "material" ? "Liquid" : "Material";
  });

  function choose(next: Kind) {
    const chosen = withValues(draft, { medium: MEDIA[next] });
    // A conductor right on the flange would only short the guide.
    workspace.edit(next === "Conductor" && listAt(draft, "layers").length === 0 ? withNewLayer(chosen, c) : chosen);
  }
</script>

<Section title="Medium" keys={["medium"]} summary={c.layers.length ? "behind the layers" : "the half-space"}>
  <Segmented label="Medium" value={kind} options={KINDS} onchange={choose} />
  {#if kind === "Material" || kind === "Liquid"}
    <MaterialFields path="medium" owner="Medium" model={c.medium === "conductor" ? undefined : c.medium} />
  {/if}
</Section>
