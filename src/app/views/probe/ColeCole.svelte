<!-- @component ε″ against ε′. The axes share a scale where the curve allows, so that one relaxation is a half circle. -->
<script lang="ts">
  import type { Chart } from "chart.js";
  import { untrack } from "svelte";
  import type { CaseFile } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import { charted } from "../../charts/chart.js";
  import ChartFrame from "../../charts/ChartFrame.svelte";
  import CursorPlot from "../../charts/CursorPlot.svelte";
  import { nearestIndex } from "../../charts/decimate.js";
  import { scaleOf } from "../../charts/line-config.js";
  import { significant } from "../../format.js";
  import { theme } from "../../state/theme.svelte.js";
  import { axisOver } from "../fit/series.js";
  import { drawArcs, nearestPoint, spansOf } from "./cole-cole.js";
  import type { Spectrum } from "./curves.js";

  let { spectra, file, cursor = $bindable() }: { spectra: Spectrum[]; file: CaseFile; cursor: number } = $props();

  let chart = $state.raw<Chart>();
  let width = $state(0);
  let height = $state(0);

  const { frequency, real, loss } = $derived(spectra[0]);
  const point = $derived(nearestIndex(frequency, cursor));
  const [across, up] = $derived([real, loss].map(({ value }) => significant(value[point])));

  const plotted = charted(
    {
      extras: [{ id: "arcs", afterDraw: (drawn) => untrack(() => drawArcs(drawn, spectra, cursor)) }],
      scales: { x: { type: "linear" }, y: { type: "linear" } },
      layout: { padding: { top: 7, right: 6 } },
    },
    (made) => (chart = made),
  );

  function layOut(plot: Chart) {
    const [x, y] = spansOf(spectra, plot.chartArea.width / plot.chartArea.height || 1);
    plot.options.scales = { x: scaleOf({ label: "ε′" }, x), y: scaleOf({ label: "ε″" }, y) };
    plot.update();
  }

  $effect(() => {
    if (!chart) return;
    void [width, height, theme.revision];
    chart.resize();
    // The first layout finds the room that the axes leave.
    layOut(chart);
    layOut(chart);
  });

  $effect(() => {
    void cursor;
    chart?.draw();
  });
</script>

<ChartFrame title="Cole-Cole plot" {file} legend={spectra.map(({ style }) => style)} hideLegend>
  <CursorPlot
    label="Cole-Cole plot cursor"
    points={frequency}
    log={axisOver(frequency).log}
    bind:cursor
    reading="{formatFrequency(frequency[point], 4)}: ε′ {across}, ε″ {up}"
    pointAt={(x, y) => nearestPoint(chart!, spectra[0], x, y)}
    bind:width
    bind:height
    style="min-height: 240px"
  >
    <canvas {@attach plotted}></canvas>
  </CursorPlot>
</ChartFrame>
