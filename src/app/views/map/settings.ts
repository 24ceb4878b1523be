import * as z from "zod/mini";
import { OFF, ON, oneOf, storedFields, withDefault } from "../../state/stored.svelte.js";
import { OPENING_AXES } from "./plan.js";

export const RESOLUTIONS = [32, 64, 128, 256, 512, 1024, 2048] as const;

const axis = z.object({
  name: z.string(),
  from: z.string(),
  to: z.string(),
  zoom: z.optional(z.tuple([z.number(), z.number()])),
});

export const view = storedFields("map", {
  axes: withDefault(z.readonly(z.tuple([axis, axis])), OPENING_AXES),
  points: withDefault(z.literal(RESOLUTIONS), 512),
  /** Whether each point is taken at the worst of the band. That costs a map a frequency, so it has its own size. */
  worst: OFF,
  worstPoints: withDefault(z.literal(RESOLUTIONS), 128),
  /** Whether Γ is plotted along `line`, in place of the map. */
  oneAxis: OFF,
  line: withDefault(axis, OPENING_AXES[1]),
  quantity: oneOf("linear", "db", "phase", "error"),
  contours: ON,
  /** The colour scale, while it is kept from following the values. */
  held: withDefault(z.nullable(z.object({ quantity: z.string(), span: z.tuple([z.number(), z.number()]) })), null),
});
