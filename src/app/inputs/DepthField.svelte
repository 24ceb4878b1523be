<!-- @component A thickness or a depth, on a slider that suits the guide's size. -->
<script lang="ts">
  import { workspace } from "../state/workspace.svelte.js";
  import ScalarField from "./ScalarField.svelte";
  import { LENGTH } from "./text.js";

  let { path, label, owner }: { path: string; label: string; owner: string } = $props();

  const { a } = $derived(workspace.case.guide);
</script>

<ScalarField {path} {label} {owner} notation={LENGTH} travel={{ min: a / 2500, max: 4 * a, log: true }} />
