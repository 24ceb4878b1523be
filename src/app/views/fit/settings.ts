import * as z from "zod/mini";
import { defaultsOf, OFF, storedFields, withDefault } from "../../state/stored.svelte.js";
import { ENDS, TYPED_BY_KEY, TYPED_ERRORS } from "./errors.js";

const MARKED = {
  ...TYPED_ERRORS,
  /** Paths that the case lacks just now stay marked, for when it has them again. */
  solve: withDefault(z.array(z.string()), []),
  /** By the key of a real unknown or part. A bare number is in SI units, so a typed one is given its unit first. */
  bounds: withDefault(z.record(z.string(), ENDS), {}),
  /** By two paths with a + between them. */
  sums: TYPED_BY_KEY,
  perFrequency: OFF,
  /** Whether the view looks ahead to a measurement. */
  predicting: OFF,
};

export const NOTHING_MARKED = defaultsOf(MARKED);

const FIELDS = {
  ...MARKED,
  /** Whether the measurement that is looked ahead to will be calibrated with standards. */
  withStandards: OFF,
  /** Among the measurements of a joint fit, the place of the one that is the page's case and measured file. */
  place: withDefault(z.number(), 0),
};

export const view = storedFields("fit", FIELDS, ["place"]);
