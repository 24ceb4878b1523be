<!--
@component A picture over two axes, with its colour scale. A pointer or the arrow keys point at it, and a click or Enter
picks. With `onmove`, a drag or Shift and an arrow pans, and the wheel, a pinch, + and − zoom.
-->
<script lang="ts">
  import type { Chart } from "chart.js";
  import type { Snippet } from "svelte";
  import { charted } from "../chart.js";
  import { scaleOf } from "../line-config.js";
  import type { Axis } from "../series.js";
  import type { ColourScale } from "./colours.js";
  import { colourAxisOf, drawColourBar, HEADROOM, type Sheet } from "./draw.js";
  import { followPointers, pressKey, wheelMove, type Gestures } from "./gestures.js";
  import { inView, placeOf, pointAt, toScale, type Move, type Pair, type Region } from "./region.js";

  interface Props {
    /** Names the plot for assistive technology. */
    label: string;
    /** What the probe reads, spoken when the keys move it. */
    reading?: string;
    axes: readonly [Axis, Axis];
    region: Region;
    scale: ColourScale;
    /** Widens the region so that a unit is as long on both axes. */
    equalUnits?: boolean;
    /** Runs again whenever the state that it reads changes. */
    draw: (sheet: Sheet) => void;
    /** Drawn last, and not clipped to the plot, so that a mark on its edge stays whole. */
    annotate?: (sheet: Sheet) => void;
    /** The point that is pointed at. */
    probe?: Pair;
    onpick?: (point: Pair) => void;
    onmove?: (move: Move) => void;
    /** On the key 0. */
    onreset?: () => void;
    /** Buttons above the plot. */
    children?: Snippet;
  }

  let {
    label,
    reading,
    axes,
    region,
    scale,
    equalUnits = false,
    draw,
    annotate,
    probe = $bindable(),
    onpick,
    onmove,
    onreset,
    children,
  }: Props = $props();

  let chart = $state.raw<Chart>();
  let width = $state(0);
  let height = $state(0);
  let plot = $state.raw<{ left: number; top: number; size: Pair; region: Region }>();
  let byKeys = $state(false);

  const place = $derived.by(() => {
    const at = probe && plot && placeOf(plot.region, probe);
    return at && inView(at) ? at : undefined;
  });

  const gestures: Gestures = {
    point: (at) => (probe = at && plot && pointAt(plot.region, at)),
    pick: (at) => plot && inView(at) && onpick?.(pointAt(plot.region, at)),
    move: (move) => onmove?.(move),
  };

  /** Draws the axes, and gives the size of the plot that they leave. */
  function drawAxes(on: Chart, [x, y]: Region): Pair {
    on.options.scales = { x: scaleOf(axes[0], x), y: scaleOf(axes[1], y), colour: colourAxisOf(scale) };
    on.update();
    return [on.chartArea.width, on.chartArea.height];
  }

  $effect(() => {
    if (!chart || !width || !height) return;
    if (chart.width !== width || chart.height !== height) chart.resize(width, height);
    const shown = equalUnits ? toScale(region, drawAxes(chart, region)) : region;
    const size = drawAxes(chart, shown);
    const { ctx: context, chartArea } = chart;
    plot = { left: chartArea.left, top: chartArea.top, size, region: shown };

    function pixelOf(point: Pair): Pair {
      const [x, y] = placeOf(shown, point);
      return [x * size[0], (1 - y) * size[1]];
    }

    context.save();
    drawColourBar(chart, scale);
    context.translate(chartArea.left, chartArea.top);
    context.save();
    context.beginPath();
    context.rect(0, 0, ...size);
    context.clip();
    draw({ context, size, pixelOf });
    context.restore();
    annotate?.({ context, size, pixelOf });
    context.restore();
  });

  function onkeydown(event: KeyboardEvent) {
    byKeys = true;
    if (event.key === "0" && !event.ctrlKey && !event.metaKey) onreset?.();
    else if (pressKey(event, gestures, place)) event.preventDefault();
  }

  function onwheel(event: WheelEvent) {
    if (!onmove) return;
    event.preventDefault();
    onmove(wheelMove(event));
  }
</script>

<div class="frame" bind:clientWidth={width} bind:clientHeight={height}>
  <canvas {@attach charted({ responsive: false, layout: { padding: { top: HEADROOM } } }, (made) => (chart = made))}
  ></canvas>
  <div class="buttons" style:left="{plot?.left ?? 0}px">{@render children?.()}</div>
  <!-- No widget role has two axes, so the plot is an application with its own keys. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    {@attach (surface) => followPointers(surface, gestures)}
    class="surface"
    class:movable={onmove}
    role="application"
    tabindex="0"
    aria-label={label}
    style:left="{plot?.left ?? 0}px"
    style:top="{plot?.top ?? 0}px"
    style:width="{plot?.size[0] ?? 0}px"
    style:height="{plot?.size[1] ?? 0}px"
    {onkeydown}
    {onwheel}
    onpointermove={() => (byKeys = false)}
  >
    {#if place}
      <span class="upright" style:left="{100 * place[0]}%"></span>
      <span class="level" style:bottom="{100 * place[1]}%"></span>
    {/if}
  </div>
  <p class="visually-hidden" aria-live="polite">{byKeys ? reading : ""}</p>
</div>

<style>
  .frame {
    position: relative;
    min-height: var(--height, 240px);
  }

  canvas,
  .buttons,
  .surface,
  span {
    position: absolute;
  }

  .buttons {
    display: flex;
    margin-left: -6px;
  }

  .surface {
    cursor: crosshair;
    user-select: none;
  }

  .movable {
    touch-action: none;
  }

  span {
    background: #ffffffb0;
    box-shadow: 0 0 0 0.5px #00000060;
    pointer-events: none;
  }

  .upright {
    width: 1px;
    height: 100%;
  }

  .level {
    width: 100%;
    height: 1px;
  }
</style>
