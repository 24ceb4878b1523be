<!-- @component Rows of text, each headed by its first cell. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { ClassValue, HTMLTableAttributes } from "svelte/elements";

  interface Props extends HTMLTableAttributes {
    headings: readonly string[];
    rows: readonly (readonly string[])[];
    classOf?: (row: number, column: number) => ClassValue;
    /** Shown before the heading of a column, or of a row: a trace's swatch, say. */
    columnKey?: Snippet<[column: number]>;
    rowKey?: Snippet<[row: number]>;
    /** Ends each row. */
    action?: Snippet<[row: number]>;
  }

  let { headings, rows, classOf, columnKey, rowKey, action, ...table }: Props = $props();
</script>

<table {...table}>
  <thead>
    <tr>
      {#each headings as heading, column (column)}
        {#if heading}<th scope="col">{@render columnKey?.(column)}{heading}</th>{:else}<td></td>{/if}
      {/each}
      {#if action}<td></td>{/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as [first, ...cells], row (row)}
      <tr>
        <th scope="row" class={classOf?.(row, 0)}>{@render rowKey?.(row)}{first}</th>
        {#each cells as cell, at (at)}<td class={classOf?.(row, at + 1)}>{cell}</td>{/each}
        {#if action}<td>{@render action(row)}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
