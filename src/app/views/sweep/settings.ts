import * as z from "zod/mini";
import { stored, storedFields } from "../../state/stored.svelte.js";
import { GOOD_CASE } from "../../state/workspace.svelte.js";
import { OVERLAY_IDS } from "./overlays.js";

const span = z.readonly(z.tuple([z.number(), z.number()]));

export const view = storedFields(
  "sweep",
  z.object({
    magnitude: z.enum(["linear", "db", "vswr"]),
    /** Plots a range of frequencies against ka, and a range of ka against frequency. */
    otherAxis: z.boolean(),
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
    overlays: [],
    zoom: null,
    smithGrid: "impedance",
    smithFit: false,
    matrixForm: "polar",
  },
);

/** A pin keeps its case, from which its trace is computed again after a reload. */
export const pins = stored("pins", z.array(z.object({ number: z.int().check(z.positive()), file: GOOD_CASE })), []);
