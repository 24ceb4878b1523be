<!-- @component A value and its standard deviation, in a description list. -->
<script lang="ts" module>
  export const typeset = (text: string): string => text.replace(/(?<!e)-/g, "−");
</script>

<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    value: string;
    uncertainty?: string;
    doubtful?: boolean;
    children?: Snippet;
  }

  let { label, value, uncertainty, doubtful = false, children }: Props = $props();
</script>

<div>
  <dt>{label}</dt>
  <dd class="value" class:doubtful>{typeset(value)}</dd>
  {#if uncertainty}<dd>± {uncertainty} <span class="muted">(1σ)</span></dd>{/if}
  {@render children?.()}
</div>

<style>
  dt {
    color: var(--muted);
    font-size: 0.77rem;
  }

  .value {
    font-size: 1.25rem;
    font-weight: 500;
  }

  .doubtful {
    color: var(--warning);
  }
</style>
