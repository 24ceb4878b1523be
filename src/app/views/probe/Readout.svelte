<!-- @component A sample's values at the cursor, and how they agree with the liquid that checks them. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { formatFrequency, formatTemperature } from "../../../case/units.js";
  import { liquidOf, ROOM_TEMPERATURE, type LiquidState } from "../../../physics/liquids.js";
  import { formatConcerns, formatEstimate } from "../../../study/fit/format.js";
  import type { PackedCurveFit } from "../../../study/fit/types.js";
  import { nearestIndex } from "../../charts/decimate.js";
  import Figure from "../../controls/Figure.svelte";
  import { counted, fixed } from "../../format.js";
  import { partLabel } from "../fit/budget.js";
  import { agreement, EPS, QUANTITIES, type Spectrum } from "./curves.js";

  interface Props {
    result: PackedCurveFit;
    spectrum: Spectrum;
    probe: Case;
    check?: LiquidState;
    cursor: number;
  }

  let { result, spectrum, probe, check, cursor }: Props = $props();

  const point = $derived(nearestIndex(result.frequency, cursor));
  const concerns = $derived(spectrum.concerns[point]);
  const agreed = $derived(check && agreement(result, check));

  function describe(state: LiquidState): string {
    const { label, temperatures, measuredAt, solute, accuracy } = liquidOf(state);
    const temperature = temperatures ? (state.temperature ?? ROOM_TEMPERATURE) : measuredAt;
    const amount = solute ? `, ${state[solute.key]} ${solute.unit},` : "";
    const warmth = temperature === undefined ? "" : ` at ${formatTemperature(temperature)}`;
    return `${label}${amount}${warmth} (known to ${100 * accuracy}%)`;
  }
</script>

<section class="card stack" aria-label="Values at the cursor">
  <div class="row apart">
    <h2>At {formatFrequency(result.frequency[point], 4)}</h2>
    <p class="muted small">
      Largest part of the uncertainty: {partLabel(result.dominant[EPS][point], [probe])}. Shading is ±&nbsp;2σ.
    </p>
  </div>
  <dl>
    {#each QUANTITIES as { key, label } (key)}
      {@const { value, uncertainty } = spectrum[key]}
      {@const written = formatEstimate(value[point], uncertainty[point], key === "conductivity" ? key : "number")}
      <Figure large {label} {...written} doubtful={concerns.length > 0} />
    {/each}
    {#if check}
      <Figure
        large
        label="Against {describe(check)}"
        value={agreed ? `${fixed(100 * agreed.rms, agreed.rms < 0.01 ? 2 : 1)}% rms` : "–"}
      >
        <dd>
          {agreed
            ? `${agreed.covered} of ${counted(agreed.count, "point")} within 2σ`
            : "No sound point lies in its model's band"}
        </dd>
      </Figure>
    {/if}
  </dl>
  {#if concerns.length > 0}<p class="note warning">Doubtful: {formatConcerns(concerns)}</p>{/if}
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(2, 1fr);
    gap: 8px var(--gap);
  }

  dl > :global(:nth-child(5)) {
    grid-column: span 2;
  }

  @container (width >= 700px) {
    dl {
      grid-template-columns: repeat(4, 1fr) 1.6fr;
    }

    dl > :global(:nth-child(5)) {
      grid-column: auto;
      padding-left: var(--gap);
      border-left: 1px solid var(--line);
    }
  }
</style>
