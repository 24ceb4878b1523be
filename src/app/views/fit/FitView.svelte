<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const fitting = new Job("fit");
  const predicting = new Job("prediction");
</script>

<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { listOf } from "../../../case/wording.js";
  import { fitCsv, fitJson, predictionCsv, predictionJson } from "../../../io/fit-writer.js";
  import { ROOM_TEMPERATURE } from "../../../physics/liquids.js";
  import { isPair } from "../../../study/array-measurement.js";
  import { numbersIn } from "../../../study/fit/traces.js";
  import Checkbox from "../../controls/Checkbox.svelte";
  import JobStatus from "../../controls/JobStatus.svelte";
  import MeasuredFile from "../../controls/MeasuredFile.svelte";
  import Menu from "../../controls/Menu.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { saving } from "../../download.js";
  import { counted, significant } from "../../format.js";
  import { measured } from "../../state/measured.svelte.js";
  import { outlineOf } from "../../state/outline.js";
  import { readings, standardOf } from "../../state/readings.svelte.js";
  import { USUAL_STANDARDS } from "../../state/roles.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { methodName } from "../sweep/pins.js";
  import { openExample } from "./actions.js";
  import Errors from "./Errors.svelte";
  import FitResults from "./FitResults.svelte";
  import FlangeNote from "./FlangeNote.svelte";
  import { joint } from "./joint.svelte.js";
  import Measurements from "./Measurements.svelte";
  import { planFit } from "./plan.js";
  import Prediction from "./Prediction.svelte";
  import { view } from "./settings.js";
  import UnknownsCard from "./UnknownsCard.svelte";

  const TASKS = [
    { value: false, label: "Fit measured data" },
    { value: true, label: "Before measuring" },
  ];
  /** Of a good analyser, with a cable that is left alone. */
  const USUAL_NOISE = 0.001;

  const loading = $derived(joint.pending || readings.pending);
  const several = $derived(joint.members.length > 1);
  const plan = $derived(
    planFit(
      joint.cases.map((c, member) => ({
        ...c,
        referencePlane: joint.measurements[member]?.referencePlane,
        raw: view.predicting ? view.withStandards : joint.members[member].raw,
        told: !isPair(c) ? 2 : view.predicting ? 4 : numbersIn(joint.measurements[member]?.measurement ?? {}),
      })),
    ),
  );
  const unready = $derived(joint.measurements.indexOf(undefined));
  const blocked = $derived(
    Boolean(plan.fault) || (!view.predicting && unready >= 0 && (several || Boolean(measured.data)) && !loading),
  );

  fitting.follow(
    () => {
      const [{ settings }, measurements] = [plan, joint.measurements.filter((one) => one !== undefined)];
      return settings && unready < 0 ? { measurements, settings, perFrequency: view.perFrequency } : undefined;
    },
    () => !view.predicting && !blocked && !loading,
  );

  const standards = $derived(
    readings.calibration ? readings.standards.map(standardOf) : USUAL_STANDARDS.map((name) => ({ name })),
  );
  const standardNames = $derived(standards.map(({ name }) => name));
  predicting.follow(
    () =>
      plan.settings && {
        files: joint.members.map(({ file }) => file),
        settings: { ...plan.settings, noise: plan.settings.noise ?? USUAL_NOISE },
        calibration: view.withStandards
          ? { standards, temperature: readings.temperature.value ?? ROOM_TEMPERATURE }
          : undefined,
      },
    () => view.predicting && !blocked && !loading,
  );

  const job = $derived(view.predicting ? predicting : fitting);
  const current = $derived(!job.running && !job.outdated && !blocked && !loading && !workspace.error);
  const file = $derived(view.predicting ? predicting.request?.files[0] : fitting.request?.measurements[0].file);
  const fit = $derived(view.predicting ? undefined : fitting.result);
  const prediction = $derived(view.predicting ? predicting.result : undefined);
  const facts = $derived(
    job.result &&
      file && [
        methodName(outlineOf(file)),
        ...(fit ? [`rms residual ${significant(fit.rms, 3)}`] : []),
        `noise ${significant(job.result.noise, 2)}`,
        ...(fit?.outliers.length ? [counted(fit.outliers.length, "outlier")] : []),
      ],
  );
  /** The file's own warnings are shown beside it. */
  const warnings = $derived(job.result?.warnings.filter((warning) => !measured.warnings.includes(warning)));

  let errorsOpen = $state(Boolean(view.noise || view.band.join("") || Object.keys(view.uncertainty).length));
  $effect(() => {
    if (view.predicting || /^(noise|band|uncertainty)/.test(plan.fault?.field ?? "")) errorsOpen = true;
  });

  const save = (format: "csv" | "json") =>
    saving(`flangewave-fit.${format}`, { csv: fitCsv, json: fitJson }[format], fit, file) ??
    saving(`flangewave-prediction.${format}`, { csv: predictionCsv, json: predictionJson }[format], prediction, file);

  const exports = $derived([
    { label: "CSV", detail: "The values and their uncertainties", action: save("csv") },
    { label: "JSON", detail: "With the whole budget, and any data", action: save("json") },
  ]);
