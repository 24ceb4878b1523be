<!-- @component Γ by each set of modes, beside the converged value. -->
<script lang="ts">
  import type { Convention } from "../../../case/case.js";
  import { abs, type Complex } from "../../../math/complex.js";
  import { counted, fixed, rectangular, significant } from "../../format.js";
  import type { Convergence } from "./jobs.js";

  let { result, convention, marked }: { result: Convergence; convention: Convention; marked: number } = $props();
</script>

{#snippet row(label: string, { gamma, error }: { gamma: Complex; error: number }, kind?: "marked" | "converged")}
  <tr class={kind}>
    <th scope="row">{label}</th>
    <td>{rectangular(gamma, 4, convention === "physics" ? "i" : "j")}</td>
    <td class="size">{fixed(abs(gamma), 4)}</td>
    <td>{significant(error, 2)}</td>
  </tr>
{/snippet}

<section class="card stack" aria-label="Γ by each set of modes">
  <h2>Γ by each set of modes</h2>
  <table>
    <thead><tr><th>Method</th><th>Γ</th><th class="size">|Γ|</th><th>Error</th></tr></thead>
    <tbody>
      {#each result.truncations as truncation, at (at)}
        {@render row(counted(truncation.modes, "mode"), truncation, at === marked ? "marked" : undefined)}
      {/each}
      {#if result.own}{@render row(`This case's ${result.own.modes}`, result.own)}{/if}
      {@render row("Converged", result.converged, "converged")}
    </tbody>
  </table>
  <p class="muted small">
    A set's error is its distance from the converged Γ. The converged error is that method's own estimate.
  </p>
</section>

<style>
  tr > :is(th, td) {
    padding: 2px 4px;
  }

  .marked {
    background: var(--accent-wash);
  }

  .converged > * {
    color: var(--ink);
    font-weight: 600;
  }

  @container (width < 420px) {
    .size {
      display: none;
    }
  }
</style>
