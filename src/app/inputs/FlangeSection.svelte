<script lang="ts">
  import { convert } from "../../case/convention.js";
  import { parseFlangeImpedance } from "../../case/schema/flange.js";
  import { formatComplex, formatFrequency } from "../../case/units.js";
  import { flangeImpedance } from "../../physics/flange.js";
  import Select from "../controls/Select.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import ComplexField from "./ComplexField.svelte";
  import DepthField from "./DepthField.svelte";
  import { flangeKindOf, withFlange } from "./edits.js";
  import MaterialFields from "./MaterialFields.svelte";
  import ScalarField from "./ScalarField.svelte";
  import Section from "./Section.svelte";
  import { IMPEDANCE, IMPEDANCE_TABLE } from "./text.js";

  const KINDS = {
    perfect: "Perfect conductor",
    constant: "Constant impedance",
    metal: "Metal, by conductivity",
    coating: "Thin coating on metal",
    corrugations: "Corrugations",
    table: "Table of Z against frequency",
  };

  const { draft, case: c, cursor } = $derived(workspace);
  const kind = $derived(flangeKindOf(draft));

  const summary = $derived.by(() => {
    const z = flangeImpedance(c.flange, cursor);
    if (c.flange.kind !== "constant")
      return `Z = ${formatComplex(convert(z, c.convention), 3)} at ${formatFrequency(cursor, 4)}`;
    if (z[1] === 0) return z[0] === 0 ? "perfect conductor" : "resistive";
    return `${z[0] === 0 ? "lossless" : "lossy"}, ${z[1] > 0 ? "inductive" : "capacitive"}`;
  });
</script>

<Section title="Flange" keys={["flange"]} {summary}>
  <Select
    label="Model"
    name="Flange model"
    value={kind}
    options={KINDS}
    onchange={(next) => workspace.edit(withFlange(draft, c, next))}
  />
  {#if kind === "constant" || kind === "perfect"}
    <ComplexField
      path="flange.z"
      label="Z / Z₀"
      owner="Flange"
      placeholder="0"
      parse={parseFlangeImpedance}
      notation={IMPEDANCE}
      parts={[
        { name: "Re", min: 0, max: 2 },
        { name: "Im", min: -3, max: 3 },
      ]}
    />
  {:else if kind === "metal"}
    <ScalarField
      path="flange.conductivity"
      label="Conductivity (S/m)"
      owner="Flange"
      travel={{ min: 1, max: 1e8, log: true }}
    />
  {:else if kind === "coating"}
    <DepthField path="flange.coating.thickness" label="Thickness" owner="Coating" />
    <MaterialFields
      path="flange.coating"
      owner="Coating"
      model={c.flange.kind === "coating" ? c.flange.coating : undefined}
    />
  {:else if kind === "corrugations"}
    <DepthField path="flange.corrugations.depth" label="Depth" owner="Corrugation" />
    <ScalarField
      path="flange.corrugations.grooveFraction"
      label="Groove fraction"
      owner="Corrugation"
      placeholder="1"
      travel={{ min: 0, max: 1 }}
    />
  {:else}
    <CaseField
      path="flange.table"
      label="Frequency, Z / Z₀"
      notation={IMPEDANCE_TABLE}
      hint="A row to a line. Z is linear between rows."
      multiline
    />
  {/if}
</Section>
