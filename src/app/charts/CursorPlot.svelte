<!-- @component Holds the canvases of a plot whose cursor moves along a curve, by a click, a drag or the keys. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { nearestIndex, type Span } from "./decimate.js";
  import { cursorAfterKey } from "./navigation.js";
  import { rulerOf } from "./ruler.js";

  interface Props {
    label: string;
    /** The rising values that the cursor can take. */
    points: ArrayLike<number>;
    /** Whether the keys step by equal ratios. */
    log?: boolean;
    cursor: number;
    /** What the cursor reads, for assistive technology. */
    reading: string;
    /** The index of the point that a pixel stands for. */
    pointAt: (x: number, y: number) => number;
    width: number;
    height?: number;
    /** Gives the plot its size. */
    style: string;
    children: Snippet;
  }

  let { cursor = $bindable(), width = $bindable(), height = $bindable(), ...plot }: Props = $props();
  let dragging = false;

  const { points } = $derived(plot);
  const span: Span = $derived([points[0], points[points.length - 1]]);

  function moveCursor({ offsetX, offsetY }: PointerEvent) {
    if (dragging) cursor = points[plot.pointAt(offsetX, offsetY)];
  }

  function onkeydown(event: KeyboardEvent) {
    const moved = cursorAfterKey(event, points, cursor, span, rulerOf(plot));
    if (moved === undefined) return;
    event.preventDefault();
    cursor = moved;
  }
</script>

<div
  style={plot.style}
  role="slider"
  tabindex="0"
  aria-label={plot.label}
  aria-valuemin={span[0]}
  aria-valuemax={span[1]}
  aria-valuenow={points[nearestIndex(points, cursor)]}
  aria-valuetext={plot.reading}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onkeydown}
  onpointerdown={({ button }) => (dragging = button === 0)}
  onpointermove={moveCursor}
  onpointerup={moveCursor}
>
  {@render plot.children()}
</div>

<svelte:window onpointerup={() => (dragging = false)} onpointercancel={() => (dragging = false)} />

<style>
  div {
    position: relative;
    border-radius: 4px;
    cursor: crosshair;
    touch-action: pan-y pinch-zoom;
  }

  div :global(canvas) {
    position: absolute;
    width: 100%;
    height: 100%;
  }
</style>
