<!-- @component A named value, in a description list. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { typeset } from "../format.js";

  interface Props {
    label: string;
    value: string;
    large?: boolean;
    /** One standard deviation. */
    uncertainty?: string;
    doubtful?: boolean;
    children?: Snippet;
  }

  let { label, value, large = false, uncertainty, doubtful = false, children }: Props = $props();
</script>

<div>
  <dt class="muted small">{label}</dt>
  <dd class:large class:doubtful>{typeset(value)}</dd>
  {#if uncertainty}<dd>± {uncertainty} <span class="muted">(1σ)</span></dd>{/if}
  {@render children?.()}
</div>

<style>
  .large {
    font-size: 1.25rem;
    font-weight: 500;
    line-height: 1.2;
  }

  .doubtful {
    color: var(--warning);
  }
</style>
