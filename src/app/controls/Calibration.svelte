<!-- @component Says that the measured file is a raw reading, and shows the standards that then calibrate it. -->
<script lang="ts">
  import { listOf } from "../../case/wording.js";
  import type { StandardReport } from "../../study/calibration/types.js";
  import { measured } from "../state/measured.svelte.js";
  import { readings, standardOf } from "../state/readings.svelte.js";
  import Checkbox from "./Checkbox.svelte";
  import RawReadings from "./RawReadings.svelte";
  import StandardResiduals from "./StandardResiduals.svelte";

  let { standards }: { standards?: readonly StandardReport[] } = $props();

  const names = $derived(
    listOf(
      readings.standards.map((standard) => standardOf(standard).name),
      "and",
    ),
  );

  let open = $state(false);
  $effect(() => {
    if (measured.typed.raw && readings.lack && !readings.pending) open = true;
  });
</script>

<Checkbox label="Raw reading: calibrate with standards" bind:checked={measured.typed.raw} />
{#if measured.typed.raw}
  {#if readings.lack && !readings.pending}<p class="note warning">{readings.lack}</p>{/if}
  <details bind:open>
    <summary class="muted">{readings.synthetic ? "Synthetic standards" : "Standards"}{names && `: ${names}`}</summary>
    <RawReadings />
  </details>
  <StandardResiduals {standards} />
{/if}
