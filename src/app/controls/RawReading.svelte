<!-- @component One raw reading: its name and its role and, unfolded, how its file is read. -->
<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import { LIQUIDS } from "../../physics/liquids.js";
  import { isSettled, type MeasuredSource } from "../state/measured-source.js";
  import { readings, type RawReading } from "../state/readings.svelte.js";
  import { DESCRIBED, isStandard, SAMPLE, UNUSED } from "../state/roles.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { describeLoad } from "../views/describe.js";
  import type { Reading } from "../worker/read-measured.js";
  import DataPreview from "./DataPreview.svelte";
  import Field from "./Field.svelte";
  import IconButton from "./IconButton.svelte";

  let { reading }: { reading: RawReading } = $props();

  const LIQUID_ROLES = LIQUIDS.filter(({ group }) => group === "liquid").map(({ name, label, solute }) => ({
    name,
    label: solute ? `${label}, ${solute.usual} ${solute.unit}` : label,
  }));

  const { source, role, load } = $derived(reading);
  /** The last contents stand while the file is read anew, so that its controls keep their place. */
  let last: Reading = {};
  const { data, preview, failure } = $derived.by(() => {
    const contents = readings.contentsOf(reading);
    return contents.data || contents.failure ? (last = contents) : last;
  });
  /** Files of one analyser are refused alike, and mended alike: the first speaks for them all. */
  const alike = $derived(
    readings.items.filter((other) => failure && readings.contentsOf(other).failure?.message === failure.message),
  );
  const echo = $derived(alike.indexOf(reading) > 0);
  const portError = $derived(failure?.field === "port" ? failure.reason : undefined);
  const described = $derived(role === DESCRIBED && load ? describeLoad(load) : undefined);

  /** A file that its user has already told how to read. */
  const settled = $derived(
    readings.items.find((other) => isSettled(other.source) && readings.contentsOf(other).data)?.source,
  );

  let unfolded = $state(false);
  $effect(() => {
    if (!readings.pending && failure && !echo) unfolded = true;
  });

  function assign(role: string) {
    const { layers = [], medium = "air", convention = "engineering" } = workspace.file;
    readings.change(reading, { role, load: role === DESCRIBED ? { layers, medium, convention } : undefined });
  }

  /** Has these files read as `source` is. */
  function readAs(source: MeasuredSource, some: readonly RawReading[] = [reading, ...alike]) {
    readings.items = readings.items.map((other) => {
      const { name, bytes } = other.source;
      return some.includes(other) ? { ...other, source: { ...source, name, bytes } } : other;
    });
  }
</script>

<li class="stack">
  <div class="line" class:unused={role === UNUSED}>
    <button class="quiet name wraps" aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
      <ChevronRight />{source.name}
    </button>
    <select aria-label="Role of {source.name}" class:standard={isStandard(role)} bind:value={() => role, assign}>
      <option value={SAMPLE}>Sample</option>
      <optgroup label="Standard">
        <option value="short">Short</option>
        <option value="air">Air (open)</option>
        {#each LIQUID_ROLES as { name, label } (name)}<option value={name}>{label}</option>{/each}
        <option value={DESCRIBED}>The case's layers and medium</option>
      </optgroup>
      <option value={UNUSED}>Not used</option>
    </select>
    <IconButton label="Remove {source.name}" onclick={() => readings.remove(reading)} />
  </div>
  {#if described}<p class="muted">Taken as {described}.</p>{/if}
  {#if echo}
    <p class="note error">Refused, as {alike[0].source.name} is.</p>
  {:else if failure && !portError}
    <p class="note error" role="alert">{source.name}: {failure.message}</p>
  {/if}
  {#if failure && !echo && settled && !isSettled(source)}
    <button class="wraps" onclick={() => readAs(settled)}>Read it as {settled.name} is read</button>
  {/if}
  {#if unfolded}
    <div class="stack how">
      {#if data}<p class="muted">{data.summary}</p>{/if}
      <Field
        label="Port"
        name="Port of {source.name}"
        placeholder="1"
        value={source.port ?? ""}
        error={portError}
        onchange={(port) => readAs({ ...source, port })}
      />
      <DataPreview {source} {preview} fault={failure?.message} onchange={readAs} />
      {#if data && readings.items.length > 1}<button onclick={() => readAs(source, readings.items)}>
          Read every file this way
        </button>{/if}
    </div>
  {/if}
</li>

<style>
  li {
    gap: 4px;
  }

  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 112px auto;
    gap: 2px;
    align-items: center;
  }

  .line .name {
    gap: 2px;
    justify-content: start;
    padding-inline: 0 4px;
    color: var(--ink);
    text-align: left;
  }

  .unused .name {
    color: var(--muted);
  }

  [aria-expanded="true"] :global(svg) {
    rotate: 90deg;
  }

  select {
    padding-inline: 4px;
    text-overflow: ellipsis;
  }

  .standard {
    background: var(--accent-wash);
  }

  p {
    font-size: 0.77rem;
  }

  .how {
    gap: 6px;
    margin: 0 0 6px 7px;
    padding-left: 10px;
    border-left: 2px solid var(--line);
  }
</style>
