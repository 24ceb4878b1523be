import * as z from "zod/mini";
import type { Case } from "../../../case/case.js";
import { extent } from "../../../case/range.js";
import { stored, storedFields } from "../../state/stored.svelte.js";
import { GOOD_CASE } from "../../state/workspace.svelte.js";
import { OVERLAY_IDS } from "./overlays.js";
import { PIN_COLOURS } from "./pins.js";

const span = z.readonly(z.tuple([z.number(), z.number()]));

export const view = storedFields(
  "sweep",
  z.object({
    magnitude: z.enum(["linear", "db", "vswr"]),
    /** Plots a range of frequencies against ka, and a range of ka against frequency. */
    otherAxis: z.boolean(),
    /** Plots an evenly spaced range on a logarithmic axis, and a logarithmic one on a linear axis. */
    otherScale: z.boolean(),
    overlays: z.array(z.enum(OVERLAY_IDS)),
    /** In hertz, with the band that it is a part of. */
    zoom: z.nullable(z.object({ span, band: span })),
    smithGrid: z.enum(["impedance", "admittance"]),
    smithFit: z.boolean(),
    matrixForm: z.enum(["polar", "rectangular"]),
  }),
  {
    magnitude: "linear",
    otherAxis: false,
    otherScale: false,
    overlays: [],
    zoom: null,
    smithGrid: "impedance",
    smithFit: false,
    matrixForm: "polar",
  },
);

/** Whether a logarithmic axis is worth offering. */
export function isWideBand(c: Case): boolean {
  const [lowest, highest] = extent(c.frequency);
  return c.spacing === "log" || highest >= 4 * lowest;
}

export const onLogAxis = (c: Case): boolean => isWideBand(c) && (c.spacing === "log") !== view.otherScale;

/** A pin keeps its case, from which its trace is computed again after a reload. Its number gives it its colour. */
const PIN = z.object({ number: z.int().check(z.minimum(1), z.maximum(PIN_COLOURS.length)), file: GOOD_CASE });
const distinct = (list: z.infer<typeof PIN>[]) => new Set(list.map(({ number }) => number)).size === list.length;

export const pins = stored("pins", z.array(PIN).check(z.refine(distinct)), []);
