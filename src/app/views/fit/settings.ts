import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";

const SETTINGS = z.object({
  /** Paths that the case lacks just now stay marked, for when it has them again. */
  solve: z.array(z.string()),
  /** As typed, by the key of a real unknown or part. */
  bounds: z.record(z.string(), z.tuple([z.string(), z.string()])),
  noise: z.string(),
  perFrequency: z.boolean(),
});

export const view = storedFields<z.infer<typeof SETTINGS>>("fit", SETTINGS, {
  solve: [],
  bounds: {},
  noise: "",
  perFrequency: false,
});
