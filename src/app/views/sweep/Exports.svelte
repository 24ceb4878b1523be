<!-- @component Saves what is shown, each file with the case that made it. -->
<script lang="ts">
  import { comparisonCsv, sweepCsv } from "../../../io/csv-writer.js";
  import { couplingTouchstone, matrixTouchstone, sweepTouchstone } from "../../../io/touchstone-writer.js";
  import Menu from "../../controls/Menu.svelte";
  import { downloadText } from "../../download.js";
  import { notices } from "../../state/notices.svelte.js";
  import { Job } from "../../worker/job.svelte.js";
  import { comparison, main } from "./traces.svelte.js";

  const matrix = new Job("sweep");
  $effect(() => () => matrix.clear());

  const disabled = $derived(main.job.running || !main.job.request);
  const apertures = $derived(main.case?.array?.positions.length);

  function saveSweep(extension: string, write: typeof sweepCsv) {
    void downloadText(`flangewave-sweep.${extension}`, write(main.job.result!, main.file!));
  }

  async function saveMatrix() {
    const request = { ...main.job.request!, matrix: true };
    const result = await matrix.run(request);
    const { error } = matrix;
    if (error)
      notices.show({
        topic: "download",
        tone: "error",
        message: `The matrix was not saved: ${error.reason ?? error.message}`,
      });
    if (result)
      await downloadText(`flangewave-matrix.s${result.modes?.length}p`, matrixTouchstone(result, request.file));
    if (!matrix.running) matrix.clear();
  }

  const items = $derived([
    {
      label: "Touchstone (.s1p)",
      detail: "Γ at each frequency",
      disabled,
      action: () => saveSweep("s1p", sweepTouchstone),
    },
    {
      label: "Touchstone matrix (.sNp)",
      detail: `A port for each ${apertures ? "aperture" : "mode"}, in power waves`,
      disabled,
      action: apertures ? () => saveSweep(`s${apertures}p`, couplingTouchstone) : saveMatrix,
    },
    { label: "CSV", detail: "Γ, admittance and error", disabled, action: () => saveSweep("csv", sweepCsv) },
    {
      label: "Comparison CSV",
      detail: "The model beside the measured data",
      disabled: disabled || !comparison.result || comparison.running || comparison.outdated,
      action: () =>
        downloadText("flangewave-comparison.csv", comparisonCsv(comparison.result!, comparison.request!.file)),
    },
  ]);
</script>

{#if matrix.running}
  <progress aria-label="Matrix for export" value={matrix.progress}></progress>
  <button class="quiet" onclick={() => matrix.cancel()}>Cancel export</button>
{/if}
<Menu label="Export" {items} />
