<!--
@component Curves of any length against one axis. A click or a drag sets the cursor; the wheel or a pinch zooms, and a
drag then pans. By keyboard: arrows move the cursor (one point with Shift), + and − zoom, and 0 shows all.
-->
<script lang="ts" module>
  import type { Chart } from "chart.js";
  import zoomPlugin from "chartjs-plugin-zoom";

  // The plugin's own keeps the difference of the ends, where a logarithmic axis must keep their ratio.
  zoomPlugin.panFunctions.logarithmic = (scale, pixels) => {
    const [min, max] = [scale.left, scale.right].map((end) => scale.getValueForPixel(end - pixels));
    Object.assign(scale.options, { min, max });
    return true;
  };
</script>

<script lang="ts">
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { dequal } from "dequal";
  import { onDestroy, untrack, type ComponentProps } from "svelte";
  import { significant } from "../format.js";
  import { theme } from "../state/theme.svelte.js";
  import { backdrop } from "./backdrop.js";
  import { stillChart } from "./chart.js";
  import ChartFrame from "./ChartFrame.svelte";
  import { indexAt, nearestIndex, type Span } from "./decimate.js";
  import { pixelDensity } from "./density.svelte.js";
  import { drawPolylines } from "./draw-series.js";
  import { drawCursor, drawFlags, drawMarks, extentOf, fitOf, roomy, scaleOf } from "./line-config.js";
  import { cursorAfterKey, spanAbout } from "./navigation.js";
  import { polylineOf, rangeOf } from "./polyline.js";
  import { along, rulerOf, widthOn } from "./ruler.js";
  import { readerOf, type Axis, type Mark, type Series, type Values } from "./series.js";
  import { inTurn } from "./turns.js";

  /** The legend has an entry for each series by default. */
  interface Props extends Omit<ComponentProps<typeof ChartFrame>, "children"> {
    /** The cursor steps along the first. */
    series: readonly Series<Values>[];
    x: Axis;
    y: Axis;
    marks?: readonly Mark[];
    /** On the first series. */
    flags?: readonly Mark[];
    /** In the units of the data. Bind it to share it between charts. */
    cursor?: number;
    /** The part of the x axis in view, or undefined for all. Bind it to zoom charts together. */
    zoom?: Span;
    /** The least height of the plot, in pixels. */
    height?: number;
    /** Shown in place of the plot while there is no series. */
    empty?: string;
  }

  const GRAB_PIXELS = 10;
  const DEEPEST_ZOOM = 1e-6;
  /** So many curves in a row, with no rest between them, are a drag. */
  const DRAG_STEPS = 4;
  const REST_MS = 150;

  let {
    series,
    x,
    y,
    marks = [],
    flags = [],
    cursor = $bindable(),
    zoom = $bindable(),
    height = 220,
    empty,
    ...card
  }: Props = $props();

  let canvas: HTMLCanvasElement;
  let frame: HTMLElement;
  /** Made when there is first something to draw. */
  let chart: Chart | undefined;
  let width = $state(0);
  let frameHeight = $state(0);
  let waiting = $state(false);
  let gesture: "cursor" | "pan" | "press" | undefined;

  const blank = $derived(empty !== undefined && series.length === 0);
  const ruler = $derived(rulerOf(x));
  const extent = $derived(extentOf(series, x.log));
  const zoomed = $derived(
    zoom && zoom[0] < extent[1] && zoom[1] > extent[0] && widthOn(ruler, zoom) < Infinity ? zoom : undefined,
  );
  const span = $derived(zoomed ?? extent);
  const narrowest = $derived(widthOn(ruler, extent) * DEEPEST_ZOOM);
  const polylines = $derived(series.map((one) => polylineOf(one, span, Math.max(width, 100), y, ruler)));
  const range = $derived(rangeOf(polylines));

  const dots = $derived.by(() => {
    const at = cursor;
    if (at === undefined) return [];
    return series.flatMap(({ x, y, colour, level }) => {
      const index = level ? undefined : indexAt(x, at);
      return index === undefined ? [] : { x: x[index], y: readerOf(y)(index), colour };
    });
  });

  const withUnit = (value: number, { per = 1, unit = "" }: Axis, digits: number) =>
    `${significant(value / per, digits)} ${unit}`.trim();
  const reading = $derived(dots.length ? `${withUnit(dots[0].x, x, 7)}: ${withUnit(dots[0].y, y, 4)}` : "");

  function adoptZoom({ chart: plot }: { chart: Chart }) {
    const shown: Span = [plot.scales.x.min, plot.scales.x.max];
    zoom = spanAbout(along(ruler, shown, 0.5), Math.max(narrowest, widthOn(ruler, shown)), extent, ruler);
    // The plugin's limits suit a linear axis only, so it may have run past an end.
    if (x.log) layOut(plot, range);
  }

  function startPan() {
    if (gesture === "cursor") return false;
    gesture = "pan";
  }

  const axes = backdrop((plot) =>
    untrack(() => {
      drawMarks(plot, marks);
      drawPolylines(plot, polylines);
      if (series.length > 0) drawFlags(plot, series[0], flags);
      if (cursor !== undefined) drawCursor(plot, cursor, dots);
    }),
  );

  const axesFor = (yRange?: Span) => ({ x: scaleOf(x, span), y: scaleOf(y, y.span, yRange) });
  const zoomLimits = () => ({ x: x.log ? {} : { min: extent[0], max: extent[1], minRange: narrowest } });

  /** Chart.js lays a chart out as it makes it, which is costly. So it gets its true size and axes from the start. */
  function newChart(): Chart {
    Object.assign(canvas, { width: frame.clientWidth, height: frame.clientHeight });
    return stillChart(canvas, {
      extras: [zoomPlugin, axes],
      parsing: false,
      responsive: false,
      devicePixelRatio: pixelDensity(),
      scales: axesFor(range),
      layout: { padding: { top: 7, right: 6 } },
      plugins: {
        zoom: {
          limits: zoomLimits(),
          pan: { enabled: true, mode: "x", threshold: 4, onPanStart: startPan, onPan: adoptZoom },
          zoom: {
            mode: "x",
            wheel: { enabled: true, speed: 0.2 },
            pinch: { enabled: true },
            // With nothing to zoom out of, the wheel scrolls the page.
            onZoomStart: ({ event }) => !(event instanceof WheelEvent && event.deltaY >= 0 && !zoomed),
            onZoom: adoptZoom,
          },
        },
      },
    });
  }

  onDestroy(() => chart?.destroy());

  function layOut(plot: Chart, yRange?: Span) {
    plot.options.scales = axesFor(yRange);
    plot.options.plugins!.zoom!.limits = zoomLimits();
    plot.update();
  }

  let laidOutFor: unknown;
  let drawnAt = -Infinity;
  let steps = 0;
  let restTimer: ReturnType<typeof setTimeout>;

  /**
   * Laying out the axes costs far more than the curves. So in a drag the y axis takes room and holds still, as the eye
   * prefers too, and closes in on the curves once they rest.
   */
  function redraw(plot: Chart, sameLayout: boolean) {
    steps = sameLayout && performance.now() - drawnAt < REST_MS ? steps + 1 : 1;
    const dragged = range && steps >= DRAG_STEPS;
    const fit = sameLayout && (y.span ? "snug" : fitOf(plot.scales.y, y, range));
    if (fit === "snug" || (fit && dragged) || (sameLayout && series.length === 0)) axes.redraw(plot);
    else layOut(plot, dragged ? roomy(range, y) : range);
    if (dragged && fit !== "snug") restTimer = setTimeout(() => layOut(plot, range), REST_MS);
  }

  function draw(layout: unknown) {
    if (chart) redraw(chart, dequal(layout, laidOutFor));
    else if (!blank) chart = newChart();
    [laidOutFor, drawnAt, waiting] = [layout, performance.now(), false];
  }

  $effect(() => {
    const [across, down, density] = [width, frameHeight, pixelDensity()];
    if (!chart) return;
    chart.options.devicePixelRatio = density;
    untrack(() => chart?.resize(across, down));
  });

  $effect(() => {
    void [series, blank, width, dots, marks, flags];
    const layout = [x, y, span, extent, theme.revision];
    waiting = true;
    const callOff = untrack(() => inTurn(() => draw(layout)));
    return () => {
      callOff();
      clearTimeout(restTimer);
    };
  });

  function moveCursor({ offsetX }: PointerEvent) {
    const points = series[0]?.x;
    if (!chart || !points?.length) return;
    const at = Math.min(span[1], Math.max(span[0], chart.scales.x.getValueForPixel(offsetX)!));
    cursor = points[nearestIndex(points, at, ruler)];
  }

  function onpointerdown(event: PointerEvent) {
    if (!chart || event.button !== 0) return;
    const grabs =
      cursor !== undefined && Math.abs(chart.scales.x.getPixelForValue(cursor) - event.offsetX) < GRAB_PIXELS;
    gesture = !event.isPrimary ? "pan" : grabs || !zoomed ? "cursor" : "press";
    canvas.setPointerCapture(event.pointerId);
  }

  function onpointerup(event: PointerEvent) {
    if (gesture === "cursor" || gesture === "press") moveCursor(event);
    gesture = undefined;
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const shown = widthOn(ruler, span);
    const at = cursor ?? along(ruler, span, 0.5);
    const moved = cursorAfterKey(event, series[0]?.x ?? [], at, span, ruler);
    const factor = { "+": 0.5, "=": 0.5, "-": 2, "0": Infinity, Escape: Infinity }[event.key];
    if (moved !== undefined) {
      cursor = moved;
      if (moved < span[0] || moved > span[1]) zoom = spanAbout(moved, shown, extent, ruler);
    } else if (factor) zoom = spanAbout(at, Math.max(narrowest, shown * factor), extent, ruler);
    else return;
    event.preventDefault();
  }
