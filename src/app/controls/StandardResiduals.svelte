<!-- @component How well each standard agrees with the others. Three always agree, so they show nothing. -->
<script lang="ts">
  import type { StandardReport } from "../../study/calibration/types.js";
  import { significant } from "../format.js";
  import { FEWEST_STANDARDS } from "../state/roles.js";

  let { standards = [] }: { standards?: readonly StandardReport[] } = $props();
</script>

{#if standards.length > FEWEST_STANDARDS}
  <table aria-label="Residuals of the standards">
    <thead>
      <tr><th scope="col">Standard</th><th scope="col">rms |ΔΓ|</th><th scope="col">Largest</th></tr>
    </thead>
    <tbody>
      {#each standards as { name, rms, max } (name)}
        <tr><th scope="row">{name}</th><td>{significant(rms, 2)}</td><td>{significant(max, 2)}</td></tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    max-width: 480px;
  }

  th {
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
