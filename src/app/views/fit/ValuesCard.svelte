<!-- @component Fitted values with their uncertainties and concerns: of the whole band, or of the cursor's frequency. -->
<script lang="ts">
  import { formatFrequency } from "../../../case/units.js";
  import { complexAt } from "../../../math/complex.js";
  import { formatConcerns, formatEstimate, formatRoughly } from "../../../study/fit/format.js";
  import type { FitUnknown, FitValue } from "../../../study/fit/types.js";
  import { nearestIndex } from "../../charts/decimate.js";
  import { significant } from "../../format.js";
  import { isBandFit, type AnyFit } from "./jobs.js";

  interface Props {
    result: AnyFit;
    cursor: number;
    /** Absent while the result does not answer the inputs. */
    onadopt?: (values: Record<string, FitValue>) => void;
  }

  let { result, cursor, onadopt }: Props = $props();

  const point = $derived(nearestIndex(result.frequency, cursor));
  const typeset = (text: string) => text.replace(/(?<!e)-/g, "−");

  function readingOf({ path, complex }: FitUnknown) {
    if (isBandFit(result))
      return { value: result.values[path], uncertainty: result.uncertainty[path], concerns: result.concerns[path] };
    const at = (curve: Float64Array) => (complex ? complexAt(curve, point) : curve[point]);
    const concerns = result.concerns[path][point];
    return { value: at(result.values[path]), uncertainty: at(result.uncertainty[path]), concerns };
  }
</script>

<section class="card stack" aria-labelledby="fit-values">
  <div class="row heading">
    <h2 id="fit-values">
      Fitted values{isBandFit(result) ? "" : ` at ${formatFrequency(result.frequency[point])}`}
    </h2>
    {#if isBandFit(result)}
      {@const { values, reliable } = result}
      <button class:primary={reliable} disabled={!onadopt} onclick={() => onadopt?.(values)}>Use in the case</button>
    {/if}
  </div>
  <dl class="columns" style:--column="190px">
    {#each result.unknowns as unknown (unknown.path)}
      {@const { value, uncertainty, concerns } = readingOf(unknown)}
      {@const written = formatEstimate(value, uncertainty, unknown.quantity)}
      <div class:doubtful={concerns.length > 0}>
        <dt>{unknown.label}</dt>
        <dd class="value">{typeset(written.value)}</dd>
        <dd>± {written.uncertainty} <span class="muted">(1σ)</span></dd>
        {#if concerns.length > 0}<dd class="note warning">Doubtful: {formatConcerns(concerns)}</dd>{/if}
      </div>
    {/each}
  </dl>
  {#if isBandFit(result) && result.alternatives.length > 0}
    <h3>Other solutions that fit</h3>
    <ul>
      {#each result.alternatives as { values, rms }, index (index)}
        {@const parts = result.unknowns.map(({ path, quantity }) => typeset(formatRoughly(values[path], quantity)))}
        <li class="row heading">
          <span>{parts.join(", ")} <span class="muted">rms {significant(rms, 3)}</span></span>
          <button
            class="quiet"
            aria-label="Use {parts.join(', ')}"
            disabled={!onadopt}
            onclick={() => onadopt?.(values)}
          >
            Use
          </button>
        </li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    gap: 8px;
  }

  .heading {
    justify-content: space-between;
  }

  dt {
    color: var(--muted);
    font-size: 0.77rem;
  }

  .value {
    font-size: 1.25rem;
    font-weight: 500;
  }

  .doubtful .value {
    color: var(--warning);
  }

  .note {
    margin-top: 4px;
  }

  ul {
    margin: 0;
    padding: 0;
  }
</style>
