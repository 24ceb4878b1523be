/** The map and its marks. */
import { boxOf, drawContours, strokeHaloed, type Sheet } from "../../charts/raster/draw.js";
import type { Pair } from "../../charts/raster/region.js";
import { theme } from "../../state/theme.svelte.js";
import type { ShownMap } from "./jobs.js";
import { regionOf, type MapPicture } from "./picture.js";

/** SVG paths about the origin, which the read-out shows too. */
export const MARKS = {
  own: { label: "Case", path: "M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0" },
  best: { label: "Best match", path: "M0-7L7 0L0 7L-7 0z" },
};

interface Marked {
  readonly own: Pair;
  readonly best?: Pair;
  /** Written on the picture, so that a saved one carries it too. */
  readonly caveat?: string;
}

const TAG = { offset: 12, height: 17, padding: 5, inset: 4 };
const HATCH_PIXELS = 10;

/** Each pixel is centred on its sample, so the outer halves of the border's are left out. */
function drawBitmap(sheet: Sheet, { bitmap, map }: MapPicture): void {
  sheet.context.drawImage(bitmap, 0.5, 0.5, bitmap.width - 1, bitmap.height - 1, ...boxOf(sheet, regionOf(map)));
}

/** Hatches the points of a preview that are not verified yet. */
function drawHatching(sheet: Sheet, map: ShownMap): void {
  const { context, size } = sheet;
  const [columns, rows] = [map.x.values.length, map.y.values.length];
  const [left, top, width, height] = boxOf(sheet, regionOf(map));
  const [across, up] = [width / (columns - 1), height / (rows - 1)];
  const sketched = new Path2D();
  for (let row = 0; row < rows; row++) {
    // One rectangle for each run of such points in the row.
    for (let column = 0, from = 0; column <= columns; column++) {
      if (column < columns && !map.verified?.[row * columns + column]) continue;
      if (column > from)
        sketched.rect(left + (from - 0.5) * across, top + height - (row + 0.5) * up, (column - from) * across, up);
      from = column + 1;
    }
  }
  const lines = new Path2D();
  for (let x = 0; x < size[0] + size[1]; x += HATCH_PIXELS) {
    lines.moveTo(x, 0);
    lines.lineTo(x - size[1], size[1]);
  }
  context.save();
  context.clip(sketched);
  context.globalAlpha = 0.45;
  strokeHaloed(context, lines, 1);
  context.restore();
}

/** White on black. `leftFor` places a tag of a given width. */
function drawTag({ context }: Sheet, text: string, leftFor: (width: number) => number, top: number): void {
  context.font = `500 11px ${theme.token("font")}`;
  context.textBaseline = "middle";
  const width = context.measureText(text).width + 2 * TAG.padding;
  const left = leftFor(width);
  context.fillStyle = "#000000b0";
  context.beginPath();
  context.roundRect(left, top, width, TAG.height, 4);
  context.fill();
  context.fillStyle = "#ffffff";
  context.fillText(text, left + TAG.padding, top + TAG.height / 2 + 0.5);
}

/** Its tag lies above or below it, by `side`, so that two marks on one point can both be read. */
function drawMark(sheet: Sheet, { label, path }: typeof MARKS.own, point: Pair, side: 1 | -1): void {
  const { context, size } = sheet;
  const [x, y] = sheet.pixelOf(point);
  if (Math.min(x, y, size[0] - x, size[1] - y) < -1) return;
  const leftFor = (width: number) => (x + TAG.offset + width < size[0] ? x + TAG.offset : x - TAG.offset - width);
  const top = side > 0 ? y + 1 : y - 1 - TAG.height;
  drawTag(sheet, label, leftFor, Math.min(size[1] - TAG.height - TAG.inset, Math.max(TAG.inset, top)));
  context.save();
  context.translate(x, y);
  strokeHaloed(context, new Path2D(path), 2);
  context.restore();
}

export function drawMap(sheet: Sheet, picture: MapPicture, { own, best }: Marked): void {
  drawBitmap(sheet, picture);
  if (picture.map.best === undefined) drawHatching(sheet, picture.map);
  drawContours(sheet, picture.contours, regionOf(picture.map), picture.scale, best ? [own, best] : [own]);
}

export function drawMarks(sheet: Sheet, { own, best, caveat }: Marked): void {
  if (best) drawMark(sheet, MARKS.best, best, 1);
  drawMark(sheet, MARKS.own, own, -1);
  if (caveat) drawTag(sheet, caveat, (width) => sheet.size[0] - width - TAG.inset, TAG.inset);
}
