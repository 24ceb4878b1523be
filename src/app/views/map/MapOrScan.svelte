<script lang="ts">
  import MapView from "./MapView.svelte";
  import ScanView from "./ScanView.svelte";
  import { view } from "./settings.js";
</script>

{#if view.oneAxis}<ScanView />{:else}<MapView />{/if}
