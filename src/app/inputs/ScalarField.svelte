<!-- @component A real value of the case, to type or to slide. -->
<script lang="ts">
  import Slider from "../controls/Slider.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { parsed, valueAt } from "./draft.js";
  import { SLIDER_DIGITS, slidValue, type Travel } from "./sliding.js";
  import { NUMBER, type Scalar } from "./text.js";

  interface Props {
    path: string;
    label: string;
    owner: string;
    travel: Travel;
    notation?: Scalar;
    placeholder?: string;
    /** In place of setting a typed value at `path`. */
    write?: (value: unknown) => void;
  }

  let { path, label, owner, travel, notation = NUMBER, placeholder, write }: Props = $props();

  const value = $derived(parsed(notation.parse, valueAt(workspace.draft, path) ?? placeholder) ?? travel.min);

  function slide(to: number) {
    change({ [path]: notation.fromText(notation.format(slidValue(to, travel), SLIDER_DIGITS)) }, path);
  }
</script>

<CaseField {path} {label} {owner} {notation} {placeholder} {write}>
  <Slider label="{owner} {label} slider" {value} {...travel} text={notation.format(value, 6)} oninput={slide} />
</CaseField>
