<script lang="ts">
  import Scan from "@lucide/svelte/icons/scan";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { CENTRE, zoomAbout } from "../../charts/raster/region.js";
  import type { Navigation } from "./navigation.svelte.js";

  let { navigation }: { navigation: Navigation } = $props();

  const zoom = (factor: number) => navigation.move(zoomAbout(CENTRE, factor));
</script>

<button class="quiet" aria-label="Zoom in" onclick={() => zoom(2)}><ZoomIn /></button>
<button class="quiet" aria-label="Zoom out" onclick={() => zoom(0.5)}><ZoomOut /></button>
{#if navigation.zoomed}
  <button class="quiet" onclick={() => navigation.reset()}><Scan />Reset the zoom</button>
{/if}
