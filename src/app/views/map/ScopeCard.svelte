<!-- @component Chooses between a map and a line, and between one frequency and the worst of the band. -->
<script lang="ts">
  import Checkbox from "../../controls/Checkbox.svelte";
  import CursorControl from "../../controls/CursorControl.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { view } from "./settings.js";

  /** `banded`: whether there is a band to take the worst of. */
  let { banded }: { banded: boolean } = $props();

  const AXES = [
    { value: false, label: "Two axes" },
    { value: true, label: "One axis" },
  ];
</script>

<div class="card stack">
  <div class="row">
    <Segmented label="Number of axes" options={AXES} bind:value={view.oneAxis} replaced />
    <Checkbox
      label="Worst of the band"
      disabled={!banded}
      bind:checked={() => view.worst && banded, (on) => (view.worst = on)}
    />
  </div>
  {#if !(view.worst && banded)}<div class="row"><CursorControl label="Frequency" /></div>{/if}
</div>
