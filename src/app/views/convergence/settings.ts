import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";

/** `modes` is the chart's cursor. */
export const view = storedFields("convergence", z.object({ modes: z.number() }), { modes: 4 });
