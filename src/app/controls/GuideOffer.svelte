<!-- @component Offers the guide that the measured data were evidently taken in, if the case has another. -->
<script lang="ts">
  import { describeGuide } from "../../case/guide.js";
  import { withStandardGuide } from "../inputs/edits.js";
  import { measured } from "../state/measured.svelte.js";
  import { onProbe, probe } from "../state/probe.svelte.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { likelyGuide } from "../views/likely-guide.js";

  const offer = $derived.by(() => {
    const { data } = measured;
    if (!data) return undefined;
    if (measured.typed.raw && probe.case) {
      const name = describeGuide(probe.case);
      if (name === describeGuide(workspace.outline)) return undefined;
      return { text: `${name}, the calibrated probe`, file: () => onProbe(workspace.draft, data.frequency) };
    }
    const guide = likelyGuide(workspace.outline, data.frequency);
    return (
      guide && { text: `${guide.name}, the guide of this band`, file: () => withStandardGuide(workspace.draft, guide) }
    );
  });
</script>

{#if offer}
  <p><button class="primary wraps" onclick={() => workspace.edit(offer.file())}>Switch to {offer.text}</button></p>
{/if}