</script>

<JobStatus {job} {facts} {warnings} {blocked}><Menu label="Export" items={exports} /></JobStatus>
<div class="panes" data-state={loading ? "busy" : undefined}>
  <div class="stack">
    <Segmented label="Task" options={TASKS} bind:value={view.predicting} />
    <section class="card stack" aria-label={view.predicting ? "Planned measurement" : "Measured data"}>
      {#if several}<Measurements />{/if}
      {#if view.predicting}
        <Checkbox label="Calibrated with {listOf(standardNames, 'and')}" bind:checked={view.withStandards} />
      {:else}
        <MeasuredFile standards={fit?.standards} />
      {/if}
      {#if several || view.predicting || measured.data}
        <button class="quiet add" disabled={Boolean(workspace.error) || loading} onclick={joint.add}>
          <Plus />Add a measurement, for a joint fit
        </button>
      {/if}
    </section>
    <UnknownsCard {plan} />
    <details class="card" bind:open={errorsOpen}>
      <summary>Band, noise and ± of fixed values</summary>
      <div class="stack">
        <Errors
          typed={view}
          fixed={plan.fixed}
          fault={plan.fault}
          usualNoise={view.predicting ? String(USUAL_NOISE) : undefined}
        />
      </div>
    </details>
  </div>
  <div class="stack" class:stale={!current}>
    <FlangeNote {plan} />
    {#if several && blocked && !view.predicting && unready >= 0}
      <p class="note warning">
        Measurement {unready + 1} still needs {joint.members[unready].source
          ? "a calibration or a valid plane"
          : "its data"}.
      </p>
    {/if}
    {#if fit}
      <FitResults result={fit} request={fitting.request!} {current} />
    {:else if prediction}
      <Prediction result={prediction} files={predicting.request!.files} />
    {:else if view.predicting}
      <section class="card stack" aria-labelledby="fit-guide">
        <h2 id="fit-guide">See how well a measurement would do, before you make it</h2>
        <ol class="instructions">
          <li>Describe the guide and the sample in the case, with the values that you expect.</li>
          <li>Mark the unknowns, and give your analyser's noise.</li>
          <li>Try other guides and thicknesses, and take the one with the least uncertainty.</li>
        </ol>
      </section>
    {:else}
      <section class="card stack" aria-labelledby="fit-guide">
        <h2 id="fit-guide">Find a material, a thickness or a flange from a measurement</h2>
        <ol class="instructions">
          <li>Describe the guide and the sample in the case, with a guess for what you don't know.</li>
          <li>Open the reflection that you measured: calibrated in the guide, or raw with its standards.</li>
          <li>Mark the unknowns. The fit starts by itself.</li>
        </ol>
        {#if !measured.source && !several}
          <p><button onclick={openExample}>Try a synthetic example</button></p>
        {/if}
        <p class="muted">For ε(f) of a liquid or a tissue on a probe, the Probe view is the shorter way.</p>
      </section>
    {/if}
  </div>
</div>

<style>
  .panes {
    --panes: 340px minmax(0, 1fr);
    align-content: start;
  }

  .add {
    align-self: start;
    margin-left: -6px;
  }

  summary {
    font-weight: 600;
  }

  @container (width >= 820px) {
    .panes {
      align-content: stretch;
    }
  }
</style>
