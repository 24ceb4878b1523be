<!-- @component Takes files dropped anywhere on the page. -->
<script lang="ts">
  import { openFiles } from "../state/open-files.js";

  /** Entering a child comes before leaving its parent, so a count tells whether the drag is still over the page. */
  let depth = $state(0);
  const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

  async function ondrop(event: DragEvent) {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    depth = 0;
    await openFiles([...event.dataTransfer!.files]);
  }
</script>

<svelte:window
  ondragenter={(event) => carriesFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => carriesFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div aria-hidden="true">
    Drop measured data (Touchstone, CITIfile, MDIF, CSV, .xlsx), all of a probe's readings at once, or a case (.json)
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 10;
    display: grid;
    place-content: center;
    inset: 10px;
    padding: 20px;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-wash) 90%, transparent);
    font-size: 1.2rem;
    text-align: center;
    pointer-events: none;
  }
</style>
