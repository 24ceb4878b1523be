<script lang="ts">
  import type { Convention } from "../../case/case.js";
  import { conventionOf } from "../../case/convention.js";
  import Select from "../controls/Select.svelte";
  import { settings } from "../state/settings.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { parsed } from "./draft.js";
  import { inConvention } from "./edits.js";
  import Section from "./Section.svelte";

  const CONVENTIONS = { engineering: "Engineering, exp(+jωt)", physics: "Physics, exp(−iωt)" };

  const { draft } = $derived(workspace);

  /** Bad input may be a loss written for the other convention, which the switch alone mends. */
  function choose(convention: Convention) {
    workspace.edit(workspace.error ? { ...draft, convention } : inConvention(draft, convention));
  }
</script>

<Section title="Computing" keys={["convention", "version", ""]}>
  <div class="abreast">
    <Select label="Back end" bind:value={settings.backend} options={{ auto: "Automatic", cpu: "CPU", gpu: "GPU" }} />
    <Select label="Sampling" bind:value={settings.sampling} options={{ auto: "Interpolate", every: "Every point" }} />
  </div>
  <Select
    label="Time convention"
    value={parsed(() => conventionOf(draft), draft) ?? "engineering"}
    options={CONVENTIONS}
    onchange={choose}
  />
  <p class="muted">Switching conjugates the complex inputs, so the case stays the same.</p>
</Section>
