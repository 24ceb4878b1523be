/** Draws the Smith chart. */
import { complexAt, distance, div, add, sub, ONE, scale, type Complex } from "../../../math/complex.js";
import { DASHES, FADED_ALPHA } from "../../charts/series.js";
import { theme } from "../../state/theme.svelte.js";
import type { Trace } from "./curves.js";
import { spaced } from "./samples.js";

/** The square of the Γ plane that is in view, and its side in pixels. */
export interface Viewport {
  readonly centre: Complex;
  readonly reach: number;
  readonly pixels: number;
}

/** Room for the labels round the rim. */
const RIM_ROOM = 1.18;
const CLOSEST_REACH = 0.03;
const WHOLE_GRID = [0.2, 0.5, 1, 2, 5];
const CLOSE_GRID = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 4, 5, 10, 20];

/** The whole chart or, with `fit`, the part that the traces cover. Several incident modes can take |Γ| past 1. */
export function windowOf(traces: readonly Trace[], fit: boolean): Omit<Viewport, "pixels"> {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { gamma, locus } of traces.map(({ samples }) => samples)) {
    for (let place = 0; place < locus.length; place++) {
      const at = 2 * locus[place];
      left = Math.min(left, gamma[at]);
      right = Math.max(right, gamma[at]);
      bottom = Math.min(bottom, gamma[at + 1]);
      top = Math.max(top, gamma[at + 1]);
    }
  }
  if (!fit) return { centre: [0, 0], reach: RIM_ROOM * Math.max(1, -left, right, -bottom, top) };
  const reach = Math.max(CLOSEST_REACH, 0.7 * Math.max(right - left, top - bottom));
  return { centre: [(left + right) / 2, (bottom + top) / 2], reach };
}

export function toPixel({ centre, reach, pixels }: Viewport, [re, im]: Complex): [x: number, y: number] {
  return [(pixels / 2) * (1 + (re - centre[0]) / reach), (pixels / 2) * (1 - (im - centre[1]) / reach)];
}

/** The index of the trace's point that is nearest to a pixel. */
export function nearestPoint({ centre, reach, pixels }: Viewport, gamma: Float64Array, x: number, y: number): number {
  const [re, im] = [centre[0] + reach * ((2 * x) / pixels - 1), centre[1] - reach * ((2 * y) / pixels - 1)];
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < gamma.length; at += 2) {
    const square = (gamma[at] - re) ** 2 + (gamma[at + 1] - im) ** 2;
    if (square < least) [nearest, least] = [at / 2, square];
  }
  return nearest;
}

