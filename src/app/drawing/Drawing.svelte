<!-- @component The aperture from the front, and a section through the guide, the flange, the layers and the medium. -->
<script lang="ts">
  import type { Case, MaterialModel } from "../../case/case.js";
  import { convert } from "../../case/convention.js";
  import { describeSize } from "../../case/guide.js";
  import { formatComplex } from "../../case/units.js";
  import { abs, mul, ONE, distance } from "../../math/complex.js";
  import { liquidOf } from "../../physics/liquids.js";
  import { materialAt } from "../../physics/material.js";
  import { modeName } from "../../physics/modes.js";
  import { counted } from "../format.js";
  import { FACE, FRAME, layerColour, layoutOf } from "./layout.js";

  let { c, frequency }: { c: Case; frequency: number } = $props();

  const { width, height, top, bottom, middle } = FRAME;
  const FRONT = { x: 46, half: 44 };
  const GUIDE_START = 108;
  /** Layers are numbered only as far as the name of the medium. */
  const NUMBERS_END = 250;
  const WALL = 4;
  const PLATE = 9;
  const FLANGE_NAMES = { constant: "Z", metal: "metal", coating: "coated", corrugations: "corrugated", table: "Z(f)" };

  const { outline, slabs, end } = $derived(layoutOf(c));
  const { height: b, core } = $derived(outline);
  /** The arrows run on either side of the axis, or of an inner conductor. */
  const lane = $derived(core > 0 ? (b + core) / 4 : Math.min(6, b / 4));
  const [upper, lower] = $derived([middle - b / 2, middle + b / 2]);
  /** The flange above and below the aperture. */
  const halves = $derived([top, lower].map((y) => ({ y, height: upper - top })));
  const perfect = $derived(c.flange.kind === "constant" && abs(c.flange.z) === 0);

  function look(model: MaterialModel) {
    const { eps, mu } = materialAt(model, frequency);
    const air = distance(eps, ONE) + distance(mu, ONE) === 0;
    const name = air
      ? "air"
      : model.liquid
        ? liquidOf(model.liquid).label
        : (model.solid ?? `ε ${formatComplex(convert(eps, c.convention), 3).replace("-", "−")}`);
    // Denser matter is darker.
    return { name, opacity: air ? 0.04 : Math.min(0.55, 0.14 + 0.09 * Math.abs(Math.log(abs(mul(eps, mu))))) };
  }

  const filling = $derived(look(c.guide.filling));
  const medium = $derived(c.medium === "conductor" ? undefined : look(c.medium));
  const flangeName = $derived(perfect ? "Z = 0" : FLANGE_NAMES[c.flange.kind]);
  const size = $derived(describeSize(c));
  const wave = (radius: number) =>
    `M${FACE + radius * 0.8} ${middle - radius * 0.6}a${radius} ${radius} 0 0 1 0 ${radius * 1.2}`;
</script>

<svg
  viewBox="0 0 {width} {height}"
  role="img"
  aria-label="A guide of {size}, its flange, {counted(c.layers.length, 'layer')}, then {medium?.name ?? 'a conductor'}"
