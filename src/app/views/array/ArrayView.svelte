<script lang="ts">
  import { withGrid } from "../../inputs/array-edits.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import ArrayResults from "./ArrayResults.svelte";
</script>

{#if workspace.outline.array}
  <ArrayResults />
{:else}
  <section class="card stack" aria-label="No array" data-state="done">
    <h2>This case has one aperture</h2>
    <p>
      Put several in the flange to see how they couple, and how each is matched as the beam is scanned. Set them out
      under Array in the inputs, or open an array from Examples.
    </p>
    <p>
      <button class="primary" onclick={() => workspace.edit(withGrid(workspace.draft, workspace.outline))}>
        Make it a pair
      </button>
    </p>
  </section>
{/if}

<style>
  p {
    max-width: 70ch;
  }
</style>
