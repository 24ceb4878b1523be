import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";
import { NO_ERRORS, TYPED_ERRORS } from "../fit/errors.js";

const SETTINGS = z.extend(TYPED_ERRORS, {
  /** The file name of the sample that is read out. */
  sample: z.string(),
  /** By a sample's file name: the liquid that is laid over it, or "" for none. By default its name tells. */
  checks: z.record(z.string(), z.string()),
  /** As typed, by liquid: how much is dissolved in it. */
  amounts: z.record(z.string(), z.string()),
  /** Whether the other samples are drawn too. */
  together: z.boolean(),
});

export const view = storedFields<z.infer<typeof SETTINGS>>("probe-view", SETTINGS, {
  ...NO_ERRORS,
  sample: "",
  checks: {},
  amounts: {},
  together: false,
});
