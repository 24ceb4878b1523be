import * as z from "zod/mini";
import type { Case, CaseFile } from "../../../case/case.js";
import { extent } from "../../../case/range.js";
import { OFF, oneOf, stored, storedFields, TYPED, withDefault } from "../../state/stored.svelte.js";
import { GOOD_CASE } from "../../state/workspace.svelte.js";
import { OVERLAY_IDS } from "./overlays.js";
import { PIN_COLOURS } from "./pins.js";

const span = z.readonly(z.tuple([z.number(), z.number()]));
const ends = z.optional(z.tuple([z.string(), z.string()]));

export const MOST_MARKERS = 6;

export const view = storedFields("sweep", {
  magnitude: oneOf("linear", "db", "vswr"),
  /** Plots a range of frequencies against ka, and a range of ka against frequency. */
  otherAxis: OFF,
  /** Plots an evenly spaced range on a logarithmic axis, and a logarithmic one on a linear axis. */
  otherScale: OFF,
  overlays: withDefault(z.array(z.enum(OVERLAY_IDS)), []),
  /** In hertz, with the band that it is a part of. */
  zoom: withDefault(z.nullable(z.object({ span, band: span })), null),
  smithGrid: oneOf("impedance", "admittance"),
  smithFit: OFF,
  matrixForm: oneOf("polar", "rectangular"),
  unwrapped: OFF,
  /** Frequencies in hertz. "best" follows the least |Γ|. */
  markers: withDefault(z.array(z.union([z.number(), z.literal("best")])).check(z.maxLength(MOST_MARKERS)), []),
  /** Whether the fields of the limit and the scale are unfolded. */
  adjusting: OFF,
  /** A limit on |Γ| as it is typed, with its unit. Empty for none. */
  limit: TYPED,
  /** The bottom and the top of each form of the magnitude whose scale is fixed, as they are typed. */
  scales: withDefault(z.object({ linear: ends, db: ends, vswr: ends }), {}),
});

/** Whether a logarithmic axis is worth offering. */
export function isWideBand(c: Case): boolean {
  const [lowest, highest] = extent(c.frequency);
  return c.spacing === "log" || highest >= 4 * lowest;
}

export const onKaAxis = (file: CaseFile): boolean => (file.ka !== undefined) !== view.otherAxis;

export const onLogAxis = (c: Case): boolean => isWideBand(c) && (c.spacing === "log") !== view.otherScale;

/** A pin keeps its case, from which its trace is computed again after a reload. Its number gives it its colour. */
const PIN = z.object({
  number: z.int().check(z.minimum(1), z.maximum(PIN_COLOURS.length)),
  file: GOOD_CASE,
  name: z.optional(z.string()),
});
const distinct = (list: z.infer<typeof PIN>[]) => new Set(list.map(({ number }) => number)).size === list.length;

export const pins = stored("pins", z.array(PIN).check(z.refine(distinct)), []);
