/** The aperture's field as colours and arrows, set in its flange. */
import { nice } from "d3-array";
import { mul, type Complex } from "../../../math/complex.js";
import type { Control } from "../../../solver/control.js";
import type { AperturePicture } from "../../../study/field-results.js";
import { PALETTES, type ColourScale } from "../../charts/raster/colours.js";
import { boxOf, strokeHaloed, type Sheet } from "../../charts/raster/draw.js";
import { bitmapOf, fieldOf } from "../../charts/raster/field.js";
import { bothAxes, type Pair } from "../../charts/raster/region.js";
import { theme } from "../../state/theme.svelte.js";
import { cellAt, readerOf, shownComponent, strongestInstant, vectorAt } from "./aperture.js";
import type { Component, Part } from "./aperture.js";

export interface FieldPicture {
  readonly aperture: AperturePicture;
  readonly scale: ColourScale;
  readonly bitmap: ImageBitmap;
  /** The phase at which arrows are drawn, if they are. */
  readonly instant?: Complex;
}

const NAMES = { total: "E", ex: "Ex", ey: "Ey" };
/** The scale of a component that is absent. */
const LEAST_TOP = 1e-3;
const ARROW = { pitch: 26, length: 0.8, head: 4.5, shortest: 3 };
/** Two hexadecimal digits of opacity. */
const FLANGE_ALPHA = "38";

export async function fieldPictureOf(
  aperture: AperturePicture,
  { component, part }: { component: Component; part: Part },
  control: Control,
): Promise<FieldPicture> {
  const shown = shownComponent(aperture, component, part);
  const field = await fieldOf(aperture.columns, aperture.rows, readerOf(aperture, shown, part), control);
  const scale: ColourScale =
    part === "phase"
      ? {
          axis: { label: `Phase of ${NAMES[shown]}`, unit: "°", period: 360 },
          span: [-180, 180],
          palette: PALETTES.cyclic,
        }
      : {
          axis: { label: `|${NAMES[shown]}| / incident peak` },
          span: nice(0, Math.max(LEAST_TOP, field.extent[1]), 20),
          palette: PALETTES.heat,
        };
  const instant = shown === "total" ? strongestInstant(aperture) : undefined;
  return { aperture, scale, instant, bitmap: await bitmapOf(field, scale, control) };
}

function addArrow(path: Path2D, [x, y]: Pair, [dx, dy]: Pair): void {
  const length = Math.hypot(dx, dy);
  if (length < ARROW.shortest) return;
  const [tipX, tipY, angle] = [x + dx / 2, y + dy / 2, Math.atan2(dy, dx)];
  const head = Math.min(ARROW.head, length / 2);
  path.moveTo(x - dx / 2, y - dy / 2);
  path.lineTo(tipX, tipY);
  for (const barb of [angle - 0.5, angle + 0.5]) {
    path.moveTo(tipX, tipY);
    path.lineTo(tipX - head * Math.cos(barb), tipY - head * Math.sin(barb));
  }
}

function arrowsOf(aperture: AperturePicture, instant: Complex, [left, top, width, height]: number[]): Path2D {
  const [columns, rows] = [width, height].map((side) => Math.floor(side / ARROW.pitch) | 1);
  const arrows = Array.from({ length: columns * rows }, (_, at) => {
    const place: Pair = [((at % columns) + 0.5) / columns, (Math.floor(at / columns) + 0.5) / rows];
    const cell = cellAt(aperture, place);
    const [x, y] = cell === undefined ? [0, 0] : vectorAt(aperture, cell).map((value) => mul(value, instant)[0]);
    return { place, x, y };
  });
  const room = ARROW.length * Math.min(width / columns, height / rows);
  const perUnit = room / Math.max(LEAST_TOP, ...arrows.map(({ x, y }) => Math.hypot(x, y)));
  const path = new Path2D();
  for (const { place, x, y } of arrows)
    addArrow(path, [left + place[0] * width, top + (1 - place[1]) * height], [perUnit * x, -perUnit * y]);
  return path;
}

function outlineOf({ pixelOf }: Sheet, { rims }: AperturePicture): Path2D {
  const path = new Path2D();
  for (const rim of rims) {
    path.moveTo(...pixelOf(rim[0]));
    for (const corner of rim) path.lineTo(...pixelOf(corner));
    path.closePath();
  }
  return path;
}

export function drawField(sheet: Sheet, { aperture, bitmap, instant }: FieldPicture): void {
  const { context, size } = sheet;
  const { corner, sides } = aperture;
  const box = boxOf(
    sheet,
    bothAxes((axis) => [corner[axis], corner[axis] + sides[axis]]),
  );
  const outline = outlineOf(sheet, aperture);
  for (const colour of [theme.token("surface"), theme.token("metal") + FLANGE_ALPHA]) {
    context.fillStyle = colour;
    context.fillRect(0, 0, ...size);
  }
  context.save();
  context.clip(outline, "evenodd");
  context.drawImage(bitmap, ...box);
  context.restore();
  context.strokeStyle = theme.token("metal");
  context.lineWidth = 1.5;
  context.stroke(outline);
  if (instant) strokeHaloed(context, arrowsOf(aperture, instant, box), 1.1);
}
