<!-- @component A choice among a few short options, all in view. -->
<script lang="ts" module>
  /** The label of the group that a choice has just taken off the page. */
  let departed: string | undefined;
</script>

<script lang="ts" generics="Value">
  import { listed, type Options } from "./options.js";

  interface Props {
    /** Names the group for assistive technology. */
    label: string;
    value: Value;
    options: Options<Value>;
    onchange?: (value: Value) => void;
    /** A choice replaces the group with another of the same label, which then takes the focus. */
    replaced?: boolean;
  }

  const name = $props.id();
  let { label, value = $bindable(), options, onchange, replaced }: Props = $props();

  function choose(next: Value) {
    if (replaced) departed = label;
    if (onchange) onchange(next);
    else value = next;
  }

  function takeOver(group: HTMLElement) {
    if (departed !== label) return;
    departed = undefined;
    group.querySelector<HTMLElement>(":checked")?.focus({ preventScroll: true });
  }
</script>

<div role="radiogroup" aria-label={label} {@attach takeOver}>
  {#each listed(options) as option (option.value)}
    <label>
      <input
        class="covering"
        type="radio"
        {name}
        checked={option.value === value}
        onchange={() => choose(option.value)}
      />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  label {
    position: relative;
    flex: auto;
    padding: 2px 9px;
    border-radius: 4px;
    color: var(--muted);
    font-weight: 500;
    text-align: center;
    white-space: nowrap;
  }

  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--edge);
    color: var(--ink);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
</style>
