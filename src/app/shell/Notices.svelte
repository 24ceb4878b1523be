<script lang="ts">
  import * as z from "zod/mini";
  import IconButton from "../controls/IconButton.svelte";
  import { notices, type PageNotice } from "../state/notices.svelte.js";
  import { stored } from "../state/stored.svelte.js";

  const dismissed = stored("dismissed", z.array(z.string()), []);
  const keyOf = ({ tone, message }: PageNotice) => `${tone}: ${message}`;
  const shown = $derived(notices.all.filter((notice) => !dismissed.value.includes(keyOf(notice))));

  function dismiss(notice: PageNotice) {
    notices.dismiss(notice.topic);
    if (notice.standing) dismissed.value = [...dismissed.value, keyOf(notice)];
  }
</script>

<section aria-label="Messages" aria-live="polite">
  {#each shown as notice (notice.topic)}
    {@const { tone, message } = notice}
    <div class="note {tone} inline apart" role={tone === "error" ? "alert" : undefined}>
      <p>{message}</p>
      <IconButton label="Dismiss" onclick={() => dismiss(notice)} />
    </div>
  {/each}
</section>

<style>
  /* At the foot, where a message moves nothing that is being read. */
  section {
    position: sticky;
    z-index: 3;
    bottom: var(--sheet, 0);
    grid-column: 1 / -1;
    max-height: 30dvh;
    overflow-y: auto;
  }

  div {
    gap: 8px;
    padding: 1px 17px 1px 14px;
    border-top: 1px solid var(--line);
    border-radius: 0;
  }
</style>
