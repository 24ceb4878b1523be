<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { notices } from "../state/notices.svelte.js";
</script>

<section aria-label="Messages" aria-live="polite">
  {#each notices.all as { topic, tone, message } (topic)}
    <div class="note {tone}" role={tone === "error" ? "alert" : undefined}>
      <p>{message}</p>
      <button class="quiet" aria-label="Dismiss" onclick={() => notices.dismiss(topic)}><X /></button>
    </div>
  {/each}
</section>

<style>
  div {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    margin-top: 6px;
    padding: 2px 4px 2px 10px;
  }
</style>
