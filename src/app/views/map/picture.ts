/** A map's result as colours and contours. */
import { nice, quantile, sum } from "d3-array";
import type { Control } from "../../../solver/control.js";
import type { PackedMap } from "../../../study/results.js";
import type { Span } from "../../charts/decimate.js";
import { PALETTES, type ColourScale } from "../../charts/raster/colours.js";
import { contoursOf, type Contour } from "../../charts/raster/contours.js";
import { bitmapOf, fieldOf } from "../../charts/raster/field.js";
import type { Region } from "../../charts/raster/region.js";
import { decibels, QUANTITIES } from "../sweep/curves.js";
import type { ShownMap } from "./jobs.js";

export type MapQuantity = "linear" | "db" | "phase" | "error";

export interface MapPicture {
  readonly map: ShownMap;
  readonly quantity: MapQuantity;
  readonly scale: ColourScale;
  readonly bitmap: ImageBitmap;
  readonly contours: Contour[];
}

/** Below this an error is rounding. */
const LEAST_ERROR = 1e-12;
/** Stands for the error of Γ where that is smaller, or not estimated. */
const LEAST_NOISE = 1e-5;
/** A null would otherwise take up most of the scale. */
const DEEPEST_DB = 40;
/** A scale ends on one of about this many round values. */
const TICKS = 20;
const OUTLIERS = 0.002;
const TURN: Span = [-180, 180];

/** No narrower than the error: on a flat map that would colour nothing but noise. */
function linearSpan([low, high]: Span, noise: number): Span {
  const least = Math.max(0, Math.min(low, high - noise));
  return nice(least, Math.max(high, least + noise), TICKS);
}

function decibelSpan([low, high]: Span, noise: number): Span {
  const noisy = decibels(10 ** (high / 20) + noise) - high;
  return nice(Math.max(high - DEEPEST_DB, Math.min(low, high - noisy)), high, TICKS);
}

function decades([low, high]: Span): Span {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  return [Number(`1e${first}`), Number(`1e${Math.max(last, first + 1)}`)];
}

/** Each scale as it stands while there are no values, and how it fits them. */
export const LOOKS: Record<MapQuantity, ColourScale & { spanOf(extent: Span, noise: number): Span }> = {
  linear: { axis: { label: "|Γ|" }, palette: PALETTES.size, span: [0, 1], spanOf: linearSpan },
  db: {
    axis: { label: "|Γ|", unit: "dB" },
    palette: PALETTES.size,
    span: [-DEEPEST_DB, 0],
    spanOf: decibelSpan,
  },
  phase: {
    axis: { label: "Phase of Γ", unit: "°", period: 360 },
    palette: PALETTES.cyclic,
    span: TURN,
    spanOf: () => TURN,
  },
  error: { axis: { label: "Error of Γ", log: true }, palette: PALETTES.heat, span: [1e-6, 1e-2], spanOf: decades },
};

/** A preview's fit can have a false pole, whose few points must not take up the scale. */
export const bulkOf = (values: Float64Array): Span => [quantile(values, OUTLIERS)!, quantile(values, 1 - OUTLIERS)!];

export const regionOf = ({ x, y }: PackedMap): Region => [
  [x.values[0], x.values[x.values.length - 1]],
  [y.values[0], y.values[y.values.length - 1]],
];

/** Of a preview's points. */
export const verifiedShare = ({ verified }: ShownMap): number => (verified ? sum(verified) / verified.length : 0);

export const hasErrors = (map: ShownMap): boolean => map.error?.some(Number.isFinite) ?? false;

/** An error that is not known yet is left blank. */
function readerOf({ gamma, error }: PackedMap, quantity: MapQuantity): (index: number) => number {
  if (quantity === "error") return (index) => (error![index] < Infinity ? Math.max(LEAST_ERROR, error![index]) : NaN);
  const { of } = QUANTITIES[quantity];
  return (index) => of(gamma[2 * index], gamma[2 * index + 1]);
}

/** The scale fits the values, unless it is `held`. */
export async function pictureOf(
  map: ShownMap,
  { quantity, contours, held }: { quantity: MapQuantity; contours: boolean; held?: Span },
  control: Control,
): Promise<MapPicture> {
  const field = await fieldOf(map.x.values.length, map.y.values.length, readerOf(map, quantity), control);
  const { axis, palette, spanOf } = LOOKS[quantity];
  const whole = map.best !== undefined;
  const noise = Math.max(LEAST_NOISE, map.largestError ?? 0);
  const scale = { axis, palette, span: held ?? spanOf(whole ? field.extent : bulkOf(field.values), noise) };
  return {
    map,
    quantity,
    scale,
    contours: contours && (whole || quantity !== "error") ? await contoursOf(field, scale, control) : [],
    bitmap: await bitmapOf(field, scale, control),
  };
}
