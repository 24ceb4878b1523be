<!-- @component Marks frequencies on every chart, and reads the case's own curve at them. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { formatFrequency } from "../../../case/units.js";
  import { abs, complexAt } from "../../../math/complex.js";
  import IconButton from "../../controls/IconButton.svelte";
  import { phaseText, significant } from "../../format.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import type { Samples } from "./curves.js";
  import { magnitudeText, markersOn } from "./reading-aids.js";
  import { MOST_MARKERS, view } from "./settings.js";

  let { samples, cursor, inKa }: { samples: Samples; cursor: number; inKa: boolean } = $props();

  const markers = $derived(markersOn(samples));
  const offers = $derived([
    { label: "Marker here", marker: cursor },
    { label: "Marker at the best match", marker: "best" as const },
  ]);
</script>

{#if markers.length > 0}
  <table aria-label="Markers">
    <thead>
      <tr><th>Marker</th><th>{view.magnitude === "vswr" ? "VSWR" : "|Γ|"}</th><th>Phase</th><td></td></tr>
    </thead>
    <tbody>
      {#each markers as { label, best, frequency, index }, place (place)}
        <tr>
          <th scope="row">
            <button class="quiet" title="Move the cursor here" onclick={() => (workspace.cursor = frequency)}>
              <strong>{label}</strong>
              {inKa && index !== undefined
                ? `ka ${significant(samples.ka[index])}`
                : formatFrequency(frequency, 5)}{best ? ", best" : ""}
            </button>
          </th>
          {#if index === undefined}
            <td colspan="2" class="muted">outside the range</td>
          {:else}
            {@const gamma = complexAt(samples.gamma, index)}
            <td>{magnitudeText(abs(gamma))}</td>
            <td>{phaseText(gamma)}</td>
          {/if}
          <td>
            <IconButton
              label="Remove marker {label}"
              onclick={() => (view.markers = view.markers.toSpliced(place, 1))}
            />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
<div>
  {#each offers as { label, marker } (label)}
    <button
      class="quiet"
      disabled={markers.length >= MOST_MARKERS || view.markers.includes(marker)}
      onclick={() => (view.markers = [...view.markers, marker])}
    >
      <Plus />{label}
    </button>
  {/each}
</div>

<style>
  th,
  td {
    padding: 0 0 0 4px;
  }

  th button.quiet {
    gap: 4px;
    padding-inline: 0;
    font-weight: 400;
  }

  strong {
    color: var(--ink);
  }

  div {
    display: flex;
    flex-wrap: wrap;
    margin: -4px -8px -4px -6px;
  }

  div button {
    gap: 3px;
  }
</style>
