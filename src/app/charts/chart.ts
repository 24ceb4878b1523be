/** Chart.js lays out and draws the axes. The page handles the events itself, and animates nothing. */
import { Chart, LinearScale, LogarithmicScale, type ChartOptions, type Plugin } from "chart.js";
import { untrack } from "svelte";
import type { Attachment } from "svelte/attachments";
import { sharpDensity } from "./density.svelte.js";

Chart.register(LinearScale, LogarithmicScale);

type ChartSetup = ChartOptions & {
  type?: "line" | "bar";
  /** Plugins of this chart alone. */
  extras?: Plugin[];
};

export function stillChart(canvas: HTMLCanvasElement, { type = "line", extras, ...options }: ChartSetup): Chart {
  const still = { animation: false as const, maintainAspectRatio: false, devicePixelRatio: sharpDensity(), events: [] };
  return new Chart(canvas, { type, data: { datasets: [] }, plugins: extras, options: { ...still, ...options } });
}

/** Makes a chart that lives as long as its canvas, and hands it to `keep`. */
export function charted(setup: ChartSetup, keep: (chart: Chart) => void): Attachment<HTMLCanvasElement> {
  return (canvas) => {
    const chart = untrack(() => stillChart(canvas, setup));
    keep(chart);
    return () => chart.destroy();
  };
}
