<!-- @component Every trace at the computed point nearest to the cursor. -->
<script lang="ts">
  import type { Convention } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import { DEGREE } from "../../../math/angle.js";
  import { abs, arg, complexAt, distance, type Complex } from "../../../math/complex.js";
  import { indexAt } from "../../charts/decimate.js";
  import Swatch from "../../charts/Swatch.svelte";
  import CursorControl from "../../controls/CursorControl.svelte";
  import { fixed, rectangular, scientific } from "../../format.js";
  import { decibels, QUANTITIES, vswr, type Trace } from "./curves.js";
  import Markers from "./Markers.svelte";

  let { traces, index, convention, inKa }: { traces: Trace[]; index: number; convention: Convention; inKa: boolean } =
    $props();

  const { samples } = $derived(traces[0]);
  const frequency = $derived(samples.frequency[index]);
  const gamma = $derived(complexAt(samples.gamma, index));
  const error = $derived(samples.error?.[index]);
  /** Enough to show the first digit that is in doubt. */
  const decimals = $derived(error === undefined ? 5 : Math.min(7, Math.max(4, Math.ceil(-Math.log10(error)))));
  const unit = $derived(convention === "physics" ? "i" : "j");
  const admittance: Complex = $derived([QUANTITIES.conductance.of(...gamma), QUANTITIES.susceptance.of(...gamma)]);

  const others = $derived(
    traces.slice(1).flatMap((trace) => {
      const at = indexAt(trace.samples.frequency, frequency);
      if (at === undefined) return [];
      const own = trace.samples.frequency[at];
      return {
        trace,
        value: complexAt(trace.samples.gamma, at),
        elsewhere: Math.abs(own / frequency - 1) > 1e-9 && own,
      };
    }),
  );

  const degrees = (value: Complex) => `${fixed(arg(value) / DEGREE, 2)}°`;
</script>

<section class="card stack" aria-label="Read-out">
  <div class="row"><CursorControl {inKa} /></div>
  <dl>
    <div class="large">
      <dt>|Γ|</dt>
      <dd>{fixed(abs(gamma), decimals)}</dd>
    </div>
    <div class="large">
      <dt>|Γ| in dB</dt>
      <dd>{fixed(decibels(abs(gamma)), 2)}</dd>
    </div>
    <div class="large">
      <dt>Phase</dt>
      <dd>{degrees(gamma)}</dd>
    </div>
    <div class="wide">
      <dt>Γ at {formatFrequency(frequency, 7)}</dt>
      <dd>{rectangular(gamma, decimals, unit)}</dd>
    </div>
    <div>
      <dt>Error of Γ</dt>
      <dd>{error === undefined ? "not estimated" : scientific(error)}</dd>
    </div>
    <div class="wide">
      <dt>Admittance</dt>
      <dd>{rectangular(admittance, decimals, unit)}</dd>
    </div>
    <div>
      <dt>VSWR</dt>
      <dd>{fixed(vswr(abs(gamma)), 3)}</dd>
    </div>
  </dl>
  <Markers {samples} cursor={frequency} {inKa} />
  {#if others.length > 0}
    <table aria-label="Other traces">
      <thead><tr><th>Trace</th><th>|Γ|</th><th>Phase</th><th>|ΔΓ|</th></tr></thead>
      <tbody>
        {#each others as { trace, value, elsewhere }, row (row)}
          <tr class:stale={trace.faded}>
            <th scope="row"><Swatch {trace} />{trace.label.replace(/^(Pin \d):.*/, "$1")}</th>
            <td>{fixed(abs(value), 4)}</td>
            <td>{degrees(value)}</td>
            <td class:muted={elsewhere}>
              {elsewhere ? `at ${formatFrequency(elsewhere, 4)}` : fixed(distance(value, gamma), 4)}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</section>

<style>
  section {
    gap: 8px;
  }

  dl {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 5px 8px;
  }

  dt {
    color: var(--muted);
    font-size: 0.77rem;
  }

  .large dd {
    font-size: 1.25rem;
    font-weight: 500;
    line-height: 1.2;
  }

  .wide {
    grid-column: span 2;
  }

  th,
  td {
    padding-inline: 4px 0;
  }

  tbody th {
    overflow-wrap: anywhere;
    white-space: normal;
  }
</style>
