import * as z from "zod/mini";
import { CONVERGED } from "../../../study/demo/types.js";
import { oneOf, storedFields, withDefault } from "../../state/stored.svelte.js";

export const DURATIONS = [5, 20, 60] as const;

export const view = storedFields("performance", {
  seconds: withDefault(z.literal(DURATIONS), 20),
  /** Which of the report's numbers of modes the charts show: the nearest to this. */
  modes: withDefault(z.number(), CONVERGED),
  rate: oneOf("pointsPerSecond", "evaluationsPerSecond"),
});
