<script lang="ts">
  interface Props {
    /** Names the slider for assistive technology. */
    label: string;
    value: number;
    min: number;
    max: number;
    /** Equal steps are equal ratios. */
    log?: boolean;
    steps?: number;
    /** The value in words, with its unit. */
    text?: string;
    oninput: (value: number) => void;
  }

  let { label, value, min, max, log = false, steps = 200, text, oninput }: Props = $props();

  const share = $derived(log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min));
  const position = $derived(Math.round(steps * Math.min(1, Math.max(0, share || 0))));
  const valueAt = (at: number) => (log ? min * (max / min) ** at : min + (max - min) * at);
</script>

<input
  type="range"
  min="0"
  max={steps}
  value={position}
  disabled={min === max}
  aria-label={label}
  aria-valuetext={text ?? String(value)}
  style:--filled="{(100 * position) / steps}%"
  oninput={({ currentTarget }) => oninput(valueAt(currentTarget.valueAsNumber / steps))}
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
