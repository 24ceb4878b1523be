/** What is drawn on a picture's canvas, beside its axes. */
import type { Chart, ScaleOptions } from "chart.js";
import { significant } from "../../format.js";
import { theme } from "../../state/theme.svelte.js";
import { scaleOf } from "../line-config.js";
import { axisTitle } from "../series.js";
import { colourOf, inkOn, type ColourScale } from "./colours.js";
import type { Contour } from "./contours.js";
import { pointAt, type Pair, type Region } from "./region.js";

/** A canvas with its origin at the plot's upper left corner. */
export interface Sheet {
  readonly context: CanvasRenderingContext2D;
  readonly size: Pair;
  pixelOf(point: Pair): Pair;
}

const BAR = { gap: 10, width: 12, tick: 4, axisWidth: 60, titleRise: 12 };
/** Room above the plot for its buttons and the colour scale's title. */
export const HEADROOM = 28;
const GRADIENT_STOPS = 64;
const LABEL = { margin: 22, apart: 46, shortestLine: 90, candidates: 40 };

/** The colour scale's numbers, as an axis that leaves room for the bar. */
export function colourAxisOf({ axis, span }: ColourScale): ScaleOptions<"linear"> {
  const base = scaleOf(axis, span) as ScaleOptions<"linear">;
  const reach = BAR.gap + BAR.width;
  return {
    ...base,
    axis: "y",
    position: "right",
    border: { display: false },
    title: { display: false },
    grid: {
      drawOnChartArea: false,
      tickColor: theme.token("muted"),
      tickLength: reach + BAR.tick,
      tickBorderDash: [0, reach, BAR.tick, 0],
    },
    // The plot then keeps its size when the numbers change.
    afterFit: (scale) => void (scale.width = Math.max(scale.width, BAR.axisWidth)),
  };
}

/** The title lies level above the bar, as |Γ| cannot be read on its side. */
export function drawColourBar({ ctx: context, chartArea: area, width }: Chart, { axis, palette }: ColourScale): void {
  const title = axisTitle(axis);
  context.font = `11.5px ${theme.token("font")}`;
  context.fillStyle = theme.token("muted");
  const left = Math.min(area.right + BAR.gap, width - context.measureText(title).width);
  context.fillText(title, left, area.top - BAR.titleRise);

  const gradient = context.createLinearGradient(0, area.bottom, 0, area.top);
  for (let stop = 0; stop <= GRADIENT_STOPS; stop++)
    gradient.addColorStop(stop / GRADIENT_STOPS, palette(stop / GRADIENT_STOPS));
  context.fillStyle = gradient;
  context.fillRect(area.right + BAR.gap, area.top, BAR.width, area.height);
}

/** The left, top, width and height of a region on the sheet. */
export function boxOf({ pixelOf }: Sheet, region: Region): [number, number, number, number] {
  const [[left, top], [right, bottom]] = [pixelOf(pointAt(region, [0, 1])), pixelOf(pointAt(region, [1, 0]))];
  return [left, top, right - left, bottom - top];
}

/** Of a few points along a line, the one with most room from the plot's edges and from what is already written. */
function labelSpot(line: Pair[], taken: Pair[], [width, height]: Pair): { at: Pair; room: number; angle: number } {
  const stride = Math.ceil(line.length / LABEL.candidates);
  let best = { at: line[0], room: -Infinity, angle: 0 };
  for (let index = stride; index + stride < line.length; index += stride) {
    const [before, [x, y], after] = [line[index - stride], line[index], line[index + stride]];
    const fromEdge = Math.min(x, y, width - x, height - y) - LABEL.margin;
    const fromOthers = Math.min(...taken.map((other) => Math.hypot(other[0] - x, other[1] - y))) - LABEL.apart;
    const room = Math.min(2 * fromEdge, fromOthers);
    if (room > best.room)
      best = { at: [x, y], room, angle: Math.atan((after[1] - before[1]) / (after[0] - before[0])) };
  }
  return best;
}

const lengthOf = (line: Pair[]) =>
  line.reduce((sum, [x, y], at) => (at ? sum + Math.hypot(x - line[at - 1][0], y - line[at - 1][1]) : 0), 0);

/** `region` runs from the field's first sample to its last. Labels keep clear of `avoid`, and of tags beside it. */
export function drawContours(sheet: Sheet, contours: Contour[], region: Region, scale: ColourScale, avoid: Pair[]) {
  const { context, size } = sheet;
  const [left, top, width, height] = boxOf(sheet, region);
  const drawn = contours.map(({ level, lines }) => ({
    level,
    ground: colourOf(scale, level),
    lines: lines.map((line) => line.map(([x, y]): Pair => [left + x * width, top + (1 - y) * height])),
  }));

  context.save();
  context.lineJoin = "round";
  context.lineWidth = 0.8;
  context.globalAlpha = 0.5;
  for (const { ground, lines } of drawn) {
    context.strokeStyle = inkOn(ground);
    context.beginPath();
    for (const line of lines) line.forEach(([x, y], at) => (at ? context.lineTo(x, y) : context.moveTo(x, y)));
    context.stroke();
  }

  context.globalAlpha = 1;
  context.font = `500 10.5px ${theme.token("font")}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.lineWidth = 5;
  const taken = avoid
    .map(sheet.pixelOf)
    .flatMap(([x, y]) => [-1, 0, 1].map((side): Pair => [x + side * LABEL.apart, y]));
  for (const { level, ground, lines } of drawn) {
    for (const line of lines.filter((line) => lengthOf(line) > LABEL.shortestLine)) {
      const { at, room, angle } = labelSpot(line, taken, size);
      if (!(room > 0)) continue;
      taken.push(at);
      const text = significant(level, 8) + (scale.axis.period ? "°" : "");
      context.save();
      context.translate(...at);
      context.rotate(angle);
      context.strokeStyle = ground;
      context.strokeText(text, 0, 0);
      context.fillStyle = inkOn(ground);
      context.fillText(text, 0, 0);
      context.restore();
    }
  }
  context.restore();
}

/** Strokes a path white on black, which shows on every colour of every scale. */
export function strokeHaloed(context: CanvasRenderingContext2D, path: Path2D, width: number): void {
  context.lineJoin = context.lineCap = "round";
  context.strokeStyle = "#000000a0";
  context.lineWidth = width + 1.6;
  context.stroke(path);
  context.strokeStyle = "#ffffff";
  context.lineWidth = width;
  context.stroke(path);
}
