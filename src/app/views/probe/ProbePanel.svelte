<!-- @component The probe view's inputs, which take the place of the case's. On a narrow screen they fold away. -->
<script lang="ts">
  import SlidersHorizontal from "@lucide/svelte/icons/sliders-horizontal";
  import { lineImpedance } from "../../../case/guide.js";
  import { centreFrequency } from "../../../case/problem.js";
  import RawReadings from "../../controls/RawReadings.svelte";
  import { counted, significant } from "../../format.js";
  import { panel } from "../../inputs/faults.svelte.js";
  import Section from "../../inputs/Section.svelte";
  import { probe } from "../../state/probe.svelte.js";
  import { readings } from "../../state/readings.svelte.js";
  import Errors from "../fit/Errors.svelte";
  import ProbeFields from "./ProbeFields.svelte";
  import { samples } from "./samples.svelte.js";
  import { view } from "./settings.js";

  const line = $derived(probe.case && lineImpedance(probe.case, centreFrequency(probe.case)));
  const tally = $derived(
    `${counted(readings.standards.length, "standard")}, ${counted(readings.samples.length, "sample")}`,
  );
</script>

<button
  class="unfolder"
  aria-expanded={panel.open}
  aria-controls="probe-inputs"
  onclick={() => (panel.open = !panel.open)}
>
  <SlidersHorizontal />{panel.open ? "Hide the inputs" : "Edit the readings and the probe"}
</button>
<div id="probe-inputs">
  <Section title="Readings" keys={[]} summary={readings.items.length > 0 ? tally : undefined}><RawReadings /></Section>
  <Section title="Probe" keys={[]} summary={line && `${significant(line[0], 3)} Ω`}><ProbeFields /></Section>
  <Section title="Band and uncertainty" keys={[]}>
    <Errors typed={view} fixed={samples.fixed} fault={samples.fault} />
  </Section>
</div>

<style>
  @media (width >= 900px) {
    div {
      margin-top: -1px;
    }
  }
</style>
