/** The map and its marks. */
import { boxOf, drawContours, strokeHaloed, type Sheet } from "../../charts/raster/draw.js";
import type { Pair } from "../../charts/raster/region.js";
import { theme } from "../../state/theme.svelte.js";
import { regionOf, type MapPicture } from "./picture.js";

/** SVG paths about the origin, which the read-out shows too. */
export const MARKS = {
  own: { label: "Case", path: "M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0" },
  best: { label: "Best match", path: "M0-7L7 0L0 7L-7 0z" },
};

const TAG = { offset: 12, height: 17, padding: 5 };

/** Each pixel is centred on its sample, so the outer halves of the border's are left out. */
function drawBitmap(sheet: Sheet, { bitmap, map }: MapPicture): void {
  sheet.context.drawImage(bitmap, 0.5, 0.5, bitmap.width - 1, bitmap.height - 1, ...boxOf(sheet, regionOf(map)));
}

/** Its tag lies above or below it, by `side`, so that two marks on one point can both be read. */
function drawMark({ context, size, pixelOf }: Sheet, mark: keyof typeof MARKS, point: Pair, side: 1 | -1): void {
  const [x, y] = pixelOf(point);
  if (Math.min(x, y, size[0] - x, size[1] - y) < -1) return;
  const { label, path } = MARKS[mark];
  context.save();
  context.font = `500 11px ${theme.token("font")}`;
  context.textBaseline = "middle";
  const width = context.measureText(label).width + 2 * TAG.padding;
  const left = x + TAG.offset + width < size[0] ? x + TAG.offset : x - TAG.offset - width;
  const top = Math.min(size[1] - TAG.height - 3, Math.max(3, y + (side * TAG.height - TAG.height) / 2 + side));
  context.fillStyle = "#000000b0";
  context.beginPath();
  context.roundRect(left, top, width, TAG.height, 4);
  context.fill();
  context.fillStyle = "#ffffff";
  context.fillText(label, left + TAG.padding, top + TAG.height / 2 + 0.5);
  context.translate(x, y);
  strokeHaloed(context, new Path2D(path), 2);
  context.restore();
}

export function drawMap(sheet: Sheet, picture: MapPicture | undefined, { own, best }: { own: Pair; best?: Pair }) {
  if (picture) {
    drawBitmap(sheet, picture);
    drawContours(sheet, picture.contours, regionOf(picture.map), picture.scale, best ? [own, best] : [own]);
  }
  if (best) drawMark(sheet, "best", best, 1);
  drawMark(sheet, "own", own, -1);
}
