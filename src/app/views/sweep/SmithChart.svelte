<script lang="ts">
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { Case, CaseFile } from "../../../case/case.js";
  import { formatFrequency } from "../../../case/units.js";
  import { complexAt } from "../../../math/complex.js";
  import ChartFrame from "../../charts/ChartFrame.svelte";
  import CursorPlot from "../../charts/CursorPlot.svelte";
  import { indexAt, nearestIndex } from "../../charts/decimate.js";
  import { drawFlag } from "../../charts/line-config.js";
  import { painted } from "../../charts/painted.js";
  import IconButton from "../../controls/IconButton.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { rectangular } from "../../format.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import type { Trace } from "./curves.js";
  import { cutoffMarks } from "./marks.js";
  import { limitOnSize, markersOn } from "./reading-aids.js";
  import { onLogAxis, view } from "./settings.js";
  import * as smith from "./smith.js";

  let { traces, file, c }: { traces: Trace[]; file: CaseFile; c: Case } = $props();

  const MOST_TAGS = 4;

  let pixels = $state(0);

  const shown = $derived(smith.windowOf(traces, view.smithFit));
  // By way of plain numbers, so that the grid is drawn again only when they change.
  const [re, im] = $derived(shown.centre);
  const { reach } = $derived(shown);
  const viewport: smith.Viewport = $derived({ centre: [re, im], reach, pixels });
  const { frequency, gamma } = $derived(traces[0].samples);
  const index = $derived(nearestIndex(frequency, workspace.cursor));

  function drawTraces(context: CanvasRenderingContext2D) {
    const limit = limitOnSize().value;
    if (limit) smith.drawLimit(context, viewport, limit);
    const start = { x: frequency[0], label: formatFrequency(frequency[0], 4) };
    const speck = !view.smithFit && smith.drawInset(context, viewport, traces, complexAt(gamma, index));
    const tags = speck ? [] : [start, ...cutoffMarks(c, frequency).slice(0, MOST_TAGS)];
    const pixelAt = (at: number) => smith.toPixel(viewport, complexAt(gamma, at));
    smith.drawTags(
      context,
      tags.map(({ x, label }) => ({ label, pixel: pixelAt(nearestIndex(frequency, x)) })),
    );
    for (const trace of traces.toReversed()) smith.drawTrace(context, viewport, trace, trace === traces[0] ? 2.2 : 1.5);
    for (const { label, index: at } of markersOn(traces[0].samples))
      if (at !== undefined) drawFlag(context, ...pixelAt(at), label);
    for (const { samples, colour } of traces.toReversed()) {
      const at = indexAt(samples.frequency, frequency[index]);
      if (at !== undefined) smith.drawRing(context, smith.toPixel(viewport, complexAt(samples.gamma, at)), colour);
    }
  }
</script>

<ChartFrame title="Smith chart" {file} legend={traces} hideLegend>
  {#snippet actions()}
    <Segmented label="Smith chart grid" bind:value={view.smithGrid} options={{ impedance: "Z", admittance: "Y" }} />
    <IconButton
      icon={view.smithFit ? ZoomOut : ZoomIn}
      label="Close up on the traces"
      title="Close up on the traces"
      aria-pressed={view.smithFit}
      onclick={() => (view.smithFit = !view.smithFit)}
    />
  {/snippet}
  <CursorPlot
    label="Smith chart cursor"
    points={frequency}
    log={onLogAxis(c)}
    bind:cursor={workspace.cursor}
    reading="{formatFrequency(frequency[index])}: {rectangular(complexAt(gamma, index))}"
    pointAt={(x, y) => smith.nearestPoint(viewport, gamma, x, y)}
    bind:width={pixels}
    style="width: 100%; max-width: 440px; margin: auto; aspect-ratio: 1"
  >
    <canvas {@attach painted(pixels, pixels, (context) => smith.drawGrid(context, viewport, view.smithGrid))}></canvas>
    <canvas {@attach painted(pixels, pixels, drawTraces)}></canvas>
  </CursorPlot>
</ChartFrame>
