import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";

export const view = storedFields(
  "radiation",
  z.object({
    component: z.enum(["total", "ex", "ey"]),
    part: z.enum(["magnitude", "phase"]),
    cuts: z.enum(["polar", "linear"]),
    /** The cuts' cursor, in degrees from broadside. */
    theta: z.number().check(z.minimum(-90), z.maximum(90)),
  }),
  { component: "total" as const, part: "magnitude" as const, cuts: "polar" as const, theta: 0 },
);
