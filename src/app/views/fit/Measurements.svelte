<!-- @component The measurements of a joint fit, each with its case. The chosen one is the page's own, to be edited. -->
<script lang="ts">
  import { describeGuide } from "../../../case/guide.js";
  import IconButton from "../../controls/IconButton.svelte";
  import { workspace } from "../../state/workspace.svelte.js";
  import { describeStack } from "../describe.js";
  import { joint } from "./joint.svelte.js";
  import { view } from "./settings.js";

  const name = $props.id();
  /** Another would take the place of a case that is still being typed. */
  const disabled = $derived(Boolean(workspace.error) || joint.pending);
</script>

<div class="list" role="radiogroup" aria-label="Measurement to edit">
  {#each joint.members as { source }, member (member)}
    {@const c = joint.cases[member]}
    <div class="member">
      <label class="inline">
        <input
          type="radio"
          {name}
          checked={member === joint.place}
          disabled={Boolean(workspace.error)}
          onchange={() => joint.show(member)}
        />
        <span>
          <strong>Measurement {member + 1}</strong>{view.predicting ? "" : `: ${source?.name ?? "no data yet"}`}<br />
          <span class="muted small">{describeGuide(c)}; {describeStack(c)}</span>
        </span>
      </label>
      <IconButton label="Remove measurement {member + 1}" {disabled} onclick={() => joint.remove(member)} />
    </div>
  {/each}
</div>
<p class="muted small">The case's inputs edit the chosen one.</p>

<style>
  .list {
    display: grid;
    gap: 2px;
    margin-inline: -6px;
  }

  .member {
    display: flex;
    align-items: center;
    padding: 4px 0 4px 6px;
    border-radius: var(--radius);
  }

  .member:has(:checked) {
    background: var(--accent-wash);
  }

  label {
    flex: 1;
    gap: 8px;
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  input {
    margin: 0;
  }
</style>
