<!-- @component The card around any chart: its title, controls and legend, and its export as a picture. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import type { Snippet } from "svelte";
  import type { CaseFile } from "../../case/case.js";
  import { download } from "../download.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { chartPng } from "./png.js";
  import type { TraceStyle } from "./series.js";
  import Swatch from "./Swatch.svelte";

  interface Props {
    title: string;
    /** The case that made what is drawn, which the picture records. The present one by default. */
    file?: CaseFile;
    legend?: readonly TraceStyle[];
    /** Leaves the legend to the exported picture, where the view has one of its own. */
    hideLegend?: boolean;
    /** Controls beside the title. */
    actions?: Snippet;
    /** A sentence under the plot. */
    caption?: Snippet;
    /** Controls under the plot. */
    footer?: Snippet;
    /** The plot: one canvas or several. */
    children: Snippet;
  }

  let { title, file, legend = [], hideLegend = false, actions, caption, footer, children }: Props = $props();
  let plot: HTMLElement;

  function save() {
    const name =
      title
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join("-") ?? "chart";
    void download(`flangewave-${name}.png`, () => chartPng({ plot, title, legend, file: file ?? workspace.file }));
  }
</script>

<section class="card stack" aria-label={title}>
  <header class="row">
    <h2>{title}</h2>
    <span class="row">{@render actions?.()}</span>
    <button class="quiet" aria-label="Save {title} as PNG" onclick={save}><Download />PNG</button>
  </header>
  {#if legend.length > 1 && !hideLegend}
    <ul class="row muted small" aria-label="Legend">
      {#each legend as trace, index (index)}
        <li><Swatch {trace} />{trace.label}</li>
      {/each}
    </ul>
  {/if}
  <div bind:this={plot}>{@render children()}</div>
  {#if caption}<p class="muted">{@render caption()}</p>{/if}
  {@render footer?.()}
</section>

<style>
  section.card {
    gap: 4px;
    padding-top: 8px;
  }

  header {
    gap: 4px 6px;
    min-height: 30px;
  }

  h2 {
    margin-right: auto;
  }

  span {
    gap: inherit;
  }

  /* On a phone, controls too many for the title's line take one of their own. */
  @media (width < 520px) {
    span:has(:global(> [role="radiogroup"] ~ [role="radiogroup"])) {
      flex-basis: 100%;
      order: 1;
    }
  }

  ul {
    gap: 0 14px;
  }

  div {
    position: relative;
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
  }
</style>
