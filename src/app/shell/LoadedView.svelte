<!-- @component A view, whose code is fetched when it is first shown. -->
<script lang="ts" module>
  import type { Component } from "svelte";
  import { SvelteMap } from "svelte/reactivity";

  const loaded = new SvelteMap<string, Component>();
</script>

<script lang="ts">
  import { untrack } from "svelte";
  import type { View } from "../views/registry.js";
  import { failureOf, NOT_LOADED } from "../worker/protocol.js";

  let { view }: { view: View } = $props();

  const { id, load } = untrack(() => view);
  const Shown = $derived(loaded.get(id));
  let missing = $state(false);

  load().then(
    (module) => loaded.set(id, module.default),
    () => (missing = true),
  );
</script>

{#if Shown}
  <svelte:boundary onerror={(error) => console.error(error)}>
    <Shown />
    {#snippet failed(error, reset)}
      <p class="note error" role="alert">This view failed: {failureOf(error).message} The case is unharmed.</p>
      <p><button onclick={reset}>Try again</button></p>
    {/snippet}
  </svelte:boundary>
{:else if missing}
  <p class="note error" role="alert">{NOT_LOADED}</p>
{:else}
  <p class="muted late" data-state="busy">Loading…</p>
{/if}
