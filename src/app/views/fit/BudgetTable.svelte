<!-- @component The parts of each uncertainty of a fit over the band. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { formatQuantity } from "../../../study/fit/format.js";
  import type { FitUnknown, PackedFit } from "../../../study/fit/types.js";
  import Table from "../../controls/Table.svelte";
  import { significant } from "../../format.js";
  import { capitalised, partLabel } from "./budget.js";

  let { result, cases }: { result: PackedFit; cases: readonly Case[] } = $props();

  const { unknowns, budget, dominant } = $derived(result);
  const names = $derived([...new Set(unknowns.flatMap(({ path }) => Object.keys(budget[path])))]);

  const headings = $derived(["Parts of 1σ, added in quadrature", ...unknowns.map(({ label }) => label)]);
  const rows = $derived(
    names.map((name) => [capitalised(partLabel(name, cases)), ...unknowns.map((one) => cell(one, name))]),
  );

  const isLargest = (name: string, unknown?: FitUnknown) => unknown && dominant[unknown.path] === name;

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
  <div class="scrolls" role="region" aria-label="Uncertainty budget" tabindex="0">
    <Table {headings} {rows} classOf={(row, column) => ({ largest: isLargest(names[row], unknowns[column - 1]) })} />
  </div>
</details>

<style>
  div :global(.largest) {
    font-weight: 600;
  }
</style>
