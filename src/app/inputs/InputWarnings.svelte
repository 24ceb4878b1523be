<!-- @component Warnings about values that are allowed, but probably not meant. -->
<script lang="ts">
  let { messages }: { messages: readonly string[] } = $props();
</script>

{#if messages.length > 0}
  <p class="note warning" role="status">{messages.join(" ")}</p>
{/if}

<style>
  p {
    margin-top: 2px;
  }
</style>
