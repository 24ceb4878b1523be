<script lang="ts">
  import type { View } from "../views/registry.js";

  interface Props {
    views: readonly View[];
    current: View;
    onchange: (view: View) => void;
  }

  let { views, current, onchange }: Props = $props();

  function onkeydown(event: KeyboardEvent) {
    const here = views.indexOf(current);
    const there = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
    if (there === undefined) return;
    event.preventDefault();
    const view = views.at(there % views.length)!;
    onchange(view);
    document.getElementById(`tab-${view.id}`)?.focus();
  }
</script>

<div role="tablist" aria-label="Views">
  {#each views as view (view.id)}
    <button
      id="tab-{view.id}"
      role="tab"
      aria-selected={view === current}
      aria-controls="view"
      tabindex={view === current ? 0 : -1}
      onclick={() => onchange(view)}
      {onkeydown}
    >
      {view.label}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    box-shadow: inset 0 -1px var(--line);
  }

  button {
    min-height: 38px;
    padding-inline: 14px;
    border: 0;
    border-radius: var(--radius) var(--radius) 0 0;
    background: none;
    color: var(--muted);
    font-size: 0.9rem;
    outline-offset: -2px;
  }

  [aria-selected="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--ink);
  }

  @media (width < 600px) {
    button {
      flex: 1 1 22%;
      padding-inline: 4px;
    }
  }
</style>
