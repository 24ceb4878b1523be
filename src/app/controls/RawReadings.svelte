<!-- @component The raw readings with their roles, and the temperature of the standards. -->
<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import { ROOM_TEMPERATURE } from "../../physics/liquids.js";
  import { openReadings } from "../state/open-files.js";
  import { readings } from "../state/readings.svelte.js";
  import Field from "./Field.svelte";
  import FileButton from "./FileButton.svelte";
  import RawReading from "./RawReading.svelte";
</script>

<div class="stack snug" data-state={readings.pending ? "busy" : undefined}>
  {#if readings.items.length > 0}
    <ul class="stack" aria-label="Readings and their roles">
      {#each readings.items as reading (reading.source.name)}<RawReading {reading} />{/each}
    </ul>
  {/if}
  <div class="row apart">
    <FileButton label="Raw readings" multiple onfiles={openReadings}><FileUp />Add readings</FileButton>
    {#if readings.items.length > 1}<button class="quiet" onclick={() => (readings.items = [])}>Remove all</button>{/if}
  </div>
  <Field
    label="Temperature of the liquids (°C)"
    placeholder={String(ROOM_TEMPERATURE)}
    value={readings.typed.temperature}
    error={readings.temperature.fault?.reason}
    onchange={(text) => (readings.typed.temperature = text)}
  />
</div>

<style>
  .snug {
    max-width: 480px;
  }

  ul {
    gap: 4px;
  }
</style>