</script>

<ChartFrame {...card} legend={card.legend ?? series}>
  <div
    class:zoomed
    style:min-height="{height}px"
    data-state={waiting ? "busy" : undefined}
    role="slider"
    tabindex="0"
    aria-label="{card.title} chart cursor"
    aria-valuemin={span[0]}
    aria-valuemax={span[1]}
    aria-valuenow={cursor ?? span[0]}
    aria-valuetext={reading || undefined}
    bind:this={frame}
    bind:clientWidth={width}
    bind:clientHeight={frameHeight}
    {onkeydown}
    {onpointerdown}
    {onpointerup}
    onpointermove={(event) => gesture === "cursor" && moveCursor(event)}
    onpointercancel={() => (gesture = undefined)}
    ondblclick={() => (zoom = undefined)}
  >
    <canvas bind:this={canvas} width="0" height="0" style:visibility={blank ? "hidden" : undefined}></canvas>
    {#if blank}<p class="muted">{empty}</p>{/if}
    {#if reading && !card.hideLegend}<span class="muted small">{reading}</span>{/if}
  </div>
  {#if zoomed}
    <button class="quiet" aria-label="Show all of {card.title}" onclick={() => (zoom = undefined)}>
      <ZoomOut />All
    </button>
  {/if}
</ChartFrame>

<style>
  div {
    position: relative;
    border-radius: 4px;
    cursor: crosshair;
  }

  p {
    position: absolute;
    display: grid;
    place-content: center;
    inset: 0;
    text-align: center;
  }

  .zoomed {
    cursor: grab;
  }

  canvas {
    position: absolute;
    /* The zoom plugin claims every touch; an upright swipe should still scroll the page. */
    touch-action: pan-y !important;
  }

  button {
    position: absolute;
    right: 0;
    bottom: -6px;
  }

  span {
    position: absolute;
    top: -8px;
    right: 0;
    padding: 0 5px;
    border-radius: 4px;
    background: var(--surface);
    pointer-events: none;
  }
</style>
