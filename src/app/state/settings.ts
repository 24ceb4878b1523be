import * as z from "zod/mini";
import { storedFields } from "./stored.svelte.js";

/** What every view shares that is not part of the case. */
export const settings = storedFields(
  "settings",
  z.object({
    backend: z.enum(["auto", "cpu", "gpu"]),
    sampling: z.enum(["auto", "every"]),
    theme: z.enum(["system", "light", "dark"]),
    /** In hertz. Read it through `workspace.cursor`, which keeps it within the case's range. */
    cursor: z.nullable(z.number()),
  }),
  { backend: "auto", sampling: "auto", theme: "system", cursor: null },
);
