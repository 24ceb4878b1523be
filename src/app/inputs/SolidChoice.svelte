<!-- @component Chooses among the common solids, and says where the values are from. -->
<script lang="ts">
  import { SOLIDS } from "../../physics/solids.js";
  import Select from "../controls/Select.svelte";
  import { faultOfInput } from "./faults.svelte.js";

  const OPTIONS = SOLIDS.map(({ name, eps }) => ({ value: name, label: `${name}  (ε′ ${eps})` }));

  let { path, owner, name, onchange }: { path: string; owner: string; name: string; onchange: (name: string) => void } =
    $props();

  const fault = faultOfInput(() => `${path}.material`);
</script>

<Select label="Solid" name="{owner} solid" value={name} options={OPTIONS} {onchange} />
<p class="muted">{fault.warnings.join(" ")}</p>
