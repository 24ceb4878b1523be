<script lang="ts">
  import BookOpen from "@lucide/svelte/icons/book-open";
  import { address } from "../state/address.svelte.js";
  import { VIEWS, type View } from "../views/registry.js";

  let { current }: { current: View } = $props();

  const show = ({ id }: View) => (address.view = id === VIEWS[0].id ? "" : id);

  function onkeydown(event: KeyboardEvent) {
    const here = VIEWS.indexOf(current);
    const there = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
    if (there === undefined) return;
    event.preventDefault();
    const view = VIEWS.at(there % VIEWS.length)!;
    show(view);
    document.getElementById(`tab-${view.id}`)?.focus();
  }
</script>

<div class="bar">
  <div role="tablist" aria-label="Views">
    {#each VIEWS as view (view.id)}
      <button
        id="tab-{view.id}"
        role="tab"
        aria-selected={view === current}
        aria-controls="view"
        tabindex={view === current ? 0 : -1}
        onclick={() => show(view)}
        {onkeydown}
      >
        {view.label}
      </button>
    {/each}
  </div>
  <a
    class="inline"
    href="./manual/page.html#{current.id}"
    target="_blank"
    rel="noopener"
    aria-label="Manual of the {current.label} view"
  >
    <BookOpen /><span>Manual</span>
  </a>
</div>

<style>
  [role="tablist"] {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
  }

  a {
    height: 38px;
    padding-inline: 8px;
    font-weight: 500;
    text-decoration: none;
  }

  .bar {
    display: flex;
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
      flex: auto;
      padding-inline: 5px;
    }

    span {
      display: none;
    }
  }
</style>
