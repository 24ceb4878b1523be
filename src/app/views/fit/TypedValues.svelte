<!-- @component A field for each of the choices that has been picked, and a list from which to pick another. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import Field from "../../controls/Field.svelte";
  import Select from "../../controls/Select.svelte";

  interface Props {
    label: string;
    choices: readonly { key: string; label: string; placeholder: string }[];
    /** By key. Those that are no choice just now are kept. */
    values: Record<string, string>;
    errorAt: (key: string) => string | undefined;
    onchange: (values: Record<string, string>) => void;
  }

  let { label, choices, values, errorAt, onchange }: Props = $props();

  const picked = $derived(choices.filter(({ key }) => key in values));
  const others = $derived(choices.filter((choice) => !picked.includes(choice)));

  const drop = (key: string) => onchange(Object.fromEntries(Object.entries(values).filter(([own]) => own !== key)));
</script>

{#each picked as { key, label, placeholder } (key)}
  <div>
    <Field
      {label}
      {placeholder}
      value={values[key]}
      error={errorAt(key)}
      onchange={(text) => onchange({ ...values, [key]: text })}
    />
    <button class="quiet" aria-label="Remove {label}" onclick={() => drop(key)}><X /></button>
  </div>
{/each}
{#if others.length > 0}
  {#key picked.length}
    <Select
      {label}
      value=""
      options={[{ value: "", label: "Choose…" }, ...others.map(({ key, label }) => ({ value: key, label }))]}
      onchange={(key) => key && onchange({ ...values, [key]: "" })}
    />
  {/key}
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 2px;
    align-items: start;
  }

  button {
    margin-top: 22px;
  }
</style>
