import * as z from "zod/mini";
import { CONVERGED } from "../../../study/demo/types.js";
import { storedFields } from "../../state/stored.svelte.js";

export const DURATIONS = [5, 20, 60] as const;

export const view = storedFields(
  "performance",
  z.object({
    seconds: z.literal(DURATIONS),
    /** Which of the report's numbers of modes the charts show: the nearest to this. */
    modes: z.number(),
    rate: z.enum(["pointsPerSecond", "evaluationsPerSecond"]),
  }),
  { seconds: 20, modes: CONVERGED, rate: "pointsPerSecond" as const },
);
