/** The cuts on a half disc: broadside is up, and the flange lies along the bottom. */
import { range } from "d3-array";
import { DEGREE } from "../../../math/angle.js";
import { nearestIndex, type Span } from "../../charts/decimate.js";
import { drawDot } from "../../charts/line-config.js";
import type { Pair } from "../../charts/raster/region.js";
import { DASHES, type Series } from "../../charts/series.js";
import { fixed } from "../../format.js";
import { theme } from "../../state/theme.svelte.js";

export interface Dial {
  readonly centre: Pair;
  readonly radius: number;
  /** In dBi, from the centre to the rim. */
  readonly span: Span;
}

const MARGIN = { side: 36, top: 22, bottom: 38 };
const RING_DB = 5;
const DEPTH_DB = 30;
const SPOKE_DEGREES = 15;
/** Below this radius only every other ring is numbered. */
const ROOMY_RADIUS = 150;

/** From well below the peak to the first ring above it. */
export function gainSpan(peak: number): Span {
  const top = RING_DB * Math.ceil(peak / RING_DB);
  return [top - DEPTH_DB, top];
}

export function dialOf([width, height]: Pair, span: Span): Dial {
  const room = height - MARGIN.top - MARGIN.bottom;
  const radius = Math.max(1, Math.min(width / 2 - MARGIN.side, room));
  return { centre: [width / 2, MARGIN.top + (room + radius) / 2], radius, span };
}

const along = ({ centre }: Dial, theta: number, distance: number): Pair => [
  centre[0] + distance * Math.sin(theta * DEGREE),
  centre[1] - distance * Math.cos(theta * DEGREE),
];

const reachOf = ({ radius, span: [low, high] }: Dial, gain: number) =>
  radius * Math.max(0, (gain - low) / (high - low));

export const angleAt = ({ centre }: Dial, [x, y]: Pair): number =>
  Math.atan2(x - centre[0], Math.max(0, centre[1] - y)) / DEGREE;

function stroke(context: CanvasRenderingContext2D, points: Pair[], colour: string, width = 1): void {
  context.strokeStyle = theme.token(colour);
  context.lineWidth = width;
  context.beginPath();
  for (const point of points) context.lineTo(...point);
  context.stroke();
}

function drawGrid(context: CanvasRenderingContext2D, dial: Dial): void {
  const { centre, radius, span } = dial;
  context.font = `11.5px ${theme.token("font")}`;
  context.fillStyle = theme.token("muted");
  context.textAlign = "center";
  context.textBaseline = "middle";
  range(span[1], span[0], -RING_DB).forEach((gain, ring) => {
    const reach = reachOf(dial, gain);
    const arc = range(-90, 91).map((theta) => along(dial, theta, reach));
    stroke(context, arc, ring ? "line" : "edge");
    if (radius > ROOMY_RADIUS || ring % 2 === 0)
      for (const side of [-1, 1]) context.fillText(fixed(gain, 0), centre[0] + side * reach, centre[1] + 14);
  });
  for (const theta of range(-90, 91, SPOKE_DEGREES)) {
    stroke(context, [centre, along(dial, theta, radius)], "line");
    const clear = 12 + 8 * Math.abs(Math.sin(theta * DEGREE));
    if (theta % (2 * SPOKE_DEGREES) === 0)
      context.fillText(`${fixed(theta, 0)}°`, ...along(dial, theta, radius + clear));
  }
  context.fillText("Directivity (dBi)", centre[0], centre[1] + 30);
  stroke(context, [along(dial, -90, radius), along(dial, 90, radius)], "metal", 2.5);
}

export function drawPolar(context: CanvasRenderingContext2D, dial: Dial, cuts: readonly Series[], cursor: number) {
  const pointOf = ({ x, y }: Series, at: number) => along(dial, x[at], reachOf(dial, y[at]));
  drawGrid(context, dial);
  stroke(context, [dial.centre, along(dial, cursor, dial.radius)], "muted");
  context.lineJoin = "round";
  for (const cut of cuts) {
    context.setLineDash(DASHES[cut.stroke ?? "solid"]);
    const curve = range(cut.x.length).map((at) => pointOf(cut, at));
    stroke(context, curve, cut.colour, 2);
  }
  for (const cut of cuts.toReversed()) drawDot(context, ...pointOf(cut, nearestIndex(cut.x, cursor)), cut.colour);
}
