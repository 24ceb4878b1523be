<!-- @component Where the power goes, what the tolerances cost, and the rivals. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import type { Design, PackedDesign } from "../../../study/design/types.js";
  import {
    describeBand,
    describeSize,
    describeSpan,
    MEASURES,
    percent,
    signed,
  } from "../../../study/design/wording.js";
  import { formatQuantity } from "../../../study/fit/format.js";
  import { fixed, typeset } from "../../format.js";
  import { labelOf } from "./plan.js";
  import TableCard from "./TableCard.svelte";

  interface Props {
    design: PackedDesign;
    c: Case;
    /** Absent while the result does not answer the inputs. */
    onadopt?: (values: Record<string, number>) => void;
  }

  let { design, c, onadopt }: Props = $props();

  const { parameters, rivals, limit, yield: made } = $derived(design);
  const forPower = $derived(design.aim === "power");
  const when = (wanted: unknown, cell: () => string) => (wanted ? [cell()] : []);

  const budget = $derived(
    design.budget.map(({ frequency, radiated, reflected, surfaceWave, absorbed }) => [
      formatFrequency(frequency, 4),
      ...[radiated, reflected, surfaceWave, absorbed].map(percent),
    ]),
  );
  const sensitivity = $derived(
    design.sensitivity.map(({ path, tolerance, quantity, below, above, radiatedLoss }) => [
      labelOf(c, path),
      formatQuantity(tolerance, quantity, 3),
      signed(below),
      signed(above),
      ...when(forPower, () => signed(-radiatedLoss!)),
    ]),
  );
  const cellsOf = ({ values, worst, band, radiated, power }: Design) => [
    fixed(worst, 4),
    ...parameters.map(({ path, quantity }) => formatQuantity(values[path], quantity)),
    ...when(limit, () => describeBand(band)),
    percent(radiated ?? power.radiated),
    percent(power.absorbed),
  ];
</script>

<div class="columns" style:--column="360px">
  <TableCard
    title="Where the power goes"
    headings={["Frequency", "Radiated", "Reflected", c.layers.length > 0 ? "Guided" : "Surface wave", "Absorbed"]}
    rows={budget}
  />
  <TableCard
    title="Sensitivity of the worst {MEASURES[design.aim]}"
    headings={["Parameter", "Off by", "Below", "Above", ...when(forPower, () => "Radiated share")]}
    rows={sensitivity}
  >
    {#if made}
      <p>
        <strong>Yield {percent(made.share)}</strong> of {made.trials} trials, for a limit of
        {typeset(describeSize(made.limit))} at {describeSpan(made.band)}. Half are within {fixed(made.median, 4)}, and
        95% within {fixed(made.percentile95, 4)}.
      </p>
    {:else}
      <p class="muted">Give a parameter its tolerance to have the yield.</p>
    {/if}
  </TableCard>
</div>
<TableCard
  title="Rivals"
  headings={[
    `Worst ${MEASURES[design.aim]}`,
    ...parameters.map(({ path }) => labelOf(c, path)),
    ...when(limit, () => "Band under the limit"),
    forPower ? "Least radiated" : "Radiated",
    "Absorbed",
  ]}
  rows={rivals.map(cellsOf)}
>
  {#snippet action(row)}
    <button
      class="quiet"
      aria-label="Use rival {row + 1}"
      disabled={!onadopt}
      onclick={() => onadopt?.(rivals[row].values)}
    >
      Use
    </button>
  {/snippet}
  {#if rivals.length === 0}<p class="muted">The search found no other minimum.</p>{/if}
</TableCard>
