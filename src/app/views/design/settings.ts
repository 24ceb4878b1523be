import * as z from "zod/mini";
import { AIMS } from "../../../study/design/types.js";
import { storedFields, TYPED, withDefault } from "../../state/stored.svelte.js";

/** All is as it was typed. */
const ROW = z.object({
  path: z.string(),
  /** A row that is not varied is there for its tolerance. */
  varied: z.boolean(),
  from: z.string(),
  to: z.string(),
  tolerance: z.string(),
});

export const view = storedFields("design", {
  /** Rows that the case lacks just now are kept, for when it has them again. */
  rows: withDefault(z.array(ROW), []),
  aim: withDefault(z.enum(AIMS), "match"),
  scan: TYPED,
  limit: TYPED,
  seed: TYPED,
  effort: TYPED,
});

export type Row = z.infer<typeof ROW>;
export type Choices = typeof view;
