<!-- @component Under the magnitude: the band within the limit, and the fields of the limit and of a fixed scale. -->
<script lang="ts">
  import { nice } from "d3-array";
  import { formatFrequency, formatNumber } from "../../../case/units.js";
  import { abs, complexAt } from "../../../math/complex.js";
  import { reasonAt } from "../../attempt.js";
  import Checkbox from "../../controls/Checkbox.svelte";
  import Field from "../../controls/Field.svelte";
  import { significant } from "../../format.js";
  import { isBare, withPoint } from "../../inputs/habits.js";
  import type { Samples, Trace } from "./curves.js";
  import { fixedScale, limitOnSize, magnitudeText, plotted } from "./reading-aids.js";
  import { bandUnder, extremes } from "./readings.js";
  import { view } from "./settings.js";

  let { traces }: { traces: readonly Trace[] } = $props();

  const samples = $derived(traces.at(0)?.samples);

  const EXAMPLES = { linear: "as 0.1", db: "as -20 dB", vswr: "as VSWR 1.2" };
  /** A VSWR has no bound, and a scale needs one. */
  const HIGHEST = 100;

  const limit = $derived(limitOnSize());
  const scale = $derived(fixedScale());
  const ends = $derived(view.scales[view.magnitude]);

  const sizes = (of: Samples) => extremes(of).map((at) => abs(complexAt(of.gamma, at)));

  const verdict = $derived.by(() => {
    if (!samples || limit.value === undefined) return undefined;
    const [least, greatest] = sizes(samples).map(magnitudeText);
    const band = bandUnder(samples, limit.value);
    if (!band) return `none. The best is ${least}.`;
    const { frequency } = samples;
    const [from, to] = band;
    const cut = [from === frequency[0], to === frequency.at(-1)];
    const width = `${formatFrequency(to - from, 4)} (${significant((200 * (to - from)) / (to + from), 3)}%)`;
    const place = `${formatFrequency(from, 5)} to ${formatFrequency(to, 5)}`;
    if (cut.every(Boolean)) return `the whole range, ${width}. The worst is ${greatest}.`;
    return cut.some(Boolean) ? `at least ${width}, ${place}, where the range cuts it off` : `${width}, ${place}`;
  });

  /** A bare number is in the chart's unit, but a negative one can only be in decibels. */
  function typeLimit(typed: string) {
    const text = withPoint(typed).trim();
    const decibels = view.magnitude === "db" || /^[-−]/.test(text);
    view.limit = !isBare(text) ? text : decibels ? `${text} dB` : view.magnitude === "vswr" ? `VSWR ${text}` : text;
  }

  const setEnds = (next?: string[]) => (view.scales = { ...view.scales, [view.magnitude]: next });

  function fix() {
    const shown = [
      ...(samples ? traces.flatMap((trace) => sizes(trace.samples)) : [0.01, 0.9]),
      ...(limit.value ? [limit.value] : []),
    ];
    const values = shown.map((size) => Math.min(HIGHEST, plotted(size)));
    const anchor = { linear: 0, db: 0, vswr: 1 }[view.magnitude];
    setEnds(nice(Math.min(anchor, ...values), Math.max(anchor, ...values), 2).map((end) => formatNumber(end)));
  }
</script>

{#if verdict}
  <p aria-label="Bandwidth" role="note"><strong>Band within {view.limit}:</strong> {verdict}</p>
{/if}
{#if view.adjusting}
  <div class="row">
    <Field
      label="Limit"
      value={view.limit}
      placeholder={EXAMPLES[view.magnitude]}
      meaning={limit.value && !isBare(view.limit) ? `|Γ| of ${significant(limit.value, 3)}` : undefined}
      error={limit.fault?.reason}
      onchange={typeLimit}
    />
    <Checkbox label="Fix the scale" bind:checked={() => Boolean(ends), (on) => (on ? fix() : setEnds())} />
    {#if ends}
      {#each ["Bottom", "Top"] as label, end (label)}
        <Field
          {label}
          value={ends[end]}
          error={reasonAt(scale.fault, label)}
          onchange={(text) => setEnds(ends.with(end, withPoint(text).replace(/\s*db\s*$/i, "")))}
        />
      {/each}
    {/if}
  </div>
{/if}

<style>
  strong {
    font-weight: 600;
  }

  @container (width < 640px) {
    p {
      min-height: 2lh;
    }
  }

  .row {
    align-items: start;
  }

  .row > :global(.field) {
    flex: 0 1 76px;
  }

  .row > :global(.field:first-child) {
    flex-basis: 170px;
  }

  .row > :global(.field:has(.error)) {
    flex-basis: 240px;
  }

  .row > :global(.check) {
    margin-top: 22px;
  }
</style>
