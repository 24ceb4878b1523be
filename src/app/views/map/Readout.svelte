<!-- @component Γ under the pointer, at the case's own point and at the best match, side by side. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Table from "../../controls/Table.svelte";
  import { MARKS } from "./draw.js";
  import type { ReadoutRow } from "./readout.js";
  import type { Sample } from "./samples.js";

  interface Props {
    rows: ReadoutRow[];
    pointer?: Sample;
    own?: Sample;
    best?: Sample;
    children?: Snippet;
  }

  let { rows, pointer, own, best, children }: Props = $props();

  const cellsOf = ({ label, text }: ReadoutRow) => [label, ...[pointer, own, best].map((at) => (at ? text(at) : "–"))];
</script>

<section class="card stack" aria-label="Read-out">
  <Table headings={["", "Pointer", "Case", "Best"]} rows={rows.map(cellsOf)}>
    {#snippet columnKey(column)}
      {@const mark = [MARKS.own, MARKS.best][column - 2]}
      {#if mark}<svg viewBox="-9 -9 18 18" aria-hidden="true"><path d={mark.path} /></svg>{/if}
    {/snippet}
  </Table>
  {@render children?.()}
</section>

<style>
  section :global(table) {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  section :global(tr > *) {
    padding: 3px 0 3px 4px;
    white-space: normal;
  }

  section :global(thead td) {
    width: 28%;
  }

  svg {
    width: 12px;
    margin-right: 4px;
    fill: none;
    stroke: var(--ink);
    stroke-width: 2.2;
    vertical-align: -1px;
  }
</style>
