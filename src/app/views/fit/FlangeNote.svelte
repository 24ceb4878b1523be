<!-- @component Says which flange the fit assumes. One that is left over from a design would spoil it unseen. -->
<script lang="ts">
  import { listOf } from "../../../case/wording.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { describeFlange } from "../describe.js";
  import { makeFlangesPerfect } from "./actions.js";
  import type { FitSetup } from "./plan.js";

  let { plan }: { plan: FitSetup } = $props();

  const sought = $derived(plan.marked.some(({ key }) => key.startsWith("flange.")));
  const flanges = $derived([...new Set(plan.scenes.flatMap((c) => describeFlange(c) ?? []))]);
</script>

{#if sought}
  <p class="muted">The flange is among the unknowns.</p>
{:else if flanges.length === 0}
  <p class="muted">The flange is taken as a perfect conductor.</p>
{:else}
  <div class="note warning row apart">
    <p>The flange is taken as {listOf(flanges, "and")}, not as plain metal.</p>
    <button disabled={Boolean(workspace.error)} onclick={makeFlangesPerfect}>Make it a perfect conductor</button>
  </div>
{/if}

<style>
  button {
    color: var(--ink);
  }
</style>
