<!-- @component A material, in any of the forms that a case may give it. -->
<script lang="ts">
  import type { MaterialModel } from "../../case/case.js";
  import { findSolid } from "../../physics/solids.js";
  import Select from "../controls/Select.svelte";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import ComplexField from "./ComplexField.svelte";
  import { rounded, valueAt } from "./draft.js";
  import LiquidFields from "./LiquidFields.svelte";
  import { MATERIAL_FORMS, materialFormOf, withMaterialForm, withPermittivity } from "./material-edits.js";
  import ScalarField from "./ScalarField.svelte";
  import SolidChoice from "./SolidChoice.svelte";
  import { materialTable, RELAXATIONS, RESISTANCE, TIME } from "./text.js";

  interface Props {
    path: string;
    owner: string;
    /** The material in the last good case, if it is there. */
    model: MaterialModel | undefined;
    /** ε, where the case gives none. */
    usual?: string;
    /** Whether it may be a resistive film, as a layer may. */
    filmable?: boolean;
  }

  const PERMITTIVITY = { min: 1, max: 100, log: true };
  const loss = (min: number, max: number) => ({ min, max, log: true, fromZero: true });

  let { path, owner, model, usual = "1", filmable = false }: Props = $props();

  const has = (key: string) => valueAt(workspace.draft, `${path}.${key}`) !== undefined;

  const form = $derived(materialFormOf(workspace.draft, path));
  const forms = $derived(MATERIAL_FORMS.filter(({ value }) => filmable || value !== "sheetResistance"));
  const relaxes = $derived(form === "debye" || form === "coleCole" || form === "relaxations");
  const lossSign = $derived(workspace.case.convention === "physics" ? 1 : -1);
  const solid = $derived(findSolid(valueAt(workspace.draft, `${path}.material`)));

  const write = (typed: unknown) => workspace.edit(withPermittivity(workspace.draft, path, typed), `${path}.eps`);
</script>

{#if form === "complex" || solid}
  <ComplexField
    path="{path}.eps"
    label="ε"
    {owner}
    placeholder={usual}
    named={solid && { name: solid.name, value: [solid.eps, lossSign * rounded(solid.eps * solid.lossTangent, 6)] }}
    {write}
    parts={[
      { name: "ε′", ...PERMITTIVITY },
      { name: "ε″", sign: lossSign, ...loss(1e-3, 100) },
    ]}
  />
  {#if solid}<SolidChoice {path} {owner} name={solid.name} onchange={write} />{/if}
{:else if form === "material"}
  <LiquidFields {path} {owner} />
{:else if form === "debye" || form === "coleCole"}
  <ScalarField path="{path}.{form}.epsStatic" label="Static ε" {owner} travel={PERMITTIVITY} />
  <ScalarField path="{path}.{form}.epsInfinity" label="ε at high frequency" {owner} travel={PERMITTIVITY} />
  <ScalarField
    path="{path}.{form}.relaxationTime"
    label="Relaxation time"
    {owner}
    notation={TIME}
    travel={{ min: 1e-13, max: 1e-9, log: true }}
  />
  {#if form === "coleCole"}
    <ScalarField path="{path}.coleCole.alpha" label="Broadening α" {owner} travel={{ min: 0, max: 0.9 }} />
  {/if}
{:else if form === "relaxations"}
  <ScalarField path="{path}.relaxations.epsInfinity" label="ε at high frequency" {owner} travel={PERMITTIVITY} />
  <CaseField
    path="{path}.relaxations.terms"
    label="Δε, τ, α, β"
    {owner}
    notation={RELAXATIONS}
    hint="A term to a line: Δε/(1 + (jωτ)^(1−α))^β. α and β may be left out."
    multiline
  />
{:else if form === "sheetResistance"}
  <ScalarField
    path="{path}.sheetResistance"
    label="Ohms per square"
    {owner}
    notation={RESISTANCE}
    travel={{ min: 1, max: 1e4, log: true }}
  />
  {#if has("eps")}<CaseField path="{path}.eps" label="ε" {owner} placeholder="1" />{/if}
{:else if form !== "table"}
  <ScalarField path="{path}.eps" label="ε′" {owner} placeholder={usual} travel={PERMITTIVITY} {write} />
{/if}
{#if has("table")}
  <CaseField
    path="{path}.table"
    label="Frequency, ε, μ"
    {owner}
    notation={materialTable(lossSign)}
    hint="A row to a line; μ may be left out. Columns of hertz, ε′ and ε″ can be pasted too."
    multiline
  />
{/if}
{#if has("lossTangent")}
  <ScalarField path="{path}.lossTangent" label="tan δ" {owner} travel={loss(1e-4, 1)} />
{/if}
{#if relaxes || has("conductivity")}
  <ScalarField
    path="{path}.conductivity"
    label="Conductivity (S/m)"
    {owner}
    placeholder={form === "conductivity" || form === "lossTangent" ? undefined : "0"}
    travel={loss(1e-3, 100)}
  />
{/if}
<div class="abreast" style:--columns="124px 1fr">
  <CaseField path="{path}.mu" label="μ" {owner} placeholder={has("table.0.mu") ? "in the table" : "1"} />
  <Select
    label="Given as"
    name="{owner} given as"
    value={form}
    options={forms}
    onchange={(next) => workspace.edit(withMaterialForm(workspace.draft, workspace.case, path, model, next))}
  />
</div>
