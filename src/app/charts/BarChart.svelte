<!-- @component A few named values as level bars, each with its number written beside it. -->
<script lang="ts" module>
  import { BarController, BarElement, CategoryScale, Chart } from "chart.js";

  Chart.register(BarController, BarElement, CategoryScale);

  export interface Bar {
    readonly label: string;
    readonly value: number;
    /** The value in words. */
    readonly text: string;
    /** A token of theme.css. */
    readonly colour: string;
  }
</script>

<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import type { CaseFile } from "../../case/case.js";
  import { theme } from "../state/theme.svelte.js";
  import { charted } from "./chart.js";
  import ChartFrame from "./ChartFrame.svelte";
  import type { Span } from "./decimate.js";
  import { scaleOf } from "./line-config.js";
  import type { Axis, TraceStyle } from "./series.js";

  interface Props {
    title: string;
    bars: readonly Bar[];
    axis: Axis;
    span?: Span;
    /** The value from which the bars start. */
    base?: number;
    file?: CaseFile;
    legend?: readonly TraceStyle[];
    /** Shown under the bars. */
    children?: Snippet;
  }

  const ROW_PIXELS = 24;
  const AXIS_PIXELS = 46;
  const TEXT_PIXELS = 58;

  let { title, bars, axis, span, base = 0, file, legend, children }: Props = $props();
  let chart = $state.raw<Chart>();

  function writeValues(drawn: Chart) {
    const { ctx, chartArea, scales } = drawn;
    ctx.save();
    ctx.font = `11.5px ${theme.token("font")}`;
    ctx.fillStyle = theme.token("ink");
    ctx.textBaseline = "middle";
    drawn.getDatasetMeta(0).data.forEach(({ x, y }, index) => {
      const end = Math.min(chartArea.right, Math.max(scales.x.getPixelForValue(base), x));
      ctx.fillText(bars[index]?.text ?? "", end + 6, y);
    });
    ctx.restore();
  }

  const extras = [{ id: "values", afterDatasetsDraw: (drawn: Chart) => untrack(() => writeValues(drawn)) }];
  const layout = { padding: { right: TEXT_PIXELS } };

  $effect(() => {
    if (!chart) return;
    chart.data.labels = bars.map(({ label }) => label);
    chart.data.datasets = [
      {
        data: bars.map(({ value }) => value),
        backgroundColor: bars.map(({ colour }) => theme.token(colour)),
        base,
        borderRadius: 2,
        maxBarThickness: 18,
      },
    ];
    chart.options.scales = {
      x: scaleOf(axis, span),
      y: {
        type: "category",
        grid: { display: false },
        border: { color: theme.token("edge") },
        ticks: { autoSkip: false, color: theme.token("ink"), font: { family: theme.token("font"), size: 12 } },
      },
    };
    chart.update();
  });
</script>

<ChartFrame {title} {file} {legend}>
  <div class="stack" style:gap="6px">
    <div
      class="plot"
      style:min-height="{ROW_PIXELS * bars.length + AXIS_PIXELS}px"
      role="img"
      aria-label={bars.map(({ label, text }) => `${label}: ${text}`).join("; ")}
    >
      <canvas {@attach charted({ type: "bar", indexAxis: "y", extras, layout }, (made) => (chart = made))}></canvas>
    </div>
    {@render children?.()}
  </div>
</ChartFrame>

<style>
  .plot {
    position: relative;
    flex: 1;
  }

  canvas {
    position: absolute;
  }
</style>
