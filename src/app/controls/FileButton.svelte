<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    /** Names the file input for assistive technology. */
    label: string;
    accept?: string;
    quiet?: boolean;
    onfile: (file: File) => void;
    children: Snippet;
  }

  let { label, accept, quiet = false, onfile, children }: Props = $props();
  let input: HTMLInputElement;

  function onchange() {
    const file = input.files?.[0];
    // So that choosing the same file again, once it is mended, is a change too.
    input.value = "";
    if (file) onfile(file);
  }
</script>

<button class:quiet onclick={() => input.click()}>{@render children()}</button>
<input bind:this={input} type="file" hidden {accept} aria-label={label} {onchange} />
