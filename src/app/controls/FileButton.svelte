<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    /** Names the file input for assistive technology. */
    label: string;
    accept?: string;
    quiet?: boolean;
    primary?: boolean;
    onfile?: (file: File) => void;
    /** In place of `onfile`, to take several at once. */
    onfiles?: (files: File[]) => void;
    children: Snippet;
  }

  let { label, accept, quiet = false, primary = false, onfile, onfiles, children }: Props = $props();
  let input: HTMLInputElement;

  function onchange() {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again, once it is mended, is a change too.
    input.value = "";
    if (files.length === 0) return;
    onfile?.(files[0]);
    onfiles?.(files);
  }
</script>

<button class:quiet class:primary onclick={() => input.click()}>{@render children()}</button>
<input bind:this={input} type="file" hidden multiple={Boolean(onfiles)} {accept} aria-label={label} {onchange} />
