<!-- @component A quiet button that shows only an icon: a cross, unless it is given another. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { HTMLButtonAttributes } from "svelte/elements";

  let { icon: Icon = X, label, ...button }: HTMLButtonAttributes & { icon?: typeof X; label: string } = $props();
</script>

<button class="quiet" aria-label={label} {...button}><Icon /></button>
