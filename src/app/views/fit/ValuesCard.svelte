<!-- @component Fitted values with their uncertainties and concerns: of the whole band, or of the cursor's frequency. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import { isCurveFit } from "../../../io/lists.js";
  import { complexAt } from "../../../math/complex.js";
  import { formatConcerns, formatEstimate, formatRoughly } from "../../../study/fit/format.js";
  import { isPermittivity, permittivityCurves } from "../../../study/fit/permittivity.js";
  import type { FitUnknown, FitValue } from "../../../study/fit/types.js";
  import { nearestIndex } from "../../charts/decimate.js";
  import Figure from "../../controls/Figure.svelte";
  import { significant, typeset } from "../../format.js";
  import { partLabel } from "./budget.js";
  import BudgetTable from "./BudgetTable.svelte";
  import type { AnyFit } from "./jobs.js";

  interface Props {
    result: AnyFit;
    cases: readonly Case[];
    cursor: number;
    /** Absent while the result does not answer the inputs. */
    onadopt?: (values: Record<string, FitValue>) => void;
  }

  let { result, cases, cursor, onadopt }: Props = $props();

  const point = $derived(nearestIndex(result.frequency, cursor));

  function readingOf({ path, complex }: FitUnknown) {
    if (!isCurveFit(result)) {
      const { values, uncertainty, concerns, dominant } = result;
      return { value: values[path], spread: uncertainty[path], concerns: concerns[path], dominant: dominant[path] };
    }
    const at = (curve: Float64Array) => (complex ? complexAt(curve, point) : curve[point]);
    const [concerns, dominant] = [result.concerns[path][point], result.dominant[path][point]];
    return { value: at(result.values[path]), spread: at(result.uncertainty[path]), concerns, dominant };
  }

  function lossTangentOf(eps: FitValue, spread: FitValue) {
    const one = (value: FitValue) => ({ eps: Float64Array.from([value].flat()) });
    const single = { frequency: Float64Array.of(cursor), values: one(eps), uncertainty: one(spread) };
    const { value, uncertainty } = permittivityCurves(single, "eps", cases[0].convention).lossTangent;
    return formatEstimate(value[0], uncertainty[0], "number");
  }
</script>

<section class="card stack" aria-labelledby="fit-values">
  <div class="row apart">
    <h2 id="fit-values">
      Fitted values{isCurveFit(result) ? ` at ${formatFrequency(result.frequency[point])}` : ""}
    </h2>
    {#if !isCurveFit(result)}
      {@const { values, reliable } = result}
      <button class:primary={reliable} disabled={!onadopt} onclick={() => onadopt?.(values)}>
        Use in the case{cases.length > 1 ? "s" : ""}
      </button>
    {/if}
  </div>
  <dl class="columns" style:--column="170px">
    {#each result.unknowns as unknown (unknown.path)}
      {@const { value, spread, concerns, dominant } = readingOf(unknown)}
      <Figure
        large
        label={unknown.label}
        {...formatEstimate(value, spread, unknown.quantity)}
        doubtful={concerns.length > 0}
      >
        <dd class="muted small">Largest part: {partLabel(dominant, cases)}</dd>
        {#if concerns.length > 0}<dd class="note warning">Doubtful: {formatConcerns(concerns)}</dd>{/if}
      </Figure>
      {#if isPermittivity(unknown)}
        <Figure
          large
          label={unknown.label.replace("ε", "tan δ")}
          {...lossTangentOf(value, spread)}
          doubtful={concerns.length > 0}
        />
      {/if}
    {/each}
  </dl>
  {#if !isCurveFit(result)}<BudgetTable {result} {cases} />{/if}
  {#if !isCurveFit(result) && result.alternatives.length > 0}
    <h3>Other solutions that fit</h3>
    <ul>
      {#each result.alternatives as { values, rms }, index (index)}
        {@const parts = result.unknowns.map(({ path, quantity }) => typeset(formatRoughly(values[path], quantity)))}
        <li class="row apart">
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
  .note {
    margin-top: 4px;
  }
</style>
