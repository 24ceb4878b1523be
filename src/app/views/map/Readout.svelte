<!-- @component Γ under the pointer, at the case's own point and at the best match, side by side. -->
<script lang="ts">
  import type { Snippet } from "svelte";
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
</script>

<section class="card stack" aria-label="Read-out">
  <table>
    <thead>
      <tr>
        <td></td>
        <th scope="col">Pointer</th>
        {#each [MARKS.own, MARKS.best] as { label, path } (label)}
          <th scope="col">
            <svg viewBox="-9 -9 18 18" aria-hidden="true"><path d={path} /></svg>{label.split(" ")[0]}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { label, text }, index (index)}
        <tr>
          <th scope="row">{label}</th>
          {#each [pointer, own, best] as sample, column (column)}
            <td>{sample ? text(sample) : "–"}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {@render children?.()}
</section>

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  th,
  td {
    padding: 3px 0 3px 4px;
    white-space: normal;
  }

  thead td {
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
