<script lang="ts">
  import Segmented from "../controls/Segmented.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import { listAt, withValues } from "./draft.js";
  import { withNewLayer } from "./edits.js";
  import MaterialFields from "./MaterialFields.svelte";
  import Section from "./Section.svelte";

  const MEDIA = { Air: undefined, Material: { eps: 2.1 }, Conductor: "conductor" };
  type Kind = keyof typeof MEDIA;
  const KINDS = (Object.keys(MEDIA) as Kind[]).map((value) => ({ value, label: value }));

  const { draft, case: c } = $derived(workspace);
  const kind: Kind = $derived(!draft.medium ? "Air" : typeof draft.medium === "string" ? "Conductor" : "Material");

  function choose(next: Kind) {
    const chosen = withValues(draft, { medium: MEDIA[next] });
    // A conductor right on the flange would only short the guide.
    workspace.edit(next === "Conductor" && listAt(draft, "layers").length === 0 ? withNewLayer(chosen, c) : chosen);
  }
</script>

<Section title="Medium" keys={["medium"]} summary={c.layers.length ? "behind the layers" : "the half-space"}>
  <Segmented label="Medium" value={kind} options={KINDS} onchange={choose} />
  {#if kind === "Material"}
    <MaterialFields path="medium" owner="Medium" model={c.medium === "conductor" ? undefined : c.medium} />
  {/if}
</Section>
