<!-- @component The drawing and the inputs. On a narrow screen the inputs fold away, so that results come first. -->
<script lang="ts">
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import Drawing from "../drawing/Drawing.svelte";
  import { workspace } from "../state/workspace.svelte.js";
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
</script>

<figure><Drawing c={workspace.case} frequency={workspace.cursor} /></figure>
<button aria-expanded={panel.open} aria-controls="inputs" onclick={() => (panel.open = !panel.open)}>
  <SlidersHorizontal />{panel.open ? "Hide the inputs" : "Edit the case"}
</button>
<div id="inputs" class:open={panel.open}>
  <GuideSection />
  <FlangeSection />
  <LayersSection />
  <MediumSection />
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

  button {
    width: calc(100% - 28px);
    margin: 0 14px 10px;
  }

  @media (width < 900px) {
    div:not(.open) {
      display: none;
    }
  }

  @media (width >= 900px) {
    button {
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
