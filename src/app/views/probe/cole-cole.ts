/** The geometry and the drawing of a Cole-Cole plot. */
import type { Chart } from "chart.js";
import { least } from "d3-array";
import { extent } from "../../../case/range.js";
import { indexAt, type Span } from "../../charts/decimate.js";
import { drawDot } from "../../charts/line-config.js";
import { DASHES } from "../../charts/series.js";
import { theme } from "../../state/theme.svelte.js";
import type { Spectrum } from "./curves.js";

const MARGIN = 0.05;
/** Equal scales are given up if they would leave the curves less than this share of the width, as a brine's would. */
const LEAST_SHARE = 0.2;
const BAND_ALPHA = 0.19;

const pointsOf = ({ concerns }: Spectrum) => [...concerns.keys()].filter((at) => !concerns[at].includes("outlier"));

/** The spans of ε′ and of ε″, from no loss up, for a plot that is `aspect` times as wide as it is high. */
export function spansOf(spectra: readonly Spectrum[], aspect: number): [Span, Span] {
  const [[left, right], [bottom, top]] = (["real", "loss"] as const).map((key) =>
    extent(spectra.flatMap((spectrum) => pointsOf(spectrum).map((point) => spectrum[key].value[point]))),
  );
  const [centre, floor] = [(left + right) / 2, Math.min(0, bottom)];
  const across = (1 + 2 * MARGIN) * Math.max(right - left, MARGIN * Math.abs(centre));
  const up = (1 + 2 * MARGIN) * (top - floor);
  const equal = Math.max(across, up * aspect);
  const [width, height] = across < LEAST_SHARE * equal ? [across, up] : [equal, equal / aspect];
  const start = Math.max(Math.min(0, left), centre - width / 2);
  return [
    [start, start + width],
    [floor, floor + height],
  ];
}

const pixelOf = ({ scales }: Chart, { real, loss }: Spectrum, point: number, deviations = 0): [number, number] => [
  scales.x.getPixelForValue(real.value[point] + deviations * real.uncertainty[point]),
  scales.y.getPixelForValue(loss.value[point] - deviations * loss.uncertainty[point]),
];

export function nearestPoint(chart: Chart, spectrum: Spectrum, x: number, y: number): number {
  const distance = ([across, down]: [number, number]) => Math.hypot(across - x, down - y);
  return least(pointsOf(spectrum), (point) => distance(pixelOf(chart, spectrum, point))) ?? 0;
}

/** The ellipses of 2σ, as one shape. */
function bandOf(chart: Chart, spectrum: Spectrum): Path2D {
  const band = new Path2D();
  for (const point of pointsOf(spectrum).filter((point) => spectrum.concerns[point].length === 0)) {
    const [[x, y], [right, below]] = [0, 2].map((deviations) => pixelOf(chart, spectrum, point, deviations));
    band.moveTo(right, y);
    band.ellipse(x, y, Math.abs(right - x), Math.abs(below - y), 0, 0, 2 * Math.PI);
  }
  return band;
}

/** The first has its uncertainty and its doubtful points, and only a model is drawn over it. */
export function drawArcs(chart: Chart, spectra: readonly Spectrum[], cursor: number): void {
  const { ctx, chartArea } = chart;
  ctx.save();
  ctx.beginPath();
  ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height + 5);
  ctx.clip();
  ctx.lineJoin = "round";
  for (const spectrum of spectra.toReversed().sort((a, b) => Number(a.isModel ?? 0) - Number(b.isModel ?? 0))) {
    const { style, concerns, frequency } = spectrum;
    const first = spectrum === spectra[0];
    const [line, doubtful] = [new Path2D(), new Path2D()];
    for (const point of pointsOf(spectrum)) {
      const [x, y] = pixelOf(chart, spectrum, point);
      if (concerns[point].length > 0) doubtful.roundRect(x - 2, y - 2, 4, 4, 2);
      else if (concerns[point - 1]?.length === 0) line.lineTo(x, y);
      else line.moveTo(x, y);
    }
    ctx.strokeStyle = ctx.fillStyle = theme.token(style.colour);
    if (first) {
      ctx.globalAlpha = BAND_ALPHA;
      ctx.fill(bandOf(chart, spectrum));
      ctx.globalAlpha = 1;
      ctx.fillStyle = theme.token("trace-4");
      ctx.fill(doubtful);
    }
    ctx.lineWidth = first ? 2 : 1.5;
    ctx.setLineDash(DASHES[style.stroke ?? "solid"]);
    ctx.stroke(line);
    const at = indexAt(frequency, cursor);
    if (at !== undefined && !spectrum.isModel) drawDot(ctx, ...pixelOf(chart, spectrum, at), style.colour);
  }
  ctx.restore();
}
