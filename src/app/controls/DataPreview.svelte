<!-- @component The top of a measured file's table, and the choices that say what it holds. It keeps no file itself. -->
<script lang="ts">
  import type { Preview } from "../../io/measured/preview.js";
  import { counted } from "../format.js";
  import type { MeasuredSource } from "../state/measured-source.js";
  import Select from "./Select.svelte";

  interface Props {
    source: MeasuredSource;
    /** Touchstone has none. */
    preview?: Preview;
    /** Why the file was refused. The preview opens if a choice in it is the cure. */
    fault?: string;
    onchange: (source: MeasuredSource) => void;
  }

  let { source, preview, fault, onchange }: Props = $props();

  const choices = (labels: Record<string, string>) => [
    { value: undefined, label: "As in the file" },
    ...Object.entries(labels).map(([value, label]) => ({ value, label })),
  ];
  const SETTINGS = [
    {
      key: "dataFormat",
      label: "Form",
      options: choices({ ri: "Real, imaginary", ma: "Magnitude, phase", db: "dB, phase" }),
    },
    { key: "phaseUnit", label: "Phase unit", options: choices({ deg: "Degrees", rad: "Radians" }) },
    {
      key: "frequencyUnit",
      label: "Frequency unit",
      options: choices({ Hz: "Hz", kHz: "kHz", MHz: "MHz", GHz: "GHz", THz: "THz" }),
    },
  ] as const;
  const ROLES = ["Frequency", "First part", "Second part"];

  let open = $state(false);
  $effect(() => {
    if (/\bchoose (the|that)\b/i.test(fault ?? "")) open = true;
  });

  const used = $derived(source.columns ?? preview?.columns ?? []);
  const columns = $derived(
    preview?.headings.map((heading, at) => ({
      value: at + 1,
      label: heading ? `${at + 1}: ${heading}` : `${at + 1}`,
    })) ?? [],
  );

  function optionsFor(role: number): { value: number | undefined; label: string }[] {
    const lone = role === 2 && used.length > 0 ? [{ value: 0, label: "None: complex cells" }] : [];
    return [{ value: undefined, label: "As in the file" }, ...columns, ...lone];
  }

  /** A column that has another role already trades places with this one's. */
  function chooseColumn(role: number, column: number | undefined) {
    if (column === undefined) return onchange({ ...source, columns: undefined });
    const before = used.length > 0 ? used : columns.slice(0, ROLES.length).map(({ value }) => value);
    const after = ROLES.map((_, at) => (at === role ? column : before[at] === column ? before[role] : before[at]));
    onchange({ ...source, columns: after.filter(Boolean) });
  }
</script>

<details bind:open>
  <summary class="muted">{preview ? "Preview, form and columns" : "Form and units"}</summary>
  <div class="stack">
    <div class="columns">
      {#each SETTINGS as { key, label, options } (key)}
        <Select {label} {options} value={source[key]} onchange={(value) => onchange({ ...source, [key]: value })} />
      {/each}
      {#if preview}
        {#each ROLES as label, role (role)}
          <Select
            label="{label} column"
            value={used.length > 0 ? (used[role] ?? 0) : undefined}
            options={optionsFor(role)}
            onchange={(column) => chooseColumn(role, column)}
          />
        {/each}
        {#if preview.blocks.length > 1}
          <Select
            label="Block"
            value={preview.block}
            options={preview.blocks.map((label, at) => ({ value: at + 1, label }))}
            onchange={(block) => onchange({ ...source, block })}
          />
        {/if}
      {/if}
    </div>
    {#if preview}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
      <div class="scrolls" role="region" aria-label="Preview of {source.name}" tabindex="0">
        <table>
          <thead>
            <tr>
              {#each columns as { value, label } (value)}<th scope="col" class:used={used.includes(value)}>
                  {label}
                </th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each preview.rows as cells, row (row)}
              <tr>
                {#each cells as cell, at (at)}<td class:used={used.includes(at + 1)}>{cell}</td>{/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
      {#if preview.rowCount > preview.rows.length}
        <p class="muted">and {counted(preview.rowCount - preview.rows.length, "more row")}</p>
      {/if}
    {/if}
  </div>
</details>

<style>
  .columns {
    --column: 125px;
    gap: 8px;
  }

  table {
    width: auto;
    font-size: 0.85rem;
  }

  th:first-child {
    padding-left: 8px;
    text-align: right;
  }

  .used {
    background: var(--accent-wash);
    color: var(--ink);
  }
</style>
