<script lang="ts">
  import CasePanel from "../inputs/CasePanel.svelte";
  import { address, followAddress } from "../state/address.svelte.js";
  import { measured } from "../state/measured.svelte.js";
  import { applyTheme } from "../state/theme.svelte.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { viewNamed } from "../views/registry.js";
  import DropZone from "./DropZone.svelte";
  import LoadedView from "./LoadedView.svelte";
  import Notices from "./Notices.svelte";
  import Tabs from "./Tabs.svelte";
  import Toolbar from "./Toolbar.svelte";

  applyTheme();
  followAddress();
  void measured.restore();

  const view = $derived(viewNamed(address.view));
</script>

<div class="page">
  <Toolbar />
  <aside aria-label={view.panel ? view.label : "Case"}>
    <button class="skip primary" onclick={() => document.getElementById(`tab-${view.id}`)?.focus()}>
      Skip to the results
    </button>
    {#if view.panel}
      {#key view}<LoadedView view={{ ...view, id: `${view.id} panel`, load: view.panel }} />{/key}
    {:else}
      <CasePanel />
    {/if}
  </aside>
  <main>
    <Tabs current={view} />
    <div id="view" role="tabpanel" aria-labelledby="tab-{view.id}" class:stale={workspace.error && !view.panel}>
      {#key view}<LoadedView {view} />{/key}
    </div>
  </main>
  <Notices />
</div>
<DropZone />

<style>
  aside {
    position: relative;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }

  .skip {
    position: absolute;
    z-index: 2;
    margin: 8px;
  }

  .skip:not(:focus) {
    clip-path: inset(50%);
  }

  main {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    padding: 2px 14px 14px;
  }

  #view {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--gap);
    margin-top: 8px;
    container-type: inline-size;
  }

  @media (width >= 900px) {
    .page {
      display: grid;
      grid-template: auto minmax(0, 1fr) auto / 340px minmax(0, 1fr);
      height: 100dvh;
    }

    aside {
      border-right: 1px solid var(--line);
      border-bottom: 0;
    }

    aside,
    main {
      overflow-y: auto;
      scrollbar-width: thin;
    }
  }
</style>
