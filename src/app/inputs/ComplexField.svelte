<!-- @component A complex value of the case, with a slider for each part. -->
<script lang="ts">
  import type { ComponentProps } from "svelte";
  import { formatComplex, parseComplex } from "../../case/units.js";
  import type { Complex } from "../../math/complex.js";
  import Slider from "../controls/Slider.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { FULL_DIGITS, parsed, valueAt } from "./draft.js";
  import { slidValue, type Travel } from "./sliding.js";

  interface Part extends Travel {
    name: string;
    /** −1 where the slider shows the part's negative, as for a loss. */
    sign?: number;
  }

  interface Props extends ComponentProps<typeof CaseField> {
    owner: string;
    placeholder: string;
    parts: readonly [re: Part, im: Part];
    parse?: typeof parseComplex;
    /** A name elsewhere in the case that gives the value. */
    named?: { name: string; value: Complex };
  }

  let { parts, parse = parseComplex, named, ...field }: Props = $props();

  const { path, owner, placeholder } = $derived(field);
  const write = $derived(field.write ?? ((value: unknown) => change({ [path]: value }, path)));
  const value = $derived(
    named?.value ?? parsed(parse, valueAt(workspace.draft, path)) ?? parseComplex(placeholder, path),
  );

  function slide(index: number, to: number) {
    const part = slidValue(to, parts[index]) * (parts[index].sign ?? 1);
    write(formatComplex(index ? [value[0], part] : [part, value[1]], FULL_DIGITS));
  }
</script>

<CaseField {...field} standIn={named?.name}>
  {#each parts as { name, sign = 1, ...travel }, index (index)}
    <div class="inline">
      <span class="muted small" aria-hidden="true">{name}</span>
      <Slider
        label="{owner} {name} slider"
        value={sign * value[index]}
        {...travel}
        oninput={(to) => slide(index, to)}
      />
    </div>
  {/each}
</CaseField>

<style>
  div {
    height: 24px;
  }

  span {
    min-width: 1.1em;
    white-space: nowrap;
  }
</style>
