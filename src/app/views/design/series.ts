/** The curves of the design's chart, in dB. */
import { extent } from "../../../case/range.js";
import { sizesOf } from "../../../math/complex.js";
import type { Curve } from "../../../study/design/types.js";
import { levelOver, type Series, type TraceStyle } from "../../charts/series.js";
import type { ShownDesign } from "./jobs.js";

/** More points than this would hide the curve that they lie on. */
const MOST_MARKERS = 41;
/** A null would take all the height. */
const FLOOR_DB = -60;
const LIMIT: TraceStyle = { label: "Limit", colour: "muted", stroke: "dotted" };

const decibels = (size: number) => Math.max(FLOOR_DB, 20 * Math.log10(size));

function seriesOf({ frequency, gamma }: Curve, style: TraceStyle): Series {
  const order = [...frequency.keys()].sort((a, b) => frequency[a] - frequency[b]);
  const sizes = sizesOf(gamma);
  return { ...style, x: order.map((at) => frequency[at]), y: order.map((at) => decibels(sizes[at])) };
}

export function matchSeries(shown: ShownDesign, own?: Curve): Series[] {
  const design = "design" in shown ? shown.design : undefined;
  const stroke = shown.curve.frequency.length === 1 ? "points" : undefined;
  const series = [seriesOf(shown.curve, { label: design ? "Best design" : "Best so far", colour: "trace-0", stroke })];
  if (design && !stroke && design.frequency.length <= MOST_MARKERS)
    series.push(seriesOf(design, { label: "At the case's frequencies", colour: "trace-0", stroke: "points" }));
  if (own) series.push(seriesOf(own, { label: "The case", colour: "trace-1", stroke: stroke ?? "dashed" }));
  if (design?.limit) series.push(levelOver(extent(shown.curve.frequency), decibels(design.limit), LIMIT));
  return series;
}
