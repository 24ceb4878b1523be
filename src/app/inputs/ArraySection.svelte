<script lang="ts">
  import { formatLength, parseAngle } from "../../case/units.js";
  import Checkbox from "../controls/Checkbox.svelte";
  import Segmented from "../controls/Segmented.svelte";
  import Select from "../controls/Select.svelte";
  import { counted } from "../format.js";
  import { workspace } from "../state/workspace.svelte.js";
  import { sidesOf, withGrid, withList } from "./array-edits.js";
  import CaseField from "./CaseField.svelte";
  import { change } from "./change.js";
  import { valueAt } from "./draft.js";
  import ScalarField from "./ScalarField.svelte";
  import Section from "./Section.svelte";
  import { LENGTH, NUMBER, POSITIONS, WORD_LIST } from "./text.js";

  const FORMS = { none: "One aperture", grid: "Grid", list: "Listed" };
  const LATTICES = { rectangular: "Rectangular", triangular: "Triangular" };
  const ANGLE = { ...NUMBER, parse: parseAngle };

  const { draft, outline: c } = $derived(workspace);
  const has = (path: string) => valueAt(draft, path) !== undefined;
  const form = $derived(has("array.positions") ? "list" : has("array") ? "grid" : "none");
  const summary = $derived(c.array ? counted(c.array.positions.length, "aperture") : "none");

  /** While one pitch serves both axes, the other fields show what follows from it. */
  const implied = (key: "pitchX" | "pitchY") =>
    has("array.pitch") && c.array?.grid ? formatLength(c.array.grid[key], 5) : "";

  const setScan = (on: boolean) => change({ "array.scan": on ? { theta: 0, phi: 90 } : undefined });

  function setForm(to: typeof form) {
    if (to === "none") change({ array: undefined });
    else workspace.edit((to === "grid" ? withGrid : withList)(draft, c));
  }
</script>

<Section title="Array" keys={["array"]} {summary}>
  <Segmented label="Apertures" value={form} options={FORMS} onchange={setForm} />
  {#if form === "grid"}
    <div class="abreast" style:--columns="1fr 1fr 124px">
      <CaseField path="array.columns" label="Columns" placeholder="1" />
      <CaseField path="array.rows" label="Rows" placeholder="1" />
      <Select
        label="Lattice"
        value={c.array?.grid?.lattice ?? "rectangular"}
        options={LATTICES}
        onchange={(lattice) => change({ "array.lattice": lattice })}
      />
    </div>
    {#if has("array.pitch")}
      {@const width = Math.min(...sidesOf(c))}
      <ScalarField
        path="array.pitch"
        label="Pitch"
        owner="Array"
        notation={LENGTH}
        travel={{ min: 1.15 * width, max: 6 * width }}
      />
    {/if}
    <div class="abreast">
      <CaseField path="array.pitchX" label="Pitch along x" notation={LENGTH} placeholder={implied("pitchX")} />
      <CaseField path="array.pitchY" label="Pitch along y" notation={LENGTH} placeholder={implied("pitchY")} />
    </div>
  {:else if form === "list"}
    <CaseField path="array.positions" label="Centres" notation={POSITIONS} hint="x, y on each line" multiline />
  {/if}
  {#if form !== "none"}
    <div class="abreast" style:--columns="70px 1fr">
      <CaseField path="array.element" label="Element" placeholder="0" />
      <CaseField
        path="array.amplitudes"
        label="Amplitudes"
        notation={WORD_LIST}
        placeholder={has("array.scan") ? "all 1" : "the element alone"}
      />
    </div>
    <Checkbox label="Drive all, and scan the beam" bind:checked={() => has("array.scan"), setScan} />
    {#if has("array.scan")}
      {@const angle = { owner: "Scan", notation: ANGLE }}
      <ScalarField path="array.scan.theta" label="θ from broadside (°)" travel={{ min: -90, max: 90 }} {...angle} />
      <ScalarField
        path="array.scan.phi"
        label="φ from x (°)"
        placeholder="0"
        travel={{ min: 0, max: 360 }}
        {...angle}
      />
    {/if}
    <p class="muted">Apertures count from 0. Γ is the element's active reflection.</p>
  {/if}
</Section>
