<!-- @component The drawing and the inputs. On a narrow screen the inputs fold away, and open as a sheet under the chart. -->
<script lang="ts">
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import { tick } from "svelte";
  import Drawing from "../drawing/Drawing.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import ArraySection from "./ArraySection.svelte";
  import ComputingSection from "./ComputingSection.svelte";
  import { panel } from "./faults.svelte.js";
  import FlangeSection from "./FlangeSection.svelte";
  import GuideSection from "./GuideSection.svelte";
  import IncidentSection from "./IncidentSection.svelte";
  import LayersSection from "./LayersSection.svelte";
  import MediumSection from "./MediumSection.svelte";
  import MethodSection from "./MethodSection.svelte";
  import NotesSection from "./NotesSection.svelte";
  import RangeSection from "./RangeSection.svelte";

  let sheet: HTMLElement;
  let opener: HTMLElement;

  /** Brings the first chart above the sheet, unless one is there already. */
  function showChart() {
    if (getComputedStyle(sheet).position !== "fixed") return;
    const charts = [...document.querySelectorAll("main canvas")];
    const floor = sheet.getBoundingClientRect().top;
    const inSight = charts
      .map((chart) => chart.getBoundingClientRect())
      .some(({ top, bottom }) => top >= 0 && bottom <= floor);
    if (!inSight) charts[0]?.scrollIntoView({ block: "start" });
  }

  async function toggle() {
    panel.open = !panel.open;
    await tick();
    if (panel.open) showChart();
    else opener.focus({ preventScroll: true });
  }

  const atSlider = ({ target }: Event) => target instanceof HTMLInputElement && target.type === "range" && showChart();
</script>

<figure><Drawing c={workspace.case} frequency={workspace.cursor} /></figure>
<button class="unfolder" bind:this={opener} aria-expanded={panel.open} aria-controls="inputs" onclick={toggle}>
  <SlidersHorizontal />{panel.open ? "Hide the inputs" : "Edit the case"}
</button>
<div id="inputs" class:open={panel.open} bind:this={sheet} onfocusin={atSlider} onpointerdowncapture={atSlider}>
  <header class="inline apart"><strong>The case</strong><button class="quiet" onclick={toggle}>Done</button></header>
  <GuideSection />
  <FlangeSection />
  <LayersSection />
  <MediumSection />
  <ArraySection />
  <RangeSection />
  <MethodSection />
  <IncidentSection />
  <ComputingSection />
  <NotesSection />
</div>

<style>
  figure {
    padding: 8px 10px;
    background: var(--surface);
  }

  figure + button {
    margin-top: 0;
  }

  @media (width < 900px) {
    :global(html:has(#inputs.open)) {
      --sheet: 50dvh;
      padding-bottom: var(--sheet);
      scroll-padding-block: 8px var(--sheet);
    }

    div {
      position: fixed;
      z-index: 4;
      inset: auto 0 0;
      height: var(--sheet);
      overflow-y: auto;
      background: var(--surface);
      box-shadow: var(--shadow);
      overscroll-behavior: contain;
      scroll-padding-top: 40px;
    }

    header {
      position: sticky;
      z-index: 1;
      top: 0;
      padding: 4px 10px 4px 14px;
      border-top: 1px solid var(--edge);
      background: var(--sunken);
    }
  }

  @media (width >= 900px) {
    header {
      display: none;
    }
  }

  @media (width >= 900px) and (height >= 600px) {
    figure {
      position: sticky;
      z-index: 1;
      top: 0;
      box-shadow: 0 1px var(--line);
    }

    /* A focused input is never left under the drawing. */
    div :global(*) {
      scroll-margin-top: 190px;
    }
  }
</style>
