<!-- @component Takes the noise, the band to use and the ± of fixed values. -->
<script lang="ts">
  import type { InputError } from "../../../case/input-error.js";
  import { reasonAt } from "../../attempt.js";
  import Field from "../../controls/Field.svelte";
  import { TEMPERATURE, type Fixed, type TypedErrors } from "./errors.js";
  import TypedValues from "./TypedValues.svelte";
  import { QUANTITY_AXES } from "../../units.js";

  interface Props {
    /** A view's stored fields, which it sets. */
    typed: TypedErrors;
    fixed: readonly Fixed[];
    fault?: InputError;
    /** What an empty noise stands for. */
    usualNoise?: string;
  }

  let { typed, fixed, fault, usualNoise = "from the data" }: Props = $props();

  const ENDS = [
    { label: "From (GHz)", name: "Band from", placeholder: "lowest" },
    { label: "To (GHz)", name: "Band to", placeholder: "highest" },
  ];

  const choices = $derived(
    fixed.map(({ path, label, quantity }) => ({
      key: path,
      label: `± of ${label}`,
      placeholder: path === TEMPERATURE.path ? "0.5" : `${QUANTITY_AXES[quantity].unit ?? "a number"}, or %`,
    })),
  );
</script>

<div class="columns" style:--column="120px">
  {#each ENDS as end, side (side)}
    <Field
      {...end}
      value={typed.band[side]}
      error={reasonAt(fault, `band.${side}`)}
      onchange={(text) => (typed.band = side ? [typed.band[0], text] : [text, typed.band[1]])}
    />
  {/each}
</div>
<Field
  label="Noise of Γ"
  placeholder={usualNoise}
  value={typed.noise}
  error={reasonAt(fault, "noise")}
  onchange={(noise) => (typed.noise = noise)}
/>
<TypedValues
  label="Give a fixed value a ± (1σ)"
  {choices}
  values={typed.uncertainty}
  errorAt={(path) => reasonAt(fault, `uncertainty.${path}`)}
  onchange={(uncertainty) => (typed.uncertainty = uncertainty)}
/>
