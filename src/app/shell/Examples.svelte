<script lang="ts">
  import Menu from "../controls/Menu.svelte";
  import { address } from "../state/address.svelte.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { viewNamed } from "../views/registry.js";
  import { view } from "../views/sweep/settings.js";
  import { EXAMPLES, type Example } from "./examples.js";

  function open({ file, overlays, view: shownIn }: Example) {
    workspace.edit(file);
    Object.assign(view, { overlays: overlays ?? [], otherAxis: false, zoom: null, scales: {} });
    if (shownIn) address.view = shownIn;
    else if (overlays || viewNamed(address.view).panel) address.view = "";
  }

  const items = EXAMPLES.map((example) => ({ ...example, action: () => open(example) }));
</script>

<Menu label="Examples" {items} quiet />
