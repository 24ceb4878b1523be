import * as z from "zod/mini";
import { storedFields, withDefault } from "../../state/stored.svelte.js";

/** `modes` is the chart's cursor. */
export const view = storedFields("convergence", { modes: withDefault(z.number(), 4) });
