<!-- @component Saves what is shown, each file with the case that made it. -->
<script lang="ts">
  import { comparisonCsv, sweepCsv } from "../../../io/csv-writer.js";
  import { couplingTouchstone, matrixTouchstone, sweepTouchstone } from "../../../io/touchstone-writer.js";
  import Menu from "../../controls/Menu.svelte";
  import { downloadText, saving } from "../../download.js";
  import { notices } from "../../state/notices.svelte.js";
  import { Job } from "../../worker/job.svelte.js";
  import { comparison, main } from "./traces.svelte.js";

  const matrix = new Job("sweep");
  $effect(() => () => matrix.clear());

  const sweep = $derived(main.job.running ? undefined : main.job.result);
  const compared = $derived(sweep && !comparison.running && !comparison.outdated ? comparison.result : undefined);
  const apertures = $derived(main.case?.array?.positions.length);

  const save = (format: string, write: typeof sweepCsv) =>
    saving(`flangewave-sweep.${format}`, write, sweep, main.file);

  async function saveMatrix() {
    const request = { ...main.job.request!, matrix: true };
    const result = await matrix.run(request);
    const { error } = matrix;
    const reason = error?.reason ?? error?.message;
    if (error) notices.show({ topic: "download", tone: "error", message: `The matrix was not saved: ${reason}` });
    if (result)
      await downloadText(`flangewave-matrix.s${result.modes?.length}p`, matrixTouchstone(result, request.file));
    if (!matrix.running) matrix.clear();
  }

  const items = $derived([
    { label: "Touchstone (.s1p)", detail: "Γ at each frequency", action: save("s1p", sweepTouchstone) },
    {
      label: "Touchstone matrix (.sNp)",
      detail: `A port for each ${apertures ? "aperture" : "mode"}, in power waves`,
      action: apertures ? save(`s${apertures}p`, couplingTouchstone) : sweep && saveMatrix,
    },
    { label: "CSV", detail: "Γ, admittance and error", action: save("csv", sweepCsv) },
    {
      label: "Comparison CSV",
      detail: "The model beside the measured data",
      action: saving("flangewave-comparison.csv", comparisonCsv, compared, comparison.request?.file),
    },
  ]);
</script>

{#if matrix.running}
  <progress aria-label="Matrix for export" value={matrix.progress}></progress>
  <button class="quiet" onclick={() => matrix.cancel()}>Cancel export</button>
{/if}
<Menu label="Export" {items} />
