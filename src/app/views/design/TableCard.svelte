<!-- @component A titled table that scrolls sideways where it must. The first cell of a row heads it. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { typeset } from "../../format.js";

  interface Props {
    title: string;
    headings: readonly string[];
    rows: readonly (readonly string[])[];
    /** Ends each row. */
    action?: Snippet<[row: number]>;
    /** Shown under the table. */
    children?: Snippet;
  }

  const id = $props.id();
  let { title, headings, rows, action, children }: Props = $props();
</script>

<section class="card stack" aria-labelledby={id}>
  <h2 {id}>{title}</h2>
  {#if rows.length > 0}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div role="group" aria-label="Table" tabindex="0">
      <table>
        <thead>
          <tr>
            {#each headings as heading, column (column)}<th scope="col">{heading}</th>{/each}
            {#if action}<td></td>{/if}
          </tr>
        </thead>
        <tbody>
          {#each rows as [first, ...cells], row (row)}
            <tr>
              <th scope="row">{typeset(first)}</th>
              {#each cells as cell, column (column)}<td>{typeset(cell)}</td>{/each}
              {#if action}<td>{@render action(row)}</td>{/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
  {@render children?.()}
</section>

<style>
  div {
    overflow-x: auto;
  }

  :is(th, td):not(:first-child) {
    padding-inline: 10px 0;
  }

  thead th {
    vertical-align: bottom;
  }

  thead th:not(:first-child) {
    min-width: 5.2em;
    white-space: normal;
  }

  th:first-child {
    padding-right: 0;
  }
</style>
