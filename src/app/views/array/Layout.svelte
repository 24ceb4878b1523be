<!-- @component The apertures from the front, to scale. A drag or the arrows move one. -->
<script lang="ts">
  import type { Case } from "../../../case/case.js";
  import { formatLength } from "../../../case/units.js";
  import { colourOf, inkOn } from "../../charts/raster/colours.js";
  import { ARROWS } from "../../charts/raster/gestures.js";
  import { bothAxes } from "../../charts/raster/region.js";
  import { OUTLINES } from "../../drawing/outline.js";
  import { sidesOf, type Position } from "../../inputs/array-edits.js";
  import { roundedTo } from "../map/axes.js";
  import type { Colours } from "./readings.js";

  interface Props {
    c: Case;
    colours?: Colours;
    selected: number;
    /** Spoken when the keys change it. */
    reading: string;
    onmove: (to: Position) => void;
    onpick: () => void;
    onremove: () => void;
  }

  let { c, colours, selected = $bindable(), reading, onmove, onpick, onremove }: Props = $props();

  /** In pixels: a shorter drag is a click, and a lower aperture has no room for its number. */
  const LEAST_DRAG = 4;
  const LEAST_LABELLED = 11;
  const MARGIN = 26;

  let width = $state(0);
  let height = $state(0);
  let drag = $state.raw<{ start: Position; to?: Position }>();

  const { positions, excitation } = $derived(c.array!);
  const sides = $derived(sidesOf(c));
  /** A round length, from a hundredth to a tenth of the aperture. */
  const step = $derived(10 ** Math.floor(Math.log10(Math.min(...sides) / 10)));
  const ends = $derived(
    bothAxes((axis) => [Math.min, Math.max].map((end) => end(...positions.map((position) => position[axis])))),
  );
  /** Pixels a metre. A small array is left room to be dragged apart. */
  const zoom = $derived(
    Math.min(
      ...[width, height].map((room, axis) => {
        const extent = Math.max(ends[axis][1] - ends[axis][0] + sides[axis], 3 * Math.max(...sides));
        return Math.max(1, room - 2 * MARGIN) / extent;
      }),
    ),
  );
  const d = $derived(OUTLINES[c.guide.kind].draw({ a: c.guide.a * zoom, b: c.guide.b * zoom }).path);
  const ruler = $derived(10 ** Math.floor(Math.log10(Math.max(1, width) / 2 / zoom)));

  function placed(position: Position): string {
    const [x, y] = bothAxes((axis) => zoom * (position[axis] - (ends[axis][0] + ends[axis][1]) / 2));
    return `translate(${width / 2 + x} ${height / 2 - y})`;
  }

  const shifted = (by: Position): Position =>
    bothAxes((axis) => Number((positions[selected][axis] + by[axis]).toFixed(15)));

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }) {
    const index = (event.target as Element).closest("[data-aperture]")?.getAttribute("data-aperture");
    if (!index || event.button !== 0) return;
    selected = Number(index);
    drag = { start: [event.clientX, event.clientY] };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onpointermove({ clientX, clientY }: PointerEvent) {
    if (!drag) return;
    const pixels = [clientX - drag.start[0], drag.start[1] - clientY];
    if (drag.to || Math.hypot(...pixels) >= LEAST_DRAG)
      drag = { ...drag, to: shifted(bothAxes((axis) => roundedTo(pixels[axis] / zoom, step))) };
  }

  function onpointerup() {
    if (drag?.to) onmove(drag.to);
    else if (drag) onpick();
    drag = undefined;
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, shiftKey } = event;
    const turn = { PageDown: 1, PageUp: positions.length - 1 }[key];
    if (key in ARROWS) onmove(shifted(bothAxes((axis) => ARROWS[key][axis] * step * (shiftKey ? 10 : 1))));
    else if (turn !== undefined) selected = (selected + turn) % positions.length;
    else if (key === "Enter") onpick();
    else if (key === "Delete" || key === "Backspace") onremove();
    else if (key === "Escape") drag = undefined;
    else return;
    event.preventDefault();
  }
</script>

<!-- No widget role has two axes, so the drawing is an application with its own keys. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="application"
  tabindex="0"
  aria-label="Layout. Page Up and Page Down choose an aperture, arrows move it, Enter makes it the element, Delete removes it."
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onkeydown}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointercancel={() => (drag = undefined)}
>
  <svg aria-hidden="true">
    {#each positions as position, index (index)}
      {@const fill = colours && colourOf(colours.scale, colours.values[index])}
      <g data-aperture={index} transform={placed(position)} class:selected={index === selected}>
        <path {d} style:fill />
        {#if sides[1] * zoom >= LEAST_LABELLED}
          <text
            class:element={index === excitation.element}
            style:fill={fill && c.guide.kind !== "coaxial" ? inkOn(fill) : undefined}
          >
            {index}
          </text>
        {/if}
      </g>
    {/each}
    {#if drag?.to}
      <path class="ghost" {d} transform={placed(drag.to)} />
      <text class="note-text" x="8" y="14">{drag.to.map((length) => formatLength(length, 5)).join(", ")}</text>
    {/if}
    <path class="ruler" d="M8 {height - 14}v6h{ruler * zoom}v-6" />
    <text class="note-text" x={14 + ruler * zoom} y={height - 11}>{formatLength(ruler)}; x → y ↑</text>
  </svg>
</div>
<p class="visually-hidden" aria-live="polite">{reading}</p>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: clamp(240px, 60cqw, 300px);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--metal) 22%, var(--surface));
    touch-action: pinch-zoom;
    user-select: none;
  }

  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  g {
    cursor: grab;
  }

  path {
    fill: var(--surface);
    fill-rule: evenodd;
    stroke: var(--metal);
  }

  .selected path {
    stroke: var(--ink);
    stroke-width: 2.5;
  }

  .ghost,
  .ruler {
    fill: none;
    stroke: var(--ink);
  }

  .ghost {
    stroke-dasharray: 4 3;
  }

  text {
    fill: var(--ink);
    font-size: 11px;
    text-anchor: middle;
    dominant-baseline: central;
  }

  .element {
    font-weight: 700;
    text-decoration: underline;
  }

  .note-text {
    text-anchor: start;
  }
</style>
