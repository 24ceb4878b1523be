import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";
import { OPENING_AXES } from "./plan.js";

export const RESOLUTIONS = [32, 64, 128, 256, 512, 1024, 2048] as const;

const axis = z.object({
  name: z.string(),
  from: z.string(),
  to: z.string(),
  zoom: z.optional(z.tuple([z.number(), z.number()])),
});

export const view = storedFields(
  "map",
  z.object({
    axes: z.readonly(z.tuple([axis, axis])),
    points: z.literal(RESOLUTIONS),
    /** Whether each point is taken at the worst of the band. That costs a map a frequency, so it has its own size. */
    worst: z.boolean(),
    worstPoints: z.literal(RESOLUTIONS),
    /** Whether Γ is plotted along `line`, in place of the map. */
    oneAxis: z.boolean(),
    line: axis,
    quantity: z.enum(["linear", "db", "phase", "error"]),
    contours: z.boolean(),
    /** The colour scale, while it is kept from following the values. */
    held: z.nullable(z.object({ quantity: z.string(), span: z.tuple([z.number(), z.number()]) })),
  }),
  {
    axes: OPENING_AXES,
    points: 512,
    worst: false,
    worstPoints: 128,
    oneAxis: false,
    line: OPENING_AXES[1],
    quantity: "linear",
    contours: true,
    held: null,
  },
);
