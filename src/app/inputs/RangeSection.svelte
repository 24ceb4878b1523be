<script lang="ts">
  import { isRecord } from "../../case/fields.js";
  import { kaOf } from "../../case/guide.js";
  import { formatFrequency } from "../../case/units.js";
  import Segmented from "../controls/Segmented.svelte";
  import { significant } from "../format.js";
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import { valueAt, withValues } from "./draft.js";
  import { RANGE_KEYS, rangeKeyOf, withRange } from "./edits.js";
  import Section from "./Section.svelte";
  import { COUNT, FREQUENCY, FREQUENCY_LIST, NUMBER, TEXT, WORD_LIST } from "./text.js";

  const FORMS = { span: "Sweep", log: "Log", list: "List" };

  const { draft, case: c, band } = $derived(workspace);
  const key = $derived(rangeKeyOf(draft));
  const form: "span" | "list" = $derived(isRecord(valueAt(draft, key)) ? "span" : "list");
  const logarithmic = $derived(/^\s*log/i.test(TEXT.toText(valueAt(draft, `${key}.spacing`))));
  const notation = $derived(key === "ka" ? NUMBER : FREQUENCY);

  const ends = $derived(band[0] === band[1] ? [band[0]] : band);
  const summary = $derived(
    key === "ka"
      ? ends.map((end) => formatFrequency(end, 4)).join(" – ")
      : `ka ${ends.map((end) => significant(kaOf(c, end), 3)).join(" – ")}`,
  );

  function choose(next: keyof typeof FORMS) {
    if (next === "list") return workspace.edit(withRange(draft, c, key, next));
    const span = form === "span" ? draft : withRange(draft, c, key, "span");
    workspace.edit(withValues(span, { [`${key}.spacing`]: next === "log" ? next : undefined }));
  }
</script>

<Section title="Range" keys={["frequency", "ka"]} {summary}>
  <div class="row">
    <Segmented
      label="Range in"
      value={key}
      options={RANGE_KEYS}
      onchange={(next) => workspace.edit(withRange(draft, c, next, form))}
    />
    <Segmented label="Range as" value={logarithmic ? "log" : form} options={FORMS} onchange={choose} />
  </div>
  {#if form === "span"}
    <div class="abreast" style:--columns="1fr 1fr 76px">
      <CaseField path="{key}.from" label="From" {notation} />
      <CaseField path="{key}.to" label="To" {notation} />
      <CaseField path="{key}.points" label="Points" notation={COUNT} />
    </div>
  {:else if key === "ka"}
    <CaseField path="ka" label="Values of ka" notation={WORD_LIST} multiline />
  {:else}
    <CaseField path="frequency" label="Frequencies" notation={FREQUENCY_LIST} multiline />
  {/if}
</Section>

<style>
  .row > :global(*) {
    flex: auto;
  }
</style>
