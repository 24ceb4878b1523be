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
  section {
    grid-column: 1 / -1;
    max-height: 30dvh;
    overflow-y: auto;
  }

  div {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    padding: 1px 17px 1px 14px;
    border-bottom: 1px solid var(--line);
    border-radius: 0;
  }
</style>
