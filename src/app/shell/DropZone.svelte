<!-- @component Takes files dropped anywhere on the page: a .json is a case, and anything else is measured data. -->
<script lang="ts">
  import { address } from "../state/address.svelte.js";
  import { openCase } from "../state/files.js";
  import { measured } from "../state/measured.svelte.js";

  const VIEWS_OF_MEASURED_DATA = ["", "fit"];

  /** Entering a child comes before leaving its parent, so a count tells whether the drag is still over the page. */
  let depth = $state(0);
  const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

  async function ondrop(event: DragEvent) {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    depth = 0;
    for (const file of [...event.dataTransfer!.files]) {
      if (/\.json$/i.test(file.name)) await openCase(file);
      else {
        if (!VIEWS_OF_MEASURED_DATA.includes(address.view)) address.view = "";
        await measured.open(file);
      }
    }
  }
</script>

<svelte:window
  ondragenter={(event) => carriesFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => carriesFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div aria-hidden="true">Drop measured data (Touchstone, CITIfile, MDIF, CSV, .xlsx) or a case (.json)</div>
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
    pointer-events: none;
  }
</style>
