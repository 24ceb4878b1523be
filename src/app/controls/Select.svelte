<script lang="ts" generics="Value">
  import { listed, type Options } from "./options.js";

  interface Props {
    label: string;
    value: Value;
    options: Options<Value>;
    onchange?: (value: Value) => void;
    /** For assistive technology, where the visible label relies on its surroundings. */
    name?: string;
  }

  const id = $props.id();
  let { label, value = $bindable(), options, onchange, name }: Props = $props();

  function choose(next: Value) {
    // A binding to undefined is written back when it starts, which is no choice of the user's.
    if (next === value) return;
    if (onchange) onchange(next);
    else value = next;
  }
</script>

<div class="field">
  <label for={id}>{label}</label>
  <select {id} aria-label={name} bind:value={() => value, choose}>
    {#each listed(options) as option (option.value)}
      <option value={option.value}>{option.label}</option>
    {/each}
  </select>
</div>

<style>
  select {
    width: 100%;
    padding-inline: 4px;
    text-overflow: ellipsis;
  }
</style>
