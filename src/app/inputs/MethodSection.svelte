<script lang="ts">
  import { isRecord } from "../../case/fields.js";
  import { DEFAULT_TOLERANCE } from "../../case/rules/method.js";
  import { modeName } from "../../physics/modes.js";
  import Segmented from "../controls/Segmented.svelte";
  import { counted } from "../format.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { fourModes } from "../views/sweep/overlays.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import Section from "./Section.svelte";
  import { WORD_LIST } from "./text.js";

  const FORMS = { converged: "Converged", list: "Named modes", bounds: "Up to m, n" };

  const { draft, case: c } = $derived(workspace);
  const form = $derived(draft.modes === undefined ? "converged" : isRecord(draft.modes) ? "bounds" : "list");

  function choose(next: typeof form) {
    const present = c.method.kind === "modal" ? c.method.modes : fourModes(c);
    const highest = (index: "m" | "n") => Math.max(...present.map((mode) => mode[index]));
    const modes = {
      converged: undefined,
      list: present.map(modeName),
      bounds: { maxM: highest("m"), maxN: highest("n") },
    };
    change({ tolerance: undefined, modes: modes[next] });
  }
</script>

<Section
  title="Method"
  keys={["modes", "tolerance"]}
  summary={c.method.kind === "modal"
    ? `${counted(c.method.modes.length, "mode")}, no error estimate`
    : "with an error estimate"}
>
  <Segmented label="Method" value={form} options={FORMS} onchange={choose} />
  {#if form === "converged"}
    <CaseField path="tolerance" label="Tolerance of Γ" placeholder={String(DEFAULT_TOLERANCE)} />
  {:else if form === "list"}
    <CaseField path="modes" label="Modes" notation={WORD_LIST} multiline />
  {:else}
    <div class="abreast">
      <CaseField path="modes.maxM" label="Highest m" />
      <CaseField path="modes.maxN" label="Highest n" />
    </div>
  {/if}
</Section>
