<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import Plus from "@lucide/svelte/icons/plus";
  import { tick } from "svelte";
  import { LIMITS } from "../../case/limits.js";
  import { formatLength } from "../../case/units.js";
  import IconButton from "../controls/IconButton.svelte";
  import { layerColour } from "../drawing/layout.js";
  import { workspace } from "../state/workspace.svelte.js";
  import DepthField from "./DepthField.svelte";
  import { listAt, valueAt } from "./draft.js";
  import { withLayers, withNewLayer } from "./edits.js";
  import MaterialFields from "./MaterialFields.svelte";
  import Section from "./Section.svelte";

  const { draft, case: c } = $derived(workspace);
  const layers = $derived(listAt(draft, "layers"));
  const total = $derived(c.layers.reduce((sum, { thickness }) => sum + thickness, 0));

  const has = (index: number, key: string) => valueAt(draft, `layers.${index}.${key}`) !== undefined;
  const isIdealSheet = (index: number) => has(index, "sheetResistance") && !has(index, "thickness");

  let addButton: HTMLButtonElement;

  /** The focus goes with the layer. */
  async function move(index: number, step: number) {
    workspace.edit(withLayers(draft, layers.with(index, layers[index + step]).with(index + step, layers[index])));
    await tick();
    const buttons = document.querySelectorAll<HTMLElement>(`[aria-label^="Move Layer ${index + step + 1} "]:enabled`);
    [...buttons].at(step > 0 ? -1 : 0)?.focus();
  }

  async function remove(index: number) {
    workspace.edit(withLayers(draft, layers.toSpliced(index, 1)));
    await tick();
    addButton.focus();
  }
</script>

<Section title="Layers" keys={["layers"]} summary={c.layers.length ? `${formatLength(total, 4)} in all` : "none"}>
  {#each layers.keys() as index (index)}
    {@const name = `Layer ${index + 1}`}
    <div class="layer stack" role="group" aria-label={name} style:--colour={layerColour(index)}>
      <header>
        <strong>
          {name}{#if index === 0}<span class="muted">, on the flange</span>{/if}
        </strong>
        <IconButton icon={ArrowUp} label="Move {name} inward" disabled={index === 0} onclick={() => move(index, -1)} />
        <IconButton
          icon={ArrowDown}
          label="Move {name} outward"
          disabled={index === layers.length - 1}
          onclick={() => move(index, 1)}
        />
        <IconButton label="Remove {name}" onclick={() => remove(index)} />
      </header>
      {#if !isIdealSheet(index)}<DepthField path="layers.{index}.thickness" label="Thickness" owner={name} />{/if}
      <MaterialFields path="layers.{index}" owner={name} model={c.layers[index]} filmable />
    </div>
  {/each}
  <button
    bind:this={addButton}
    disabled={layers.length >= LIMITS.layers}
    onclick={() => workspace.edit(withNewLayer(draft, c))}
  >
    <Plus />Add layer
  </button>
</Section>

<style>
  .layer {
    gap: 4px;
    margin: 0 -6px;
    padding: 4px 6px 8px 8px;
    border-left: 3px solid var(--colour);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  header {
    display: flex;
    align-items: center;
  }

  strong {
    flex: 1;
    font-weight: 500;
  }

  span {
    font-weight: 400;
  }
</style>
