/** The axes of a line chart, which Chart.js draws, and what is marked on them. */
import type { Chart, LinearScaleOptions, Scale, ScaleOptions, Tick } from "chart.js";
import { range as integers, ticks as roundNumbers } from "d3-array";
import { fixed, scientific, significant } from "../format.js";
import { theme } from "../state/theme.svelte.js";
import { firstAtLeast, indexAt, type Span } from "./decimate.js";
import type { Vertex } from "./polyline.js";
import { axisTitle, readerOf, type Axis, type Mark, type Series, type Values } from "./series.js";

const Y_AXIS_WIDTH = 64;
const MARK_LABEL_WIDTH = 13;

/** The span of x that the series cover, widened if it is a single value. A logarithmic axis takes what is above 0. */
export function extentOf(series: readonly Pick<Series, "x">[], log = false): Span {
  const start = (x: Series["x"]) => x[log ? firstAtLeast(x, Number.MIN_VALUE) : 0];
  const drawn = series.filter(({ x }) => start(x) !== undefined);
  if (drawn.length === 0) return [1, 2];
  const from = Math.min(...drawn.map(({ x }) => start(x)));
  const to = Math.max(...drawn.map(({ x }) => x[x.length - 1]));
  const margin = from === to ? Math.abs(from) / 100 || 1 : 0;
  return [from - margin, to + margin];
}

/** Ticks within a span of a logarithmic axis: decades, with 2 and 5 where there is room, or even steps in a narrow one. */
function logTicks([from, to]: Span): number[] {
  const decades = Math.log10(to / from);
  if (decades < 0.99) return roundNumbers(from, to, 6);
  return integers(Math.floor(Math.log10(from)), Math.log10(to) + 1)
    .flatMap((power) => (decades < 1.99 ? [1, 2, 5] : [1]).map((leading) => Number(`${leading}e${power}`)))
    .filter((value) => value >= from * (1 - 1e-9) && value <= to * (1 + 1e-9));
}

/** Labels ticks with as many decimals as tell them apart. */
function tickLabel({ per = 1, log }: Axis, value: number, ticks: Tick[]): string {
  if (log && ticks[ticks.length - 1].value >= 2 * ticks[0].value) {
    return ticks[0].value / per < 1e-3 && value / per < 1 ? scientific(value / per) : significant(value / per);
  }
  const step = ticks.length > 1 ? Math.abs(ticks[1].value - ticks[0].value) / per : 1;
  const largest = Math.max(Math.abs(ticks[0].value), Math.abs(ticks[ticks.length - 1].value)) / per;
  if (largest >= 1e6 || largest < 1e-4) return significant(value / per, 6);
  const digits = Number(step.toPrecision(3)).toFixed(12).replace(/0+$/, "").split(".")[1].length;
  return fixed(value / per, digits);
}

/**
 * How a y axis that is laid out suits data of another range. It is `snug` if it would keep its ends, and `loose` if it
 * still holds the data at a size that can be read.
 */
export function fitOf({ min, max, ticks }: Scale, axis: Axis, range?: Span): "snug" | "loose" | undefined {
  if (!range || ticks.length < 3) return undefined;
  const [least, greatest] = [Math.max(range[0], axis.min ?? -Infinity), Math.min(range[1], axis.max ?? Infinity)];
  if (least < min || greatest > max) return undefined;
  const [second, lastButOne] = axis.log ? [10 * min, max / 10] : [ticks[1].value, ticks[ticks.length - 2].value];
  if (least < second && greatest > lastButOne) return "snug";
  return axis.log || greatest - least > (max - min) / 5 ? "loose" : undefined;
}

/** A range with room to move in. */
export function roomy([least, greatest]: Span, { log }: Axis): Span {
  const room = (greatest - least) / 2;
  return log ? [least / 3, greatest * 3] : [least - room, greatest + room];
}

