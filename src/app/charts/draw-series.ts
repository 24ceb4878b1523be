/** Draws curves inside Chart.js's axes. Its own datasets cost an object a point at each update, too much for a drag. */
import type { Chart } from "chart.js";
import { theme } from "../state/theme.svelte.js";
import { straightened, type Polyline, type Run, type Vertex } from "./polyline.js";
import { DASHES, FADED_ALPHA } from "./series.js";

const BAND_ALPHA = 0.19;
/** In pixels: how far a drawn line may stray from its points. */
const STRAY = 0.1;
/** Markers at the ends of the span may overhang it. */
const OVERHANG = 4;

function through(path: Path2D, pixels: readonly Vertex[]): Path2D {
  for (const { x, y } of pixels) path.lineTo(x, y);
  return path;
}

function drawPolyline({ ctx, scales }: Chart, { series, runs }: Polyline, width: number): void {
  const { colour, stroke = "solid", faded } = series;
  const pixelsOf = (run: Run, key: "y" | "low" | "high") =>
    run.map((point) => ({ x: scales.x.getPixelForValue(point.x), y: scales.y.getPixelForValue(point[key]) }));
  const alpha = faded ? FADED_ALPHA : 1;
  ctx.strokeStyle = ctx.fillStyle = theme.token(colour);
  ctx.lineWidth = width;
  ctx.setLineDash(DASHES[stroke]);

  ctx.globalAlpha = alpha * BAND_ALPHA;
  for (const run of series.band ? runs : []) {
    const [low, high] = [pixelsOf(run, "low"), pixelsOf(run, "high")];
    const hidden = stroke === "solid" && low.every(({ y }, at) => y - high[at].y < width / 2);
    if (!hidden) ctx.fill(through(new Path2D(), [...straightened(low, STRAY), ...straightened(high, STRAY).reverse()]));
  }

  ctx.globalAlpha = alpha;
  const lines = runs.map((run) => pixelsOf(run, "y"));
  if (stroke !== "points") for (const line of lines) ctx.stroke(through(new Path2D(), straightened(line, STRAY)));
  if (stroke !== "points" && stroke !== "marked" && series.x.length > 1) return;
  const markers = lines.flat();
  const radius = markers.length > 100 ? 1.4 : 3;
  for (const { x, y } of markers) {
    ctx.beginPath();
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
    ctx.fill();
  }
}

/** The first is drawn boldest, and on top. */
export function drawPolylines(chart: Chart, polylines: readonly Polyline[]): void {
  const { ctx, chartArea } = chart;
  const height = ({ series }: Polyline) => Number(series.onTop ?? false);
  for (const polyline of polylines.toReversed().sort((a, b) => height(a) - height(b))) {
    const { stroke } = polyline.series;
    const room = stroke === "points" || stroke === "marked" ? OVERHANG : 1;
    ctx.save();
    ctx.beginPath();
    ctx.rect(chartArea.left - room, chartArea.top - room, chartArea.width + 2 * room, chartArea.height + 2 * room);
    ctx.clip();
    ctx.lineJoin = "round";
    drawPolyline(chart, polyline, polyline === polylines[0] ? 2 : 1.5);
    ctx.restore();
  }
}
