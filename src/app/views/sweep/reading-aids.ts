/** The markers, the limit and the fixed scale, from the view's settings. */
import { InputError } from "../../../case/input-error.js";
import { parseNumber } from "../../../case/units.js";
import { parseLimit } from "../../../study/design/limit.js";
import { attempt, type Attempt } from "../../attempt.js";
import { indexAt, type Span } from "../../charts/decimate.js";
import { fixed } from "../../format.js";
import { QUANTITIES, type Samples } from "./curves.js";
import { extremes } from "./readings.js";
import { view } from "./settings.js";

/** A marker outside the range has no `index`. */
export function markersOn(samples: Samples) {
  return view.markers.map((marker, place) => {
    const index = marker === "best" ? extremes(samples)[0] : indexAt(samples.frequency, marker);
    const frequency = index === undefined ? Number(marker) : samples.frequency[index];
    return { label: `M${place + 1}`, best: marker === "best", frequency, index };
  });
}

export const limitOnSize = (): Attempt<number> =>
  view.limit.trim() ? attempt(() => parseLimit(view.limit, "limit")) : {};

export function fixedScale(): Attempt<Span> {
  const ends = view.scales[view.magnitude];
  if (!ends) return {};
  return attempt(() => {
    const [bottom, top] = [parseNumber(ends[0], "Bottom"), parseNumber(ends[1], "Top")];
    if (top - bottom >= 1e-9 && top - bottom < 1e9) return [bottom, top];
    throw new InputError("Give a top above the bottom.", { field: "Top" });
  });
}

/** A value of |Γ| in the form that the chart shows. */
export const plotted = (size: number): number => QUANTITIES[view.magnitude].of(size, 0);

export const magnitudeText = (size: number): string =>
  view.magnitude === "db" ? `${fixed(plotted(size), 2)} dB` : fixed(plotted(size), view.magnitude === "vswr" ? 3 : 4);
