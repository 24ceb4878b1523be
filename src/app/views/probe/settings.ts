import { OFF, storedFields, TYPED } from "../../state/stored.svelte.js";
import { TYPED_BY_KEY, TYPED_ERRORS } from "../fit/errors.js";

export const view = storedFields("probe-view", {
  ...TYPED_ERRORS,
  /** The file name of the sample that is read out. */
  sample: TYPED,
  /** By a sample's file name: the liquid that is laid over it, or "" for none. By default its name tells. */
  checks: TYPED_BY_KEY,
  /** As typed, by liquid: how much is dissolved in it. */
  amounts: TYPED_BY_KEY,
  /** Whether the other samples are drawn too. */
  together: OFF,
});
