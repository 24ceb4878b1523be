<script lang="ts">
  import { workerIsBehind } from "../worker/job.svelte.js";

  interface Props {
    /** Names the slider for assistive technology. */
    label: string;
    value: number;
    min: number;
    max: number;
    /** Equal steps are equal ratios. */
    log?: boolean;
    /** The value in words, with its unit. */
    text?: string;
    /** Reports every move, even while the worker is behind. */
    eager?: boolean;
    oninput: (value: number) => void;
  }

  /** While the worker is behind, it skips most moves, and each costs CPU time that it needs. So they are reported this seldom. */
  const HOLD_MS = 50;
  const STEPS = 200;

  let { label, value, min, max, log = false, text, eager = false, oninput }: Props = $props();

  /** The position that is not reported yet. */
  let held = $state<number>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const share = $derived(log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min));
  const position = $derived(held ?? Math.round(STEPS * Math.min(1, Math.max(0, share || 0))));
  const valueAt = (at: number) => (log ? min * (max / min) ** at : min + (max - min) * at);

  function report() {
    clearTimeout(timer);
    timer = undefined;
    if (held !== undefined) oninput(valueAt(held / STEPS));
    held = undefined;
  }

  function move({ currentTarget }: { currentTarget: HTMLInputElement }) {
    held = currentTarget.valueAsNumber;
    if (eager || !workerIsBehind()) report();
    else timer ??= setTimeout(report, HOLD_MS);
  }
</script>

<input
  type="range"
  min="0"
  max={STEPS}
  value={position}
  disabled={min === max}
  aria-label={label}
  aria-valuetext={text ?? String(value)}
  style:--filled="{(100 * position) / STEPS}%"
  oninput={move}
  onchange={report}
/>

<style>
  input {
    width: 100%;
    min-width: 0;
    height: 22px;
    margin: 0;
    border-radius: var(--radius);
    background: linear-gradient(to right, var(--accent) var(--filled), var(--line) 0) center / 100% 3px no-repeat;
    appearance: none;
    cursor: pointer;
  }

  input::-webkit-slider-thumb {
    width: 14px;
    height: 14px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
    appearance: none;
  }

  input::-moz-range-thumb {
    width: 10px;
    height: 10px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
  }
</style>
