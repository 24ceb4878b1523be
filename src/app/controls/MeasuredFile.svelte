<!-- @component Opens the measured file, and sets how it is read. -->
<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import type { Snippet } from "svelte";
  import { isPair, summaryFor } from "../../study/array-measurement.js";
  import type { StandardReport } from "../../study/calibration/types.js";
  import { measured } from "../state/measured.svelte.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { LENGTH, respelled } from "../inputs/text.js";
  import Calibration from "./Calibration.svelte";
  import DataPreview from "./DataPreview.svelte";
  import Field from "./Field.svelte";
  import FileButton from "./FileButton.svelte";
  import GuideOffer from "./GuideOffer.svelte";
  import IconButton from "./IconButton.svelte";

  interface Props {
    /** Whether to offer the file picker. */
    picker?: boolean;
    /** What the calibration last gave. */
    standards?: readonly StandardReport[];
    /** Shown after the settings: what the data come to. */
    children?: Snippet;
  }

  let { picker = true, standards, children }: Props = $props();

  /** A file that was refused may yet be read with other choices. */
  const source = $derived(measured.rejected?.source ?? measured.source);
  const portError = $derived(measured.rejected?.field === "port" ? measured.rejected.reason : undefined);
  const preview = $derived(measured.rejected ? measured.rejected.preview : measured.preview);
</script>

<div class="stack snug">
  <div class="row">
    <div class="row file">
      {#if picker}
        <FileButton label="Measured file" onfiles={([file]) => measured.open(file)}>
          <FileUp />Open measured data
        </FileButton>
      {/if}
      {#if measured.source && measured.data}
        <p>
          <strong>{measured.source.name}</strong><br />
          <span class="muted">{summaryFor(workspace.outline, measured.data)}</span>
        </p>
      {:else if picker}
        <p class="muted">or drop a Touchstone, CSV, .xlsx or other file anywhere on the page.</p>
      {:else}
        <p><strong>Measured data</strong></p>
      {/if}
    </div>
    {#if source}
      <div class="setting" style:width={portError ? "220px" : "56px"}>
        <Field
          label="Port"
          placeholder={isPair(workspace.outline) && (measured.data?.coupling ?? source.port) ? "Both" : "1"}
          value={source.port ?? ""}
          error={portError}
          onchange={(port) => measured.read({ ...source, port })}
        />
      </div>
      {#if !measured.typed.raw}
        <div class="setting" style:width="190px">
          <Field
            label="Reference plane, back in the guide"
            placeholder="0 mm"
            value={measured.typed.referencePlane}
            error={measured.referencePlaneError}
            onchange={(text, before) => (measured.typed.referencePlane = respelled(LENGTH, text, before))}
          />
        </div>
      {/if}
    {/if}
    {@render children?.()}
    {#if source || measured.rejected}
      <IconButton label="Remove measured data" onclick={() => measured.remove()} />
    {/if}
  </div>
  {#if measured.rejected && !portError}
    <p class="note error" role="alert">{measured.rejected.message}</p>
  {/if}
  {#each measured.warnings as warning, index (index)}
    <p class="note warning">{warning}</p>
  {/each}
  <GuideOffer />
  {#if source}
    <div class="row how">
      <Calibration {standards} />
      {#if !portError}
        <DataPreview {source} {preview} fault={measured.rejected?.message} onchange={(next) => measured.read(next)} />
      {/if}
    </div>
  {/if}
</div>

<style>
  .file {
    flex: 1 1 180px;
  }

  .file p {
    flex: 1 1 150px;
    overflow-wrap: anywhere;
  }

  .how {
    gap: 4px 20px;
  }

  .how > :global(:is([open], p, table)) {
    flex-basis: 100%;
    min-width: 0;
  }

  .setting {
    align-self: start;
  }
</style>