/** Circles of constant real and imaginary part. The admittance grid is the impedance grid turned by half a turn. */
export function drawGrid(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  grid: "impedance" | "admittance",
): void {
  const turn = grid === "impedance" ? 1 : -1;
  const unit = viewport.pixels / (2 * viewport.reach);
  const close = viewport.reach < 0.7;
  const pixelOf = (gamma: Complex) => toPixel(viewport, scale(gamma, turn));
  const circle = (centre: Complex, radius: number) => {
    const path = new Path2D();
    path.arc(...pixelOf(centre), radius * unit, 0, 2 * Math.PI);
    return path;
  };
  const rim = circle([0, 0], 1);
  const values = close ? CLOSE_GRID : WHOLE_GRID;

  context.save();
  context.clip(rim);
  context.fillStyle = theme.token("sunken");
  context.fill(rim);
  for (const value of values) {
    context.strokeStyle = theme.token(value === 1 ? "edge" : "line");
    context.stroke(circle([value / (1 + value), 0], 1 / (1 + value)));
    for (const side of [1, -1]) context.stroke(circle([1, side / value], 1 / value));
  }
  context.restore();
  context.strokeStyle = theme.token("edge");
  context.stroke(rim);
  context.stroke(new Path2D(`M${pixelOf([-1, 0])}L${pixelOf([1, 0])}`));

  // The labels lie on the axis and the rim or, close up, on the grid lines through the middle of the view.
  const middle = scale(viewport.centre, turn);
  const [r, x] = close ? div(add(ONE, middle), sub(ONE, middle)) : [0, 0];
  const gammaOf = (z: Complex) => div(sub(z, ONE), add(z, ONE));
  const labels = values.flatMap((value) => [
    { text: String(value), at: gammaOf([value, x]), lift: close ? 0 : 7 },
    ...[1, -1].map((side) => ({
      text: `${side > 0 ? "+" : "−"}j${value}`,
      at: scale(gammaOf([Math.max(0, r), side * value]), close ? 1 : 1.1),
      lift: 0,
    })),
  ]);
  context.fillStyle = theme.token("muted");
  context.font = `10.5px ${theme.token("font")}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const placed: Complex[] = [];
  for (const { text, at, lift } of labels) {
    const pixel = pixelOf(at);
    const inView = pixel.every((value) => value > 6 && value < viewport.pixels - 6);
    if (!inView || placed.some((other) => distance(other, pixel) < (close ? 28 : 16))) continue;
    placed.push(pixel);
    context.fillText(text, pixel[0], pixel[1] - lift);
  }
}

export function drawTrace(context: CanvasRenderingContext2D, viewport: Viewport, trace: Trace, width: number): void {
  const { gamma, locus } = trace.samples;
  const markers = trace.stroke === "points" || locus.length === 1;
  const path = new Path2D();
  for (const at of spaced(gamma, (2 * viewport.reach) / viewport.pixels, locus)) {
    const [x, y] = toPixel(viewport, complexAt(gamma, at));
    if (markers) path.moveTo(x, y);
    path.lineTo(x, y);
  }
  context.save();
  context.globalAlpha = trace.faded ? FADED_ALPHA : 1;
  context.strokeStyle = theme.token(trace.colour);
  context.lineWidth = markers ? 3 : width;
  context.lineCap = markers || !trace.stroke ? "round" : "butt";
  context.lineJoin = "round";
  context.setLineDash(DASHES[trace.stroke ?? "solid"]);
  context.stroke(path);
  context.restore();
}

/** The cursor on a trace. It is open, so that a short trace shows through it. */
export function drawRing(context: CanvasRenderingContext2D, [x, y]: Complex, colour: string): void {
  context.beginPath();
  context.arc(x, y, 6.5, 0, 2 * Math.PI);
  context.strokeStyle = theme.token(colour);
  context.lineWidth = 1.25;
  context.stroke();
}

/** Traces that span fewer pixels than this are too small to read. */
const SPECK = 24;
const INSET = 88;

/** Where the traces would be a speck, draws them enlarged in the other half of the chart, and says so. */
export function drawInset(
  context: CanvasRenderingContext2D,
  whole: Viewport,
  traces: readonly Trace[],
  dot: Complex,
): boolean {
  const { centre, reach } = windowOf(traces, true);
  if (traces[0].samples.frequency.length < 2 || (reach / whole.reach) * whole.pixels > 1.4 * SPECK) return false;
  const close = { centre, reach, pixels: INSET };
  const [x, y] = toPixel(whole, centre);
  const middle = [whole.pixels / 2, whole.pixels * (y < whole.pixels / 2 ? 0.72 : 0.28)];
  context.save();
  context.strokeStyle = theme.token("edge");
  context.setLineDash(DASHES.dotted);
  context.stroke(new Path2D(`M${x} ${y}L${middle}`));
  context.setLineDash([]);
  context.translate(middle[0] - INSET / 2, middle[1] - INSET / 2);
  context.fillStyle = theme.token("surface");
  context.beginPath();
  context.roundRect(0, 0, INSET, INSET, 6);
  context.fill();
  context.stroke();
  for (const trace of traces.toReversed()) drawTrace(context, close, trace, trace === traces[0] ? 2.2 : 1.5);
  drawRing(context, toPixel(close, dot), traces[0].colour);
  context.fillStyle = theme.token("muted");
  context.font = `10.5px ${theme.token("font")}`;
  context.fillText(`×${Math.round((INSET / reach) * (whole.reach / whole.pixels))}`, 5, 13);
  context.restore();
  return true;
}

/** The circle within which |Γ| is under the limit. */
export function drawLimit(context: CanvasRenderingContext2D, viewport: Viewport, limit: number): void {
  context.save();
  context.beginPath();
  context.arc(...toPixel(viewport, [0, 0]), (limit * viewport.pixels) / (2 * viewport.reach), 0, 2 * Math.PI);
  context.strokeStyle = theme.token("danger");
  context.setLineDash(DASHES.dashed);
  context.stroke();
  context.restore();
}

/** A ring at each of the trace's start and cutoffs, and its name where there is room. */
export function drawTags(context: CanvasRenderingContext2D, tags: { label: string; pixel: Complex }[]): void {
  context.font = `10.5px ${theme.token("font")}`;
  context.textAlign = "center";
  const named: Complex[] = [];
  for (const { label, pixel } of tags) {
    const [x, y] = pixel;
    context.beginPath();
    context.arc(x, y, 3, 0, 2 * Math.PI);
    context.fillStyle = theme.token("surface");
    context.strokeStyle = theme.token("ink");
    context.fill();
    context.stroke();
    if (named.some((other) => Math.abs(other[0] - x) < 56 && Math.abs(other[1] - y) < 14)) continue;
    named.push(pixel);
    context.save();
    context.strokeStyle = theme.token("sunken");
    context.lineWidth = 3;
    context.strokeText(label, x, y + 20);
    context.restore();
    context.fillStyle = theme.token("ink");
    context.fillText(label, x, y + 20);
  }
}
