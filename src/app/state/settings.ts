import * as z from "zod/mini";
import { oneOf, storedFields, withDefault } from "./stored.svelte.js";

/** What every view shares that is not part of the case. */
export const settings = storedFields("settings", {
  backend: oneOf("auto", "cpu", "gpu"),
  sampling: oneOf("auto", "every"),
  theme: oneOf("system", "light", "dark"),
  /** In hertz. Read it through `workspace.cursor`, which keeps it within the case's range. */
  cursor: withDefault(z.nullable(z.number()), null),
});
