import * as z from "zod/mini";
import { storedFields } from "../../state/stored.svelte.js";

export const view = storedFields("array", z.object({ colour: z.enum(["coupling", "active"]) }), {
  colour: "coupling" as const,
});