>
  <defs>
    <linearGradient id="fading-out">
      <stop stop-color="var(--trace-0)" />
      <stop offset="0.6" stop-color="var(--trace-0)" />
      <stop offset="1" stop-color="var(--trace-0)" stop-opacity="0" />
    </linearGradient>
    <marker id="arrowhead" viewBox="0 0 6 6" refX="4" refY="3" markerWidth="4.5" markerHeight="4.5" orient="auto">
      <path d="M0 0l6 3-6 3z" fill="context-stroke" />
    </marker>
  </defs>

  <g transform="translate({FRONT.x} {middle})">
    <rect
      class="plate"
      class:perfect
      x={-FRONT.half}
      y={-FRONT.half}
      width={2 * FRONT.half}
      height={2 * FRONT.half}
      rx={outline.rounding * FRONT.half}
    />
    {#each outline.bolts as [cx, cy], index (index)}<circle class="hole" {cx} {cy} r="2.6" />{/each}
    <path class="hole" d={outline.path} fill-rule="evenodd" />
    <path fill="var(--trace-0)" opacity={filling.opacity} d={outline.path} fill-rule="evenodd" />
    {#each outline.symbols as { text, x, y } (text)}<text class="symbol" {x} {y}>{text}</text>{/each}
    <text class="name" y={-FRONT.half - 8}>{c.guide.name ?? ""}</text>
  </g>
  <text class="start" x="2" y={height - 7}>{size}</text>

  <rect
    fill="var(--trace-0)"
    opacity={filling.opacity}
    x={GUIDE_START}
    y={upper}
    width={FACE - GUIDE_START}
    height={b}
  />
  {#each [upper - WALL, lower] as y, index (index)}
    <rect class="metal" x={GUIDE_START} {y} width={FACE - GUIDE_START - PLATE} height={WALL} />
  {/each}
  {#if core > 0}
    <rect class="metal" x={GUIDE_START} y={middle - core / 2} width={FACE - GUIDE_START} height={core} />
    {#if !perfect}<rect fill="var(--trace-1)" x={FACE - 2} y={middle - core / 2} width="2" height={core} />{/if}
  {/if}
  {#each halves as half, index (index)}
    <rect class="metal" x={FACE - PLATE} width={PLATE} {...half} />
    {#if c.flange.kind === "corrugations"}
      <path class="grooves" d="M{FACE - 3} {index ? lower + 3 : upper - 3}V{index ? bottom : top}" />
    {:else if !perfect}
      {@const thickness = c.flange.kind === "coating" ? 4.5 : 2}
      <rect fill="var(--trace-1)" x={FACE - thickness} width={thickness} {...half} />
    {/if}
  {/each}
  <text class="end" x={FACE - PLATE - 4} y={top + 10}>{flangeName}</text>

  {#each slabs as slab, index (index)}
    <rect
      {...slab}
      y={top}
      height={bottom - top}
      fill={layerColour(index)}
      opacity={look(c.layers[index]).opacity + 0.08}
    />
    <path d="M{slab.x + slab.width} {top}V{bottom}" stroke={layerColour(index)} stroke-width="0.7" />
    {#if slab.width >= 7 && slab.x + slab.width / 2 < NUMBERS_END}<text x={slab.x + slab.width / 2} y={height - 7}>
        {index + 1}
      </text>{/if}
  {/each}
  {#if medium}
    <rect x={end} y={top} width={width - end} height={bottom - top} fill="url(#fading-out)" opacity={medium.opacity} />
    <text class="end" x={width - 2} y={height - 7}>{medium.name}</text>
  {:else}
    <rect class="metal" x={end} y={top} width={PLATE} height={bottom - top} />
    <text class="start" x={end + PLATE + 4} y={top + 10}>metal</text>
  {/if}

  {#each [20, 38, 56, 74, 92].filter((radius) => medium || FACE + radius < end) as radius (radius)}
    <path class="wave" d={wave(radius)} opacity={1 - radius / 115} />
  {/each}
  <path class="arrow" d="M{GUIDE_START + 6} {middle - lane}h44" stroke="var(--trace-0)" />
  <path class="arrow" d="M{GUIDE_START + 66} {middle + lane}h-26" stroke="var(--trace-4)" />
  <text class="start" x={GUIDE_START} y={upper - WALL - 4}>
    {modeName(c.incident[0].mode)}{c.incident.length > 1 ? " + …" : ""}
  </text>
  <text class="symbol" x={GUIDE_START + 53} y={lower + WALL + 12}>Γ</text>
  {#if filling.name !== "air"}<text class="end" x={FACE - PLATE - 4} y={height - 7}>{filling.name}</text>{/if}
</svg>

<style>
  svg {
    display: block;
    max-width: 380px;
    margin-inline: auto;
  }

  text {
    fill: var(--muted);
    font-size: 11px;
    text-anchor: middle;
  }

  .start {
    text-anchor: start;
  }

  .end {
    text-anchor: end;
  }

  .name {
    fill: var(--ink);
    font-weight: 600;
  }

  .symbol {
    fill: var(--ink);
  }

  .metal {
    fill: var(--metal);
  }

  .plate {
    fill: color-mix(in srgb, var(--trace-1) 20%, var(--surface));
    stroke: var(--trace-1);
  }

  .plate.perfect {
    fill: color-mix(in srgb, var(--metal) 30%, var(--surface));
    stroke: var(--metal);
  }

  .hole {
    fill: var(--surface);
    stroke: var(--metal);
  }

  .grooves {
    stroke: var(--surface);
    stroke-dasharray: 3 2.5;
    stroke-width: 6.2;
  }

  .wave {
    fill: none;
    stroke: var(--trace-0);
    stroke-linecap: round;
    stroke-width: 1.4;
  }

  .arrow {
    marker-end: url(#arrowhead);
    stroke-width: 1.5;
  }
</style>
