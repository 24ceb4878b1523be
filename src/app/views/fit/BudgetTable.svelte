<!-- @component The parts of each uncertainty of a fit over the band. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { formatQuantity } from "../../../study/fit/format.js";
  import type { FitUnknown, PackedFit } from "../../../study/fit/types.js";
  import { significant } from "../../format.js";
  import { capitalised, partLabel } from "./budget.js";

  let { result, cases }: { result: PackedFit; cases: readonly Case[] } = $props();

  const { unknowns, budget, dominant } = $derived(result);
  const names = $derived([...new Set(unknowns.flatMap(({ path }) => Object.keys(budget[path])))]);

  function cell({ path, quantity, complex }: FitUnknown, name: string): string {
    const part = budget[path][name];
    if (part === undefined) return "–";
    const sizes = [part]
      .flat()
      .map((size) => (quantity === "number" ? significant(size, 2) : formatQuantity(size, quantity, 2)));
    return sizes.join(", ") + (complex ? "j" : "");
  }
</script>

<details>
  <summary class="muted">Uncertainty budget</summary>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
  <div role="region" aria-label="Uncertainty budget" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col">Parts of 1σ, added in quadrature</th>
          {#each unknowns as { path, label } (path)}<th scope="col">{label}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each names as name (name)}
          <tr>
            <th scope="row">{capitalised(partLabel(name, cases))}</th>
            {#each unknowns as unknown (unknown.path)}
              <td class:largest={dominant[unknown.path] === name}>{cell(unknown, name)}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</details>

<style>
  div {
    overflow-x: auto;
  }

  .largest {
    font-weight: 600;
  }
</style>
