<script lang="ts">
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import Link from "@lucide/svelte/icons/link";
  import Moon from "@lucide/svelte/icons/moon";
  import Redo from "@lucide/svelte/icons/redo-2";
  import Save from "@lucide/svelte/icons/save";
  import Sun from "@lucide/svelte/icons/sun";
  import Undo from "@lucide/svelte/icons/undo-2";
  import FileButton from "../controls/FileButton.svelte";
  import IconButton from "../controls/IconButton.svelte";
  import { writeAddress } from "../state/address.svelte.js";
  import { saveCase } from "../state/files.js";
  import { notices } from "../state/notices.svelte.js";
  import { openFiles } from "../state/open-files.js";
  import { theme } from "../state/theme.svelte.js";
  import { workspace } from "../state/workspace.svelte.js";
  import Examples from "./Examples.svelte";

  const { history } = $derived(workspace);

  async function copyLink() {
    const link = writeAddress();
    if (!link.includes("#")) return;
    try {
      await navigator.clipboard.writeText(link);
      notices.show({ topic: "link", tone: "info", message: "The link to this case and view is copied." });
    } catch {
      const message = "The browser did not allow copying. The address bar holds the link: copy it from there.";
      notices.show({ topic: "link", tone: "warning", message });
    }
  }

  function onkeydown(event: KeyboardEvent) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const undo = () => history.undo();
    const redo = () => history.redo();
    const action = { z: event.shiftKey ? redo : undo, y: redo, s: saveCase }[event.key.toLowerCase()];
    // A text field that is no part of the case keeps the browser's own undo.
    const ownUndo = event.target instanceof Element && event.target.matches("main :is([type=text], textarea)");
    if (!action || (ownUndo && action !== saveCase)) return;
    event.preventDefault();
    // Text that is still waiting in a field joins the case first.
    event.target?.dispatchEvent(new Event("blur"));
    action();
  }
</script>

<svelte:window {onkeydown} />

<header class="row">
  <h1 class="inline"><img src="./icon.svg" alt="" width="24" height="24" />Flangewave</h1>
  <p class="muted">Open-ended waveguide or coax in an impedance flange</p>
  <div class="files">
    <Examples />
    <FileButton label="Case file" class="quiet" multiple onfiles={openFiles}>
      <FolderOpen /><span title="A case, measured data, or a probe's readings">Open</span>
    </FileButton>
    <button class="quiet" title="Save the case file (Ctrl+S)" onclick={saveCase}><Save /><span>Save</span></button>
    <button class="quiet" onclick={copyLink}><Link /><span>Copy link</span></button>
  </div>
  <div>
    <IconButton
      icon={Undo}
      label="Undo"
      title="Undo (Ctrl+Z)"
      disabled={!history.canUndo}
      onclick={() => history.undo()}
    />
    <IconButton
      icon={Redo}
      label="Redo"
      title="Redo (Ctrl+Shift+Z)"
      disabled={!history.canRedo}
      onclick={() => history.redo()}
    />
    <IconButton
      icon={theme.dark ? Sun : Moon}
      label="Dark theme"
      aria-pressed={theme.dark}
      title="Light or dark"
      onclick={theme.toggle}
    />
  </div>
</header>

<style>
  header {
    grid-column: 1 / -1;
    gap: 4px 14px;
    padding: 7px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }

  h1 {
    gap: 8px;
    font-size: 1.1rem;
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  p {
    flex: 1;
  }

  div {
    display: flex;
    gap: 2px;
  }

  div :global(button.quiet) {
    min-width: 32px;
    min-height: 32px;
    color: var(--ink);
  }

  @media (width < 900px) {
    h1 {
      flex: 1;
    }

    p {
      display: none;
    }
  }

  @media (width < 680px) {
    .files {
      flex-basis: 100%;
      flex-wrap: wrap;
      justify-content: space-between;
      order: 1;
    }

    .files :global(button.quiet) {
      gap: 4px;
      padding-inline: 2px;
    }
  }
</style>
