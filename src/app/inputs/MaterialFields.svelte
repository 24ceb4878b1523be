<!-- @component A material, in any of the forms that a case may give it. -->
<script lang="ts">
  import type { MaterialModel } from "../../case/case.js";
  import Select from "../controls/Select.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import ComplexField from "./ComplexField.svelte";
  import { valueAt } from "./draft.js";
  import { materialFormOf, withMaterialForm, type MaterialForm } from "./edits.js";
  import ScalarField from "./ScalarField.svelte";
  import { TIME } from "./text.js";

  interface Props {
    path: string;
    owner: string;
    /** The material in the last good case, if it is there. */
    model: MaterialModel | undefined;
    /** ε, where the case gives none. */
    usual?: string;
  }

  const FORMS: { value: MaterialForm; label: string }[] = [
    { value: "complex", label: "Complex ε" },
    { value: "lossTangent", label: "ε′ and loss tangent" },
    { value: "conductivity", label: "ε′ and conductivity" },
    { value: "debye", label: "Debye relaxation" },
  ];
  const PERMITTIVITY = { min: 1, max: 100, log: true };
  const loss = (min: number, max: number) => ({ min, max, log: true, fromZero: true });

  let { path, owner, model, usual = "1" }: Props = $props();

  const form = $derived(materialFormOf(workspace.draft, path));
  const lossSign = $derived(workspace.case.convention === "physics" ? 1 : -1);
</script>

{#if form === "complex"}
  <ComplexField
    path="{path}.eps"
    label="ε"
    {owner}
    placeholder={usual}
    parts={[
      { name: "ε′", ...PERMITTIVITY },
      { name: "ε″", sign: lossSign, ...loss(1e-3, 100) },
    ]}
  />
{:else if form === "debye"}
  <ScalarField path="{path}.debye.epsStatic" label="Static ε" {owner} travel={PERMITTIVITY} />
  <ScalarField path="{path}.debye.epsInfinity" label="ε at high frequency" {owner} travel={PERMITTIVITY} />
  <ScalarField
    path="{path}.debye.relaxationTime"
    label="Relaxation time"
    {owner}
    notation={TIME}
    travel={{ min: 1e-13, max: 1e-9, log: true }}
  />
{:else}
  <ScalarField path="{path}.eps" label="ε′" {owner} placeholder={usual} travel={PERMITTIVITY} />
{/if}
{#if form === "lossTangent"}
  <ScalarField path="{path}.lossTangent" label="tan δ" {owner} travel={loss(1e-4, 1)} />
{/if}
{#if form === "debye" || valueAt(workspace.draft, `${path}.conductivity`) !== undefined}
  <ScalarField
    path="{path}.conductivity"
    label="Conductivity (S/m)"
    {owner}
    placeholder={form === "debye" ? "0" : undefined}
    travel={loss(1e-3, 100)}
  />
{/if}
<div class="abreast" style:--columns="124px 1fr">
  <CaseField path="{path}.mu" label="μ" {owner} placeholder="1" />
  <Select
    label="Given as"
    name="{owner} given as"
    value={form}
    options={FORMS}
    onchange={(next) => workspace.edit(withMaterialForm(workspace.draft, workspace.case, path, model, next))}
  />
</div>
