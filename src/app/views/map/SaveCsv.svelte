<!-- @component Saves the map as CSV. The largest has four million rows, so it shows progress and can be cancelled. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import type { CaseFile } from "../../../case/case.js";
  import { mapCsv } from "../../../io/csv-writer.js";
  import type { PackedMap } from "../../../study/results.js";
  import { download, textBlob } from "../../download.js";

  let { map, file }: { map?: PackedMap; file: CaseFile } = $props();

  let progress = $state<number>();
  let cancelled = false;

  function* watched(chunks: Iterable<string>, rows: number) {
    let written = 0;
    for (const chunk of chunks) {
      if (cancelled) return;
      written += chunk.split("\n").length - 1;
      progress = written / rows;
      yield chunk;
    }
  }

  async function save(saved: PackedMap) {
    [progress, cancelled] = [0, false];
    const blob = textBlob(watched(mapCsv(saved, file), saved.gamma.length / 2));
    await Promise.allSettled([blob]);
    if (!cancelled) await download("flangewave-map.csv", () => blob);
    progress = undefined;
  }
</script>

{#if progress !== undefined}<progress aria-label="CSV written" value={progress}></progress>{/if}
<button
  class="quiet"
  aria-label={progress === undefined ? "Save the map as CSV" : undefined}
  disabled={!map && progress === undefined}
  onclick={() => (progress === undefined ? save(map!) : (cancelled = true))}
>
  {#if progress === undefined}<Download />CSV{:else}Cancel export{/if}
</button>
