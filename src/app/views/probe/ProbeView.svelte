<script lang="ts">
  import { describeGuide } from "../../../case/guide.js";
  import { fitCsv, fitJson, sampleFitsCsv } from "../../../io/fit-writer.js";
  import { ROOM_TEMPERATURE } from "../../../physics/liquids.js";
  import type { PackedCurveFit } from "../../../study/fit/types.js";
  import { attempt } from "../../attempt.js";
  import JobStatus from "../../controls/JobStatus.svelte";
  import Menu from "../../controls/Menu.svelte";
  import { downloadText, saving } from "../../download.js";
  import { counted, significant } from "../../format.js";
  import { outlineOf } from "../../state/outline.js";
  import { probe } from "../../state/probe.svelte.js";
  import { readings } from "../../state/readings.svelte.js";
  import { joint } from "../fit/joint.svelte.js";
  import { fitRelaxation, predict, showInSweep, withCurve, type Placement } from "./actions.js";
  import { checkingLiquid, stateOf } from "./check.js";
  import ProbeResults from "./ProbeResults.svelte";
  import SampleBar from "./SampleBar.svelte";
  import { followSamples, samples } from "./samples.svelte.js";
  import Steps from "./Steps.svelte";

  const PLACEMENTS: Record<Placement, readonly [label: string, detail: string]> = {
    medium: ["As the case's medium", "Its range is cut to the curve's, if need be"],
    layer: ["As a new layer of the case", "Behind those that it has"],
    probe: ["As a new case, on this probe", "Undo brings the present case back"],
  };

  followSamples();

  const sample = $derived(samples.chosen);
  const job = $derived(sample && samples.jobOf(sample));
  const result = $derived(job?.result as PackedCurveFit | undefined);
  const measurement = $derived(job?.request?.measurements[0]);
  const blocked = $derived(!sample?.request && !readings.pending);
  const current = $derived(Boolean(sample && samples.curveOf(sample)) && !job?.outdated);
  const unread = $derived(sample && readings.contentsOf(sample.reading).failure);
  const lack = $derived(
    readings.lack ?? (unread ? `${sample!.name} could not be read.` : (probe.fault ?? samples.fault)?.message),
  );

  const liquid = $derived(sample && checkingLiquid(sample.name));
  const { value: check, fault: checkFault } = $derived(
    attempt(() => liquid && stateOf(liquid, measurement?.temperature)),
  );

  const facts = $derived(
    result &&
      measurement && [
        describeGuide(outlineOf(measurement.file)),
        counted(result.frequency.length, "point"),
        `noise ${significant(result.noise, 2)}`,
        ...(result.outliers.length > 0 ? [counted(result.outliers.length, "outlier")] : []),
      ],
  );

  /** What an exported file or picture records. */
  const file = $derived(
    measurement && {
      ...measurement.file,
      ...(readings.synthetic && { name: "Synthetic example" }),
      notes: `Standards at ${measurement.temperature ?? ROOM_TEMPERATURE} C`,
    },
  );
  const stem = $derived(sample?.name.replace(/\.\w+$/, ""));

  function saveAll() {
    const fits = samples.all.map((one) => ({ name: one.name, result: samples.curveOf(one)! }));
    const warnings = fits.flatMap(({ name, result }) => result.warnings.map((warning) => `${name}: ${warning}`));
    void downloadText(
      "flangewave-samples.csv",
      sampleFitsCsv({ backend: result!.backend, samples: fits, warnings }, file!),
    );
  }

  const save = (format: string, write: typeof fitCsv) =>
    saving(`${stem}-permittivity.${format}`, write, current ? result : undefined, file);

  const exports = $derived([
    { label: "CSV", detail: "ε′, ε″, tan δ and σ, with their uncertainties", action: save("csv", fitCsv) },
    {
      label: "CSV of all samples",
      detail: "The same, one sample after another",
      action: samples.all.every(samples.curveOf) ? saveAll : undefined,
    },
    { label: "JSON", detail: "With the whole budget, and the corrected Γ", action: save("json", fitJson) },
  ]);

  const taken = $derived(joint.members.length > 1 ? "The Fit view holds a joint fit: end that first" : undefined);
  const uses = $derived([
    ...Object.entries(PLACEMENTS).map(([placement, [label, detail]], at) => {
      const made = current ? withCurve(result!, placement as Placement) : "There is no curve yet";
      const heading = at === 0 ? "The curve as a material table" : undefined;
      if (typeof made === "string") return { label, heading, detail: made };
      return { label, heading, detail, action: () => showInSweep(made) };
    }),
    {
      heading: "In the Fit view, as a new case",
      label: "Fit a relaxation",
      detail: taken ?? "It starts with Debye's model",
      action: current && !taken ? () => fitRelaxation(sample!.reading.source, result!) : undefined,
    },
    {
      label: "Before measuring",
      detail: taken ?? "The uncertainty to expect, and the sensing depth",
      action: probe.file && !taken ? () => predict(liquid?.name ?? "water") : undefined,
    },
  ]);
</script>

{#if sample && job && (sample.request || result)}
  <div class="stack" style:gap="6px">
    <JobStatus {job} {facts} warnings={current ? result?.warnings : []} {blocked} standalone>
      <Menu label="Use" items={uses} />
      <Menu label="Export" items={exports} />
    </JobStatus>
    {#if lack}<p class="note warning">{lack}</p>{/if}
    {#if readings.synthetic}
      <p class="note">
        <strong>Synthetic example, not a measurement:</strong> methanol by the model, behind a made-up cable, with noise.
        Drop your own files to replace it.
      </p>
    {/if}
    <SampleBar chosen={sample} {liquid} fault={checkFault?.reason} />
  </div>
  {#if result && file}
    <div class="stack" style:flex="1" class:stale={!current}><ProbeResults {sample} {result} {file} {check} /></div>
  {/if}
{:else if readings.pending || sample?.request}
  <p class="muted late" data-state="busy">Reading the files…</p>
{:else}
  {#if sample && lack && !readings.lack}<p class="note warning">{lack}</p>{/if}
  <Steps />
{/if}
