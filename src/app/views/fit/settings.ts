import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";
import { ENDS, NO_ERRORS, TYPED_ERRORS } from "./errors.js";

const SETTINGS = z.extend(TYPED_ERRORS, {
  /** Paths that the case lacks just now stay marked, for when it has them again. */
  solve: z.array(z.string()),
  /** By the key of a real unknown or part. A bare number is in SI units, so a typed one is given its unit first. */
  bounds: z.record(z.string(), ENDS),
  /** As typed, by two paths with a + between them. */
  sums: z.record(z.string(), z.string()),
  perFrequency: z.boolean(),
  /** Whether the view looks ahead to a measurement, and whether that will be calibrated with standards. */
  predicting: z.boolean(),
  withStandards: z.boolean(),
  /** Among the measurements of a joint fit, the place of the one that is the page's case and measured file. */
  place: z.number(),
});

export const NOTHING_MARKED = { ...NO_ERRORS, solve: [], bounds: {}, sums: {}, perFrequency: false, predicting: false };

export const view = storedFields<z.infer<typeof SETTINGS>>(
  "fit",
  SETTINGS,
  {
    ...NOTHING_MARKED,
    withStandards: false,
    place: 0,
  },
  ["place"],
);
