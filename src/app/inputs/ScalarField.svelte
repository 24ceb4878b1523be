<!-- @component A real value of the case, to type or to slide. -->
<script lang="ts">
  import type { ComponentProps } from "svelte";
  import Slider from "../controls/Slider.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { parsed, valueAt } from "./draft.js";
  import { SLIDER_DIGITS, slidValue, type Travel } from "./sliding.js";
  import { NUMBER, type Scalar } from "./text.js";

  /** Its `write` takes only what is typed. */
  interface Props extends ComponentProps<typeof CaseField> {
    owner: string;
    travel: Travel;
    notation?: Scalar;
  }

  let { travel, notation = NUMBER, ...field }: Props = $props();

  const { path, label, owner, placeholder } = $derived(field);
  const value = $derived(parsed(notation.parse, valueAt(workspace.draft, path) ?? placeholder) ?? travel.min);

  function slide(to: number) {
    change({ [path]: notation.fromText(notation.format(slidValue(to, travel), SLIDER_DIGITS)) }, path);
  }
</script>

<CaseField {...field} {notation}>
  <Slider label="{owner} {label} slider" {value} {...travel} text={notation.format(value, 6)} oninput={slide} />
</CaseField>
