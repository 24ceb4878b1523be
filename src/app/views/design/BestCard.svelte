<!-- @component The best design's values and figures, or those of the best so far. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { parameterOf } from "../../../case/parameters.js";
  import { formatFrequency } from "../../../case/units.js";
  import { describeBand, describeSize, describeWhere, percent } from "../../../study/design/wording.js";
  import { formatQuantity } from "../../../study/fit/format.js";
  import Figure from "../../controls/Figure.svelte";
  import { counted } from "../../format.js";
  import type { ShownDesign } from "./jobs.js";
  import { labelOf } from "./plan.js";

  interface Props {
    shown: ShownDesign;
    /** The case that it is for. */
    c: Case;
    /** What the design makes small, as "|Γ|". */
    measure: string;
    /** Absent while the result does not answer the inputs. */
    onadopt?: (values: Record<string, number>) => void;
  }

  let { shown, c, measure, onadopt }: Props = $props();

  const design = $derived("design" in shown ? shown.design : undefined);
  const { values, worst } = $derived("design" in shown ? shown.design : shown);

  const figures = $derived.by(() => {
    if (!design) return [[`Worst ${measure}, roughly`, describeSize(worst)]];
    const { fine, limit, band, radiated, power, where } = design;
    const between = `${describeSize(fine.worst)} at ${formatFrequency(fine.frequency, 4)}`;
    return [
      [`Worst ${measure}`, describeSize(worst)],
      ...(where ? [["Worst for", describeWhere(where)]] : []),
      ...(fine.points > 1 ? [[`Checked on ${counted(fine.points, "point")}`, between]] : []),
      ...(limit ? [["Band under the limit", describeBand(band)]] : []),
      radiated === undefined
        ? ["Radiated at mid-band", percent(power.radiated)]
        : ["Least radiated", percent(radiated)],
    ];
  });
</script>

<section class="card stack" aria-labelledby="design-best">
  <div class="row apart">
    <h2 id="design-best">{design ? "Best design" : "Best so far, not yet verified"}</h2>
    <button class:primary={design} disabled={!onadopt} onclick={() => onadopt?.(values)}>Use in the case</button>
  </div>
  <dl class="columns" style:--column="130px">
    {#each Object.entries(values) as [path, value] (path)}
      <Figure large label={labelOf(c, path)} value={formatQuantity(value, parameterOf(c, path).quantity)} />
    {/each}
  </dl>
  <dl class="row figures">
    {#each figures as [name, text] (name)}
      <Figure label={name} value={text} />
    {/each}
  </dl>
</section>

<style>
  .figures {
    column-gap: 24px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }
</style>
