<!-- @component A button that opens a list of actions. Escape, a click elsewhere or a choice closes it. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";

  interface Item {
    label: string;
    detail: string;
    /** Starts a group. */
    heading?: string;
    /** Without one, the item is disabled. */
    action?: () => void;
  }

  interface Props {
    label: string;
    items: readonly Item[];
    quiet?: boolean;
  }

  const WIDTH = 320;
  const MARGIN = 8;
  const id = $props.id();
  let { label, items, quiet = false }: Props = $props();
  let place = $state({ left: 0, top: 0 });

  function placeUnder({ currentTarget }: { currentTarget: HTMLElement }) {
    const { right, bottom } = currentTarget.getBoundingClientRect();
    place = { left: Math.max(MARGIN, right - WIDTH), top: bottom + 4 };
  }
</script>

<button class:quiet popovertarget={id} onclick={placeUnder}>{label}<ChevronDown /></button>
<div {id} popover="auto" style:left="{place.left}px" style:--top="{place.top}px" style:width="{WIDTH}px">
  {#each items as { label, detail, heading, action }, index (label)}
    {#if heading}<p class="muted">{heading}</p>{/if}
    <button
      popovertarget={id}
      popovertargetaction="hide"
      aria-label={label}
      aria-describedby="{id}-{index}"
      disabled={!action}
      onclick={action}
    >
      {label}
      <small id="{id}-{index}" class="muted">{detail}</small>
    </button>
  {/each}
</div>

<style>
  div {
    top: var(--top);
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - var(--top) - 8px);
    margin: 0;
    padding: 6px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--ink);
  }

  p {
    padding: 8px 10px 2px;
    font-size: 0.72rem;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }

  div button {
    display: block;
    width: 100%;
    border: 0;
    text-align: left;
    white-space: normal;
  }

  small {
    display: block;
    font-size: 0.77rem;
    font-weight: 400;
  }
</style>
