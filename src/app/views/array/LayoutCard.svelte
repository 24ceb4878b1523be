<!-- @component The layout with its colour scale, its read-out, and the edits that it offers. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import { range } from "d3-array";
  import type { CaseFile } from "../../../case/case.js";
  import { formatLength } from "../../../case/units.js";
  import { abs, complexAt, type Complex } from "../../../math/complex.js";
  import type { PackedSweep } from "../../../study/results.js";
  import { attempt } from "../../attempt.js";
  import { axisTitle } from "../../charts/series.js";
  import Figure from "../../controls/Figure.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { fixed, phaseText, significant } from "../../format.js";
  import { withAdded, withMoved, withRemoved } from "../../inputs/array-edits.js";
  import { withValues } from "../../inputs/draft.js";
  import { outlineOf } from "../../state/outline.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import Layout from "./Layout.svelte";
  import { coloursOf, couplingAt, inDecibels } from "./readings.js";
  import { view } from "./settings.js";

  /** Of this layout, at the cursor. */
  let { sweep }: { sweep?: PackedSweep } = $props();

  const COLOURINGS = { coupling: "Coupling", active: "Active Γ" };
  const SHADES = range(11).map((stop) => stop / 10);

  const { file, outline: c } = $derived(workspace);
  const { positions, excitation } = $derived(c.array!);
  const { element } = $derived(excitation);
  const colours = $derived(sweep && coloursOf(sweep, element, view.colour));

  let chosen = $state<number>();
  const selected = $derived(Math.min(chosen ?? element, positions.length - 1));
  /** It stands until the case changes. */
  let refusal = $state.raw<{ of: CaseFile; message: string }>();

  const phase = (value: Complex) => ` ∠ ${phaseText(value)}`;
  const readings = $derived.by(() => {
    const coupling = sweep && couplingAt(sweep, 0, selected, element);
    const active = sweep?.active && complexAt(sweep.active, selected);
    return Object.entries({
      [`Aperture ${selected}`]: positions[selected].map((length) => formatLength(length, 5)).join(", "),
      [selected === element ? "Reflection alone" : `Coupling from ${element}`]: coupling
        ? `${fixed(inDecibels(coupling), 1)} dB${phase(coupling)}`
        : "…",
      ...(active && { "Active Γ": fixed(abs(active), 3) + phase(active) }),
    });
  });

  /** Makes this the case, unless it is a bad one. */
  function offer(next: CaseFile, gesture?: string): boolean {
    const reason = workspace.error
      ? "mend the input at fault first, as this would replace what you typed."
      : attempt(() => outlineOf(next)).fault?.reason;
    refusal = reason ? { of: workspace.draft, message: `Not changed: ${reason}` } : undefined;
    if (!reason) workspace.edit(next, gesture);
    return !reason;
  }

  function add() {
    const count = positions.length;
    if (offer(withAdded(file, c, selected))) chosen = count;
  }

  const remove = () => offer(withRemoved(file, c, selected));
</script>

<section class="card stack" aria-label="Layout">
  <header class="row">
    <h2>Layout</h2>
    {#if excitation.scan ?? excitation.amplitudes}
      <Segmented label="Colour the apertures by" bind:value={view.colour} options={COLOURINGS} />
    {/if}
    <button class="quiet" aria-label="Add an aperture" onclick={add}><Plus />Add</button>
    <button class="quiet" aria-label="Remove aperture {selected}" onclick={remove}><X />Remove</button>
  </header>
  <Layout
    {c}
    {colours}
    bind:selected={() => selected, (index) => (chosen = index)}
    reading={readings.join("; ")}
    onmove={(to) => offer(withMoved(file, c, selected, to), `array.positions.${selected}`)}
    onpick={() => selected !== element && offer(withValues(file, { "array.element": selected }))}
    onremove={remove}
  />
  {#if refusal?.of === workspace.draft}<p class="note error small" role="alert">{refusal.message}</p>{/if}
  <p class="scale inline muted small">
    {#if colours}
      {@const { axis, span, palette } = colours.scale}
      {axisTitle(axis)}: {significant(span[0])}
      <span style:background="linear-gradient(to right, {SHADES.map(palette).join()})"></span>
      {significant(span[1])}
    {/if}
  </p>
  <dl class="row">
    {#each readings as [name, text], index (index)}
      <Figure label={name} value={text} />
    {/each}
  </dl>
  <p class="muted small">
    Click an aperture to make it the element, or drag it. By keyboard: Page Up and Down choose, arrows move, Enter
    picks.
  </p>
</section>

<style>
  section {
    padding-top: 8px;
  }

  h2 {
    flex: 1;
  }

  .scale {
    min-height: 1lh;
  }

  span {
    flex: 1;
    height: 10px;
  }

  dl {
    gap: 2px 18px;
  }
</style>
