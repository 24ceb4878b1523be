<script lang="ts">
  import { DASHES, type TraceStyle } from "./series.js";

  let { trace }: { trace: TraceStyle } = $props();
  const stroke = $derived(trace.stroke ?? "solid");
</script>

<svg width="18" height="10" aria-hidden="true" style:color="var(--{trace.colour})">
  {#if stroke !== "points"}
    <path d="M0 5h18" stroke="currentColor" stroke-width="2" stroke-dasharray={DASHES[stroke].join(" ") || undefined} />
  {/if}
  {#if stroke === "points" || stroke === "marked"}
    <circle cx="9" cy="5" r="3" fill="currentColor" />
  {/if}
</svg>

<style>
  svg {
    flex: none;
    margin-right: 5px;
  }
</style>
