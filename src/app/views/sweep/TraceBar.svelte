<!-- @component Chooses what is drawn, and is the legend of every chart. -->
<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Pin from "@lucide/svelte/icons/pin";
  import X from "@lucide/svelte/icons/x";
  import { isOfTypicalValues } from "../../../case/warnings/materials.js";
  import Swatch from "../../charts/Swatch.svelte";
  import FileButton from "../../controls/FileButton.svelte";
  import { measured } from "../../state/measured.svelte.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import type { OverlayId } from "./overlays.js";
  import { methodName, PIN_COLOURS } from "./pins.js";
  import { view } from "./settings.js";
  import { comparison, main, traces } from "./traces.svelte.js";

  const others = $derived([...traces.overlays, ...traces.pins.map(({ label, sweep }) => ({ label, job: sweep.job }))]);

  const jobs = $derived([...others.map(({ job }) => job), comparison]);
  const running = $derived(jobs.filter((job) => job.running));
  const cancelled = $derived(jobs.filter((job) => job.cancelled));

  /** What the status line says already is not said again of each trace. */
  const ownWarnings = (warnings: readonly string[] = []) =>
    warnings.filter((warning) => !main.job.result?.warnings.includes(warning) && !isOfTypicalValues(warning));

  /** The number of the pin whose name is being typed. */
  let naming = $state<number>();

  function takeFocus(input: HTMLInputElement) {
    input.focus();
    input.select();
  }

  function finishNaming(name: string) {
    if (naming !== undefined) traces.rename(naming, name);
    naming = undefined;
  }

  function onNameKey(event: KeyboardEvent & { currentTarget: HTMLInputElement }, earlier: string) {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") event.currentTarget.value = earlier;
    event.currentTarget.parentElement?.querySelector("button")?.focus();
  }

  function toggle(id: OverlayId) {
    view.overlays = view.overlays.includes(id) ? view.overlays.filter((other) => other !== id) : [...view.overlays, id];
  }
</script>

<div class="row" role="group" aria-label="Traces">
  <strong><Swatch trace={{ label: "", colour: "trace-0" }} />{methodName(main.case ?? workspace.outline)}</strong>
  {#each traces.overlays as overlay (overlay.id)}
    <label class="chip">
      <input
        class="covering"
        type="checkbox"
        checked={view.overlays.includes(overlay.id)}
        onchange={() => toggle(overlay.id)}
      />
      <Swatch trace={overlay} />{overlay.label}
    </label>
  {/each}
  {#each traces.all.filter(({ stroke }) => stroke === "points") as trace (trace.label)}
    <span class="chip on"><Swatch {trace} />{trace.label}</span>
  {/each}
  {#each traces.pins as pin (pin.number)}
    <span class="chip on pinned">
      {#if naming === pin.number}
        <input
          type="text"
          aria-label="Name of pin {pin.number}"
          maxlength="40"
          value={pin.name ?? ""}
          {@attach takeFocus}
          onblur={({ currentTarget }) => finishNaming(currentTarget.value)}
          onkeydown={(event) => onNameKey(event, pin.name ?? "")}
        />
      {:else}
        <button class="quiet" title="Make this the case again" onclick={() => workspace.edit(pin.file)}>
          <span><Swatch trace={pin} />{pin.label}</span>
        </button>
      {/if}
      <button class="quiet" aria-label="Name pin {pin.number}" title="Name it" onclick={() => (naming = pin.number)}>
        <Pencil />
      </button>
      <button class="quiet" aria-label="Remove pin {pin.number}" onclick={() => traces.unpin(pin.number)}><X /></button>
    </span>
  {/each}
  <button
    class="quiet"
    title="Keep this trace to compare with, up to {PIN_COLOURS.length} of them"
    disabled={!traces.canPin}
    onclick={traces.pin}
  >
    <Pin />Pin trace
  </button>
  <FileButton label="Measured file" class="quiet" onfiles={([file]) => measured.open(file)}>
    <FileUp />Measured data
  </FileButton>
  <span class="work inline">
    {#if !main.job.running && running.length > 0}
      <progress
        data-state="busy"
        aria-label="Progress of the other traces"
        value={Math.min(...running.map((job) => job.progress))}
      ></progress>
      <button class="quiet" onclick={() => running.forEach((job) => job.cancel())}>Cancel</button>
    {:else if cancelled.length > 0}
      <button class="quiet" onclick={() => cancelled.forEach((job) => job.retry())}>Cancelled: run again</button>
    {/if}
  </span>
</div>
{#each others as { label, job }, index (index)}
  {#if job.error}<p class="note error" role="alert">{label}: {job.error.message}</p>{/if}
  {#each ownWarnings(job.result?.warnings) as warning (warning)}<p class="note warning">{label}: {warning}</p>{/each}
{/each}

<style>
  .row {
    gap: 6px;
  }

  strong {
    margin-right: 6px;
    font-weight: 600;
  }

  .chip {
    max-width: 100%;
    min-height: 28px;
    padding-inline: 9px;
  }

  .chip:not(.on, :has(:checked)) {
    border: 1px dashed var(--edge);
  }

  .chip:not(.on, :has(:checked)) :global(svg) {
    opacity: 0.35;
  }

  /* Its room is kept, so that the row does not wrap when work starts. */
  .work {
    gap: 4px;
    min-width: 100px;
    min-height: 26px;
  }

  progress {
    width: 36px;
  }

  .pinned input {
    width: 11em;
    min-height: 24px;
    padding-block: 0;
    border-radius: 12px;
  }

  .pinned {
    padding-inline: 2px;
  }

  .pinned button {
    min-width: 26px;
    border-radius: 13px;
    color: inherit;
    font-weight: 400;
  }

  .pinned button span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
