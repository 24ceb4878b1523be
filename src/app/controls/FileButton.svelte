<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    /** Names the file input for assistive technology. */
    label: string;
    class?: string;
    multiple?: boolean;
    onfiles: (files: File[]) => void;
    children: Snippet;
  }

  let { label, class: look, multiple, onfiles, children }: Props = $props();
  let input: HTMLInputElement;

  function onchange() {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again, once it is mended, is a change too.
    input.value = "";
    if (files.length > 0) onfiles(files);
  }
</script>

<button class={look} onclick={() => input.click()}>{@render children()}</button>
<input bind:this={input} type="file" hidden {multiple} aria-label={label} {onchange} />