/** An axis over exactly `span`, or over round numbers about `range`. */
export function scaleOf(axis: Axis, span?: Span, range?: Span): ScaleOptions<"linear" | "logarithmic"> {
  const font = { family: theme.token("font"), size: 11.5 };
  const color = theme.token("muted");
  return {
    type: axis.log ? "logarithmic" : "linear",
    min: span?.[0],
    max: span?.[1],
    suggestedMin: range?.[0],
    suggestedMax: range?.[1],
    title: { display: true, text: axisTitle(axis), color, font, padding: 2 },
    grid: { color: theme.token("grid"), tickLength: 5 },
    border: { color: theme.token("edge") },
    // Charts that are stacked then share their left edge.
    afterFit: (scale) => void (scale.isHorizontal() || (scale.width = Math.max(scale.width, Y_AXIS_WIDTH))),
    afterDataLimits(scale) {
      if (axis.log && !span && scale.min > 0) {
        // Whole decades, with room above a value that lies on one.
        scale.min = 10 ** Math.floor(Math.log10(scale.min));
        scale.max = 10 ** Math.ceil(Math.log10(scale.max) + 1e-6);
      }
      if (span) return;
      scale.min = Math.max(scale.min, axis.min ?? -Infinity);
      scale.max = Math.max(scale.min, Math.min(scale.max, axis.max ?? Infinity));
    },
    beforeBuildTicks({ min, max, options }) {
      // A whole turn reads best in quarters.
      const quarter = axis.period && max - min > 0.6 * axis.period ? axis.period / 4 : undefined;
      (options as LinearScaleOptions).ticks.stepSize = quarter as number;
    },
    afterBuildTicks(scale) {
      if (axis.log && scale.min > 0) scale.ticks = logTicks([scale.min, scale.max]).map((value) => ({ value }));
    },
    ticks: {
      color,
      font,
      maxRotation: 0,
      includeBounds: false,
      ...(!axis.log && { maxTicksLimit: 9 }),
      callback: (value, _, ticks) => tickLabel(axis, Number(value), ticks),
    },
  } as ScaleOptions<"linear" | "logarithmic">;
}

export function drawMarks({ ctx, chartArea, scales }: Chart, marks: readonly Mark[]): void {
  // Setting a font has the browser bring every style up to date.
  if (marks.length === 0) return;
  ctx.save();
  ctx.strokeStyle = theme.token("edge");
  ctx.fillStyle = theme.token("muted");
  ctx.font = `10.5px ${theme.token("font")}`;
  ctx.textAlign = "right";
  ctx.setLineDash([3, 3]);
  let labelled = -Infinity;
  for (const { x, label } of marks) {
    const pixel = Math.round(scales.x.getPixelForValue(x)) + 0.5;
    if (pixel < chartArea.left || pixel > chartArea.right + 1) continue;
    ctx.stroke(new Path2D(`M${pixel} ${chartArea.top}V${chartArea.bottom}`));
    if (pixel - labelled < MARK_LABEL_WIDTH) continue;
    labelled = pixel;
    ctx.save();
    ctx.translate(pixel + (pixel - chartArea.left < MARK_LABEL_WIDTH ? 11 : -4), chartArea.top + 4);
    ctx.rotate(-Math.PI / 2);
    ctx.fillText(label, 0, 0);
    ctx.restore();
  }
  ctx.restore();
}

/** A triangle that points down at a place, with its name above it. `side` −1 turns it over. */
export function drawFlag(context: CanvasRenderingContext2D, x: number, y: number, label: string, side = 1): void {
  context.save();
  context.fillStyle = theme.token("ink");
  context.font = `600 10.5px ${theme.token("font")}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fill(new Path2D(`M${x} ${y - 2 * side}l4.5 ${-8 * side}h-9z`));
  context.fillText(label, Math.min(x, context.canvas.clientWidth - 11), y - 17 * side);
  context.restore();
}

export function drawFlags({ ctx, chartArea, scales }: Chart, { x, y }: Series<Values>, flags: readonly Mark[]): void {
  for (const flag of flags) {
    const at = indexAt(x, flag.x);
    if (at === undefined) continue;
    const [across, down] = [scales.x.getPixelForValue(x[at]), scales.y.getPixelForValue(readerOf(y)(at))];
    const height = Math.min(chartArea.bottom, Math.max(chartArea.top, down));
    if (across >= chartArea.left - 1 && across <= chartArea.right + 1)
      drawFlag(ctx, across, height, flag.label, height < chartArea.top + 18 ? -1 : 1);
  }
}

/** The cursor's dot on a trace. */
export function drawDot(context: CanvasRenderingContext2D, x: number, y: number, colour: string): void {
  context.beginPath();
  context.arc(x, y, 4.5, 0, 2 * Math.PI);
  context.fillStyle = theme.token(colour);
  context.strokeStyle = theme.token("surface");
  context.lineWidth = 1.5;
  context.setLineDash([]);
  context.fill();
  context.stroke();
}

export function drawCursor({ ctx, chartArea, scales }: Chart, at: number, dots: (Vertex & { colour: string })[]) {
  const pixel = scales.x.getPixelForValue(at);
  if (pixel < chartArea.left - 1 || pixel > chartArea.right + 1) return;
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = theme.token("muted");
  ctx.stroke(new Path2D(`M${Math.round(pixel) + 0.5} ${chartArea.top}V${chartArea.bottom}`));
  ctx.fill(new Path2D(`M${Math.round(pixel) - 4.5} ${chartArea.top - 6}h10l-5 7z`));
  for (const { x, y, colour } of dots.toReversed()) {
    const height = scales.y.getPixelForValue(y);
    if (height >= chartArea.top - 1 && height <= chartArea.bottom + 1)
      drawDot(ctx, scales.x.getPixelForValue(x), height, colour);
  }
  ctx.restore();
}
