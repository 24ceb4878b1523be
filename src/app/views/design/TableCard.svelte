<!-- @component A titled table that scrolls sideways where it must. -->
<script lang="ts">
  import type { ComponentProps, Snippet } from "svelte";
  import Table from "../../controls/Table.svelte";
  import { typeset } from "../../format.js";

  interface Props extends ComponentProps<typeof Table> {
    title: string;
    /** Shown under the table. */
    children?: Snippet;
  }

  const id = $props.id();
  let { title, rows, children, ...table }: Props = $props();
</script>

<section class="card stack" aria-labelledby={id}>
  <h2 {id}>{title}</h2>
  {#if rows.length > 0}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="scrolls" role="group" aria-label="Table" tabindex="0">
      <Table {...table} rows={rows.map((cells) => cells.map(typeset))} />
    </div>
  {/if}
  {@render children?.()}
</section>

<style>
  div :global(:is(th, td):not(:first-child)) {
    padding-inline: 10px 0;
  }

  div :global(thead th) {
    vertical-align: bottom;
  }

  div :global(thead th:not(:first-child)) {
    min-width: 5.2em;
    white-space: normal;
  }

  div :global(th:first-child) {
    padding-right: 0;
  }
</style>
