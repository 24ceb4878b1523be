import * as z from "zod/mini";
import { AIMS } from "../../../study/design/types.js";
import { storedFields } from "../../state/stored.svelte.js";

/** All is as it was typed. */
const ROW = z.object({
  path: z.string(),
  /** A row that is not varied is there for its tolerance. */
  varied: z.boolean(),
  from: z.string(),
  to: z.string(),
  tolerance: z.string(),
});

const SETTINGS = z.object({
  /** Rows that the case lacks just now are kept, for when it has them again. */
  rows: z.array(ROW),
  aim: z.enum(AIMS),
  scan: z.string(),
  limit: z.string(),
  seed: z.string(),
  effort: z.string(),
});

export type Row = z.infer<typeof ROW>;
export type Choices = z.infer<typeof SETTINGS>;

export const view = storedFields<Choices>("design", SETTINGS, {
  rows: [],
  aim: "match",
  scan: "",
  limit: "",
  seed: "",
  effort: "",
});
