<!-- @component Where the incident power goes. -->
<script lang="ts">
  import { sum } from "d3-array";
  import type { Case, CaseFile } from "../../../case/case.js";
  import type { PowerShares } from "../../../study/field-results.js";
  import BarChart from "../../charts/BarChart.svelte";
  import { fixed } from "../../format.js";

  let { power, otherGuides, file, c }: { power: PowerShares; otherGuides?: number; file: CaseFile; c: Case } = $props();

  const layered = $derived(c.layers.length > 0);
  const percent = (share: number, decimals = 2) => `${fixed(100 * share, decimals)}%`;

  const bars = $derived(
    [
      { label: "Radiated", value: power.radiated, colour: "trace-0" },
      ...(otherGuides === undefined
        ? [{ label: "Reflected", value: power.reflected, colour: "trace-3" }]
        : [
            { label: "Element's guide", value: power.reflected - otherGuides, colour: "trace-3" },
            { label: "Other guides", value: otherGuides, colour: "trace-5" },
          ]),
      { label: layered ? "Guided" : "Surface wave", value: power.surfaceWave, colour: "trace-2" },
      { label: "Absorbed", value: power.absorbed, colour: "trace-1" },
    ].map((bar) => ({ ...bar, text: percent(bar.value) })),
  );

  const remark = $derived.by(() => {
    if (power.absorbed > 0) return "Absorbed is the remainder. It includes any guided wave, which the loss ends.";
    if (layered) return "Guided is the remainder.";
    return `Each share is computed by itself. They add to ${percent(sum(Object.values(power)), 3)}.`;
  });
</script>

<BarChart
  title="Where the power goes"
  {bars}
  axis={{ label: "Share of the incident power", unit: "%", per: 0.01 }}
  span={[0, 1]}
  {file}
>
  <p class="muted small">{remark}</p>
</BarChart>
