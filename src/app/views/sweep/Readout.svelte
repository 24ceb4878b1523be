<!-- @component Every trace at the computed point nearest to the cursor. -->
<script lang="ts">
  import type { Convention } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import { abs, complexAt, distance, type Complex } from "../../../math/complex.js";
  import { indexAt } from "../../charts/decimate.js";
  import Swatch from "../../charts/Swatch.svelte";
  import CursorControl from "../../controls/CursorControl.svelte";
  import Figure from "../../controls/Figure.svelte";
  import Table from "../../controls/Table.svelte";
  import { fixed, phaseText, rectangular, scientific } from "../../format.js";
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
      const [own, value] = [trace.samples.frequency[at], complexAt(trace.samples.gamma, at)];
      const elsewhere = Math.abs(own / frequency - 1) > 1e-9;
      const name = trace.label.replace(/^(Pin \d):.*/, "$1");
      const difference = elsewhere ? `at ${formatFrequency(own, 4)}` : fixed(distance(value, gamma), 4);
      return { trace, elsewhere, cells: [name, fixed(abs(value), 4), phaseText(value, 2), difference] };
    }),
  );
</script>

<section class="card stack" aria-label="Read-out">
  <div class="row"><CursorControl {inKa} /></div>
  <dl>
    <Figure large label="|Γ|" value={fixed(abs(gamma), decimals)} />
    <Figure large label="|Γ| in dB" value={fixed(decibels(abs(gamma)), 2)} />
    <Figure large label="Phase" value={phaseText(gamma, 2)} />
    <Figure label="Γ at {formatFrequency(frequency, 7)}" value={rectangular(gamma, decimals, unit)} />
    <Figure label="Error of Γ" value={error === undefined ? "not estimated" : scientific(error)} />
    <Figure label="Admittance" value={rectangular(admittance, decimals, unit)} />
    <Figure label="VSWR" value={fixed(vswr(abs(gamma)), 3)} />
  </dl>
  <Markers {samples} cursor={frequency} {inKa} />
  {#if others.length > 0}
    <Table
      class="tight"
      aria-label="Other traces"
      headings={["Trace", "|Γ|", "Phase", "|ΔΓ|"]}
      rows={others.map(({ cells }) => cells)}
      classOf={(row, column) => ({ muted: others[row].trace.faded || (column === 3 && others[row].elsewhere) })}
    >
      {#snippet rowKey(row)}<Swatch trace={others[row].trace} />{/snippet}
    </Table>
  {/if}
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 5px 8px;
  }

  /* Γ and the admittance. */
  dl > :global(:is(:nth-child(4), :nth-child(6))) {
    grid-column: span 2;
  }

  section :global(.tight th) {
    overflow-wrap: anywhere;
  }
</style>
